# Coefficient domains and polynomial rings.

"The name of a coefficient domain."
struct Coefficients
    text::String
end

"""
The rational numbers. `QQ[:t]` is the polynomials in `t`, `QQ(:a, :b)` the rational functions in `a` and `b`,
and `QQ[:r, :i]/"r^2 - 2, i^2 + 1"` a number field.
"""
const QQ = Coefficients("QQ")

"The integers. `ZZ/n` is the integers modulo `n`, and `ZZ[:i]` the Gaussian integers."
const ZZ = Coefficients("ZZ")

"""
    GF(p)
    GF(q, :a)

The field with `p` elements, for a prime of any size, which is extended as [`QQ`](@ref) is. Or the field with
a prime power of elements, and a name for its generator.
"""
GF(p::Integer) = Coefficients("GF($p)")

const Name = Union{Symbol,AbstractString}

GF(q::Integer, generator::Name) = Coefficients("GF($q,$generator)")

is_extension(domain::Coefficients) = occursin(r"\]/\(|^GF\(\d+\^", domain.text)
generator_count(domain::Coefficients) =
    is_extension(domain) ? 1 + count(',', something(match(r"\[.*\]", domain.text), (match="",)).match) : 0

Base.:/(domain::Coefficients, n::Integer) = Coefficients("$(domain.text)/$n")
Base.:/(domain::Coefficients, relations::AbstractString) = Coefficients("$(domain.text)/($relations)")
Base.getindex(domain::Coefficients, names::Name...) = Coefficients("$(domain.text)[$(join(names, ','))]")
(domain::Coefficients)(names::Name...) = Coefficients("$(domain.text)($(join(names, ',')))")

"""
    Ring

A polynomial ring with a module order, or a quotient of one. Its fields `coefficients` and `order`
name those, and `weights` is `nothing` or a matrix with a row for each grading. A ring `R` makes its elements:

- `R(3//4)` from a number, and `R("x^2 - 1")` or `R("[x, y]")` from text;
- `R(coefficients, exponent_vectors)` from terms, in any order;
- `R(p)` from a polynomial of another ring, by the names of the variables;
- `R(array)` from a vector or matrix of any of these.
"""
mutable struct Ring
    handle::RingHandle
    coefficients::Coefficients
    order::String
    weights::Union{Matrix{Int64},Nothing}
    relations::Any # the matrix that a quotient ring was made from, or nothing
    is_scalars::Bool
end

Ring(handle::RingHandle, relations=nothing; is_scalars=false) =
    Ring(handle, Coefficients(produce(String, :syz_ring_coefficients, handle)),
         produce(String, :syz_ring_order, handle), declared_weights(handle), relations, is_scalars)

# The ring of numbers that became polynomials with no ring at hand, as the 1 in `[x 1]` or
# `zero(Polynomial)`. They join the ring of whatever they meet.
const SCALARS = Ref{Ring}()

"""
    polynomial_ring(coefficients, names; order="grevlex", weights=nothing) -> ring, variables

The ring over [`QQ`](@ref), [`ZZ`](@ref), [`GF`](@ref)`(p)` or a domain made from them. `names` is a
text such as `"x,y"`, or a list of symbols or strings, the largest first. `order` is a text such as
`"lex"`, `"neggrevlex"` or `"pot:grevlex(2),lex(1)"`. `weights` grades the ring: a vector with a weight for
each variable, or a matrix with a row for each of several gradings.

```julia
R, (x, y) = polynomial_ring(QQ, [:x, :y])
```
"""
function polynomial_ring(domain::Union{Coefficients,AbstractString}, names; order::Name="grevlex", weights=nothing)
    ring = Ring(produce(RingHandle, :syz_ring_new, String(string(domain)), name_list(names), String(order)))
    ring = with_weights(ring, weights)
    return ring, variables(ring)
end

name_list(names::Name) = String(names)
name_list(names) = join(names, ',')

"""
    quotient_ring(ideal; certify=false) -> ring, variables

The ideal's ring modulo the ideal, under a global order. Its elements are always in normal form.
"""
function quotient_ring(ideal; certify::Bool=false)
    relations = generators(ideal)
    ring = Ring(produce(RingHandle, :syz_ring_new_quotient, relations.handle, flags(; certify)), relations)
    return ring, variables(ring)
end

variable_count(ring::Ring) = Int(query(Csize_t, :syz_ring_variable_count, ring.handle))
parameter_count(ring::Ring) = Int(query(Csize_t, :syz_ring_parameter_count, ring.handle))
variable_names(ring::Ring) = produce(String, :syz_ring_variables, ring.handle)

"The length of an exponent vector."
width(ring::Ring) = variable_count(ring) + parameter_count(ring)

symbols(ring::Ring, indices) = Polynomial[ring([1], [1:width(ring) .== index]) for index in indices]

"""
    variables(ring)

The variables as polynomials, the largest first.
"""
variables(ring::Ring) = symbols(ring, 1:variable_count(ring))

"""
    parameters(ring)

The names in the coefficients as polynomials: the `i` of `ZZ[:i]`, the `a` and `b` of `QQ(:a, :b)`, or the
generators of an extension.
"""
parameters(ring::Ring) = symbols(ring, variable_count(ring)+1:width(ring))

Base.:(==)(a::Ring, b::Ring) = query(Bool, :syz_ring_equal, a.handle, b.handle)
Base.hash(ring::Ring, seed::UInt) = hash(variable_names(ring), hash(ring.coefficients.text, seed))
Base.broadcastable(ring::Ring) = Ref(ring)
Base.deepcopy_internal(ring::Ring, ::IdDict) = ring
