# Polynomials, vectors and matrices, and how Julia's values become them.

"""
    Polynomial

An element of a [`Ring`](@ref), which `parent` returns. It has `+`, `-`, `*`, `^`, exact `/`, `divrem`,
`gcd` and `lcm`, and mixes with integers and rationals. `BigInt(p)` or `Rational(p)` gives the value
of a constant.

`p(values...)` evaluates it at values for the variables and then the parameters. Over `GF(p)` and `ZZ/n`
a number comes back as its residue. A point that breaks a relation of the ring throws a `DomainError`,
and a pole a `DivideError`.
"""
struct Polynomial
    ring::Ring
    handle::ElementHandle
end

"""
    PolynomialVector <: AbstractVector{Polynomial}

A read-only vector that the library holds. `collect` makes an ordinary `Vector` of it, and `v.ring`
is its ring, also when it is empty.
"""
struct PolynomialVector <: AbstractVector{Polynomial}
    ring::Ring
    handle::ElementHandle
end

"""
    PolynomialMatrix <: AbstractMatrix{Polynomial}

A read-only matrix that the library holds. `collect` makes an ordinary `Matrix` of it, and `A.ring`
is its ring, also when it is empty.
"""
struct PolynomialMatrix <: AbstractMatrix{Polynomial}
    ring::Ring
    handle::MatrixHandle
end

const Exact = Union{Integer,Rational}
const Element = Union{Polynomial,PolynomialVector}

handle_type(::Type{<:Element}) = ElementHandle
handle_type(::Type{PolynomialMatrix}) = MatrixHandle

"Calls a C function whose result is a `T` over `ring`."
make(::Type{T}, ring::Ring, name::Symbol, arguments...) where {T} = T(ring, produce(handle_type(T), name, arguments...))

"Wraps a result whose ring the library chose. That may be `known`, or else a polynomial ring."
function adopt(::Type{T}, handle::Handle, known::Ring) where {T}
    ring = Ring(produce(RingHandle, handle isa MatrixHandle ? :syz_matrix_ring : :syz_element_ring, handle))
    return T(ring == known ? known : ring, handle)
end

Base.parent(p::Polynomial) = p.ring
Base.size(v::PolynomialVector) = (Int(query(Csize_t, :syz_element_rank, v.handle)),)
Base.size(A::PolynomialMatrix) =
    (Int(query(Csize_t, :syz_matrix_row_count, A.handle)), Int(query(Csize_t, :syz_matrix_column_count, A.handle)))

function Base.getindex(v::PolynomialVector, i::Int)
    checkbounds(v, i)
    return make(Polynomial, v.ring, :syz_element_entry, v.handle, i - 1)
end

function Base.getindex(A::PolynomialMatrix, ::Colon, j::Int)
    checkbounds(A, :, j)
    return make(PolynomialVector, A.ring, :syz_matrix_column, A.handle, j - 1)
end

function Base.getindex(A::PolynomialMatrix, i::Int, j::Int)
    checkbounds(A, i, j)
    return A[:, j][i]
end

columns(A::AbstractMatrix) = [A[:, j] for j in axes(A, 2)]

"The entries of a matrix with one row."
only_row(A::PolynomialMatrix) = transpose(A)[:, 1]

"The first ring among the values and their entries, or else that of the scalars."
common_ring(values...) = ring_of(values)

ring_of(::Any) = SCALARS[]
ring_of(p::Polynomial) = p.ring
ring_of(value::Union{PolynomialVector,PolynomialMatrix}) = value.ring
function ring_of(values::Union{Tuple,AbstractArray})
    for value in values
        ring = ring_of(value)
        ring.is_scalars || return ring
    end
    return SCALARS[]
end

function assemble_vector(ring::Ring, entries::Vector{Polynomial}, out)
    handles = ElementHandle[entry.handle for entry in entries]
    call(:syz_element_from_entries, ring.handle, Handles(handles), length(handles), out)
end

function assemble_matrix(ring::Ring, rows::Int, columns)
    handles = ElementHandle[column.handle for column in columns]
    return make(PolynomialMatrix, ring, :syz_matrix_new, ring.handle, rows, Handles(handles), length(handles))
end

"The vector of `entry(value)` for the values."
function build(entry, ring::Ring, values::AbstractVector)
    handle = ElementHandle()
    assemble_vector(ring, Polynomial[entry(value) for value in values], Out(handle))
    return PolynomialVector(ring, handle)
end

# A ring converts whatever it is called with.
(ring::Ring)(number::Exact) = ring([number], [zeros(UInt32, width(ring))])
(ring::Ring)(p::Polynomial) = make(Polynomial, ring, :syz_element_convert, p.handle, ring.handle)
(ring::Ring)(v::PolynomialVector) = make(PolynomialVector, ring, :syz_element_convert, v.handle, ring.handle)
(ring::Ring)(values::AbstractVector) = build(ring, ring, values)
(ring::Ring)(A::AbstractMatrix) = assemble_matrix(ring, size(A, 1), map(ring, columns(A)))
(ring::Ring)(value) = refuse(value)

function (ring::Ring)(text::AbstractString)
    v = make(PolynomialVector, ring, :syz_element_parse, ring.handle, String(text))
    return length(v) == 1 && !startswith(lstrip(text), '[') ? Polynomial(ring, v.handle) : v
end

refuse(value) = throw(ArgumentError("expected a polynomial, an integer or a rational, not a $(typeof(value))"))
refuse(value::AbstractFloat) =
    throw(ArgumentError("$value is a floating-point number: write fractions with //, as 1//2"))

# An operation converts only numbers. It leaves elements of other rings for the library to refuse.
coerce(ring::Ring, value) = refuse(value)
coerce(ring::Ring, number::Exact) = ring(number)
coerce(ring::Ring, value::Polynomial) = join_ring(ring, value)
coerce(ring::Ring, value::PolynomialVector) = join_ring(ring, value)
coerce(ring::Ring, value::PolynomialMatrix) = join_ring(ring, value)
coerce(ring::Ring, values::AbstractVector) = build(value -> polynomial(ring, value), ring, values)
coerce(ring::Ring, A::AbstractMatrix) = assemble_matrix(ring, size(A, 1), [coerce(ring, v) for v in columns(A)])

join_ring(ring::Ring, value) = value.ring.is_scalars && !ring.is_scalars ? ring(value) : value

polynomial(ring::Ring, value) = value isa AbstractArray ? refuse(value) : coerce(ring, value)::Polynomial

"A polynomial or a vector."
element(ring::Ring, value) = value isa AbstractMatrix ? refuse(value) : coerce(ring, value)::Element

as_vector(e::Element) = PolynomialVector(e.ring, e.handle)

"The matrix whose columns are the given generators."
generators(given) = generators(common_ring(given), given)
generators(ring::Ring, A::AbstractMatrix) = coerce(ring, A)
generators(ring::Ring, value) = generators(ring, [polynomial(ring, value)])
function generators(ring::Ring, list::AbstractVector)
    elements = PolynomialVector[as_vector(element(ring, value)) for value in list]
    return assemble_matrix(ring, isempty(elements) ? 1 : length(first(elements)), elements)
end

"Whether generators were given as polynomials. Results then come as polynomials too."
is_ideal(given) = !(given isa AbstractMatrix)
is_ideal(list::AbstractVector) = isempty(list) || !(first(list) isa AbstractVector)

shaped_like(given, A::PolynomialMatrix) = is_ideal(given) ? only_row(A) : A

Polynomial(p::Polynomial) = p
Polynomial(number::Exact) = SCALARS[](number)
Base.convert(::Type{Polynomial}, number::Exact) = Polynomial(number)
Base.promote_rule(::Type{Polynomial}, ::Type{<:Exact}) = Polynomial
Base.broadcastable(p::Polynomial) = Ref(p)
Base.copy(p::Polynomial) = p
