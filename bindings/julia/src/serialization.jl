# Rings and their elements travel to files and to `Distributed` workers as arrays of terms.

using Serialization: AbstractSerializer, serialize, deserialize

Serialization.serialize(::AbstractSerializer, ::Handle) =
    throw(ArgumentError("of Syzygy's objects, only rings, polynomials, vectors and matrices can be serialized"))

function Serialization.serialize(s::AbstractSerializer, ring::Ring)
    Serialization.serialize_cycle_header(s, ring) && return # each ring is sent once
    recipe = (ring.coefficients.text, variable_names(ring), ring.order)
    serialize(s, ring.is_scalars ? nothing : something(ring.relations, recipe))
end

function Serialization.deserialize(s::AbstractSerializer, ::Type{Ring})
    ring = rebuild_ring(deserialize(s))
    Serialization.deserialize_cycle(s, ring)
    return ring
end

rebuild_ring(::Nothing) = SCALARS[]
rebuild_ring(recipe::Tuple) = Ring(produce(RingHandle, :syz_ring_new, recipe...))
rebuild_ring(relations::PolynomialMatrix) = first(quotient_ring(relations; certify=true))

pack(e::Element) = (Terms(numerator(e)), isone(denominator(e)) ? nothing : Terms(denominator(e)))
pack(A::PolynomialMatrix) = (size(A, 1), map(pack, columns(A)))

function unpack(::Type{T}, ring::Ring, (above, below)) where {T<:Element}
    e = from_terms(T, ring, above)
    return below === nothing ? e : e * inv(from_terms(Polynomial, ring, below))
end

unpack(::Type{PolynomialMatrix}, ring::Ring, (rows, packed)) =
    assemble_matrix(ring, rows, [unpack(PolynomialVector, ring, column) for column in packed])

for T in (Polynomial, PolynomialVector, PolynomialMatrix)
    @eval function Serialization.serialize(s::AbstractSerializer, value::$T)
        Serialization.serialize_type(s, $T)
        serialize(s, value.ring)
        serialize(s, pack(value))
    end
    @eval Serialization.deserialize(s::AbstractSerializer, ::Type{$T}) = unpack($T, deserialize(s), deserialize(s))
end
