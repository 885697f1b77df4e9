# Gröbner bases, division, and the invariants that a basis shows.

"""
    Basis

The result of [`groebner`](@ref)`(A)`. `f in G` tests membership in its module. Its properties are
computed when they are read:

- `G.elements`: the basis in decreasing order, as polynomials for an ideal and otherwise as `G.matrix`;
- `G.matrix`: the basis as columns;
- `G.transformation`: `T` with `A * T == G.matrix`;
- `G.inverse_transformation`: `U` with `A == G.matrix * U`, under a global order;
- `G.completeness`: `:whole`, `:truncated`, or why a truncated basis is proved complete:
  `:finite_staircase` or `:support`;
- `G.conditions`: polynomials in the parameters. Wherever none vanishes, the basis specialises.

Two bases are `==` if they have the same ring and elements, and both or neither are truncated.
"""
struct Basis
    ring::Ring
    handle::BasisHandle
    is_ideal::Bool
end

const COMPLETENESS = [:truncated, :whole, :finite_staircase, :support]

Base.propertynames(::Basis) =
    (:ring, :elements, :matrix, :transformation, :inverse_transformation, :completeness, :conditions)

function Base.getproperty(G::Basis, name::Symbol)
    name === :elements && return shaped_like(G, G.matrix)
    name === :matrix && return matrix_of(G, :syz_basis_elements)
    name === :transformation && return matrix_of(G, :syz_basis_transformation)
    name === :inverse_transformation && return matrix_of(G, :syz_basis_inverse_transformation)
    name === :conditions && return only_row(matrix_of(G, :syz_basis_conditions))
    name === :completeness && return get(COMPLETENESS, query(Int32, :syz_basis_completeness, G.handle) + 1, :complete)
    return getfield(G, name)
end

matrix_of(owner, name::Symbol) = make(PolynomialMatrix, getfield(owner, :ring), name, getfield(owner, :handle))

ring_of(G::Basis) = G.ring
is_ideal(G::Basis) = G.is_ideal
generators(ring::Ring, G::Basis) = coerce(ring, G.matrix)
Base.broadcastable(G::Basis) = Ref(G)

"""
    groebner(generators; degree=nothing, certify=false, basis_only=false) -> Basis

The reduced Gröbner basis: monic over a field, and strong over a Euclidean domain. Under a local or
mixed order, a minimal standard basis. `degree` truncates it, for graded input or a local degree order.
`basis_only` gives up the transformations and `solve`, which makes the elements of a local basis much cheaper.

```julia
G = groebner([x^2 - y, x*y - 1])
G.elements, y^3 - 1 in G
```
"""
function groebner(given; degree::Union{Integer,Nothing}=nothing, certify::Bool=false, basis_only::Bool=false)
    A, options = generators(given), flags(; certify, basis_only)
    handle = if degree === nothing
        produce(BasisHandle, :syz_basis_new, A.handle, options)
    else
        produce(BasisHandle, :syz_basis_new_truncated, A.handle, natural(UInt32, degree, "degree"), options)
    end
    return Basis(A.ring, handle, is_ideal(given))
end

Base.in(f, G::Basis) = produce(Bool, :syz_basis_contains, G.handle, element(G.ring, f).handle)

"""
    normal_form(f, G::Basis)

The remainder of a polynomial or a vector modulo `G`. Under a local or mixed order it may be that of
a unit times `f`; [`divide`](@ref) returns the unit.
"""
function normal_form(f, G::Basis)
    e = element(G.ring, f)
    return make(typeof(e), G.ring, :syz_basis_reduce, G.handle, e.handle)
end

"""
    divide(f, divisors) -> (; quotients, remainder, unit)

Divide by a [`Basis`](@ref) or by any generators `A`, so that `unit * f == A * quotients + remainder`.
Over a field each term goes to the first divisor that can take it. The unit is 1 under a global order.
"""
function divide(f, divisors)
    ring = common_ring(divisors, f)
    e, quotients, remainder, unit = element(ring, f), ElementHandle(), ElementHandle(), ElementHandle()
    results = (Out(quotients), Out(remainder), Out(unit))
    if divisors isa Basis
        call(:syz_basis_divide, divisors.handle, e.handle, results...)
    else
        call(:syz_divide, generators(ring, divisors).handle, e.handle, results...)
    end
    return (quotients=PolynomialVector(ring, quotients), remainder=typeof(e)(ring, remainder),
            unit=Polynomial(ring, unit))
end

"""
    s_vector(f, g)

The S-polynomial of two polynomials, or the S-vector of two vectors.
"""
s_vector(f, g) = binary(f isa AbstractVector ? PolynomialVector : Polynomial, :syz_element_s_vector, f, g)

"""
    is_groebner(generators)

Whether the generators are a Gröbner, strong or standard basis of their module.
"""
is_groebner(given) = produce(Bool, :syz_is_basis, generators(given).handle)

"""
    pair_syzygies(generators)

For generators that are a basis, the syzygy of each S-pair, as columns. They generate the kernel.
"""
pair_syzygies(given) = matrix_of(generators(given), :syz_pair_syzygies)

count_or_nothing(count::Int64) = count < 0 ? nothing : count

"""
    quotient_dimension(G::Basis)

The dimension of `R^r/M` over the field, for the module `M` of `G`, or `nothing` if it is infinite.
"""
quotient_dimension(G::Basis) = count_or_nothing(produce(Int64, :syz_basis_quotient_dimension, G.handle))

"""
    standard_monomials(G::Basis)

The monomials outside the leading terms, in decreasing order. There must be finitely many.
"""
standard_monomials(G::Basis) = shaped_like(G, matrix_of(G, :syz_basis_standard_monomials))

"""
    krull_dimension(G::Basis)

The Krull dimension of `R^r/M`, or -1 if that is zero. Under a local order, at the origin.
"""
krull_dimension(G::Basis) = produce(Int64, :syz_basis_krull_dimension, G.handle)

"""
    degree(G::Basis)

The degree of `R^r/M`. Under a local order, its multiplicity at the origin.
"""
degree(G::Basis) = produce(Int64, :syz_basis_degree, G.handle)

"""
    hilbert_numerator(G::Basis)

`N` in a new ring `ZZ[t]`, where `N/(1-t)^n` is the Hilbert series of `R^r/M` in `n` variables.
"""
hilbert_numerator(G::Basis) = adopt(Polynomial, produce(ElementHandle, :syz_basis_hilbert_numerator, G.handle), G.ring)

"""
    tangent_cone(G::Basis)

Generators of the module of the lowest forms. The order must be local.
"""
tangent_cone(G::Basis) = shaped_like(G, matrix_of(G, :syz_basis_tangent_cone))
