# Rings and their elements travel to files and to `Distributed` workers as arrays of terms.

using Serialization: AbstractSerializer, serialize, deserialize

Serialization.serialize(::AbstractSerializer, ::Handle) =
    throw(ArgumentError("of Syzygy's objects, only rings, polynomials, vectors and matrices can be serialized"))

function Serialization.serialize(s::AbstractSerializer, ring::Ring)
    Serialization.serialize_cycle_header(s, ring) && return # each ring is sent once
    recipe = (ring.coefficients.text, variable_names(ring), ring.order)
    plain = ring.is_scalars ? nothing : something(ring.relations, recipe)
    serialize(s, ring.weights === nothing ? plain : plain => ring.weights)
end

function Serialization.deserialize(s::AbstractSerializer, ::Type{Ring})
    ring = rebuild_ring(deserialize(s))
    Serialization.deserialize_cycle(s, ring)
    return ring
end

rebuild_ring(::Nothing) = SCALARS[]
rebuild_ring(recipe::Tuple) = Ring(produce(RingHandle, :syz_ring_new, recipe...))
rebuild_ring((plain, weights)::Pair) = with_weights(rebuild_ring(plain), weights)
rebuild_ring(relations::PolynomialMatrix) = first(quotient_ring(relations; certify=true))

pack(e::Element) = (Terms(numerator(e)), isone(denominator(e)) ? nothing : Terms(denominator(e)))
pack(A::PolynomialMatrix) = (size(A, 1), map(pack, columns(A)), degrees(A))

function unpack(::Type{T}, ring::Ring, (above, below)) where {T<:Element}
    e = from_terms(T, ring, above)
    return below === nothing ? e : e * inv(from_terms(Polynomial, ring, below))
end

# Older files hold no degrees.
function unpack(::Type{PolynomialMatrix}, ring::Ring, packed)
    A = assemble_matrix(ring, packed[1], [unpack(PolynomialVector, ring, column) for column in packed[2]])
    return regraded(A, get(packed, 3, nothing))
end

"`A` with the degrees that it had. Those that rest on weights guessed from the order are guessed again."
function regraded(A::PolynomialMatrix, known)
    (known === nothing || known == degrees(A)) && return A
    try
        declared = with_degrees(A, known.rows)
        return degrees(declared) == known ? declared : A
    catch failure
        failure isa SyzygyError && failure.kind === :argument || rethrow()
        return A
    end
end

for T in (Polynomial, PolynomialVector, PolynomialMatrix)
    @eval function Serialization.serialize(s::AbstractSerializer, value::$T)
        Serialization.serialize_type(s, $T)
        serialize(s, value.ring)
        serialize(s, pack(value))
    end
    @eval Serialization.deserialize(s::AbstractSerializer, ::Type{$T}) = unpack($T, deserialize(s), deserialize(s))
end
