# Modules by generators and relations. A matrix stands for its cokernel: its rows' free module modulo its columns.

function transform(name::Symbol, given, more...; canonical, certify)
    A = generators(given)
    return make(PolynomialMatrix, A.ring, name, A.handle, more..., flags(; canonical, certify))
end

function subquotient(name::Symbol, ring::Ring, matrices...; certify)
    vectors = MatrixHandle()
    relations = make(PolynomialMatrix, ring, name, matrices..., flags(; certify), Out(vectors))
    return (generators=PolynomialMatrix(ring, vectors), relations=relations)
end

function derived(name::Symbol, a, b, index; certify)
    ring, A, B = operands(a, b)
    return make(PolynomialMatrix, ring, name, A, B, natural(Int, index, "index"), flags(; certify))
end

"""
    minimal_generators(A; certify=false)

Generators of the same module: the fewest if it is graded or the order is local, and otherwise pruned.
"""
minimal_generators(A; certify::Bool=false) =
    shaped_like(A, transform(:syz_minimal_generators, A; canonical=false, certify))

"""
    minimal_presentation(A; certify=false) -> (; generators, relations)

The cokernel of `A` as that of the smaller matrix `relations`. Row `i` of that stands for column `i` of `generators`.
"""
function minimal_presentation(given; certify::Bool=false)
    A = generators(given)
    return subquotient(:syz_minimal_presentation, A.ring, A.handle; certify)
end

"""
    modulo(A, B; canonical=false, certify=false) -> PolynomialMatrix

Generators of all `y` with `A * y` in the module of `B`.
"""
modulo(A, B; canonical::Bool=false, certify::Bool=false) = combine(:syz_modulo, A, B; canonical, certify)

"""
    homology(A, B; certify=false) -> (; generators, relations)

The kernel of `A` modulo the columns of `B`, where `A * B` is zero, as [`minimal_presentation`](@ref) gives a module.
"""
homology(A, B; certify::Bool=false) = subquotient(:syz_homology, operands(A, B)...; certify)

"""
    colon(A, ideal; canonical=false, certify=false)

Generators of the elements that the ideal takes into the module of `A`.
"""
colon(A, ideal; canonical::Bool=false, certify::Bool=false) =
    shaped_like(A, combine(:syz_colon, A, ideal; canonical, certify))

"""
    annihilator(A; canonical=false, certify=false)

Generators of the ideal that takes the cokernel of `A` to zero.
"""
annihilator(A; canonical::Bool=false, certify::Bool=false) =
    only_row(transform(:syz_annihilator, A; canonical, certify))

"""
    fitting_ideal(A, index; canonical=false, certify=false)

Generators of a Fitting ideal of the cokernel: of the minors of the size `size(A, 1) - index`.
"""
fitting_ideal(A, index::Integer; canonical::Bool=false, certify::Bool=false) =
    only_row(transform(:syz_fitting_ideal, A, natural(Int, index, "index"); canonical, certify))

"""
    hom(A, B; certify=false) -> (; generators, relations)

The maps from the cokernel of `A` to that of `B`, as [`minimal_presentation`](@ref) gives a module. A column `g` of
`generators` is the map `reshape(g, size(B, 1), size(A, 1))`.
"""
hom(A, B; certify::Bool=false) = subquotient(:syz_hom, operands(A, B)...; certify)

"""
    ext(A, B, index; certify=false) -> PolynomialMatrix

A matrix whose cokernel is Ext of the cokernels of `A` and `B`. The ring itself is the cokernel of `[0]`.
"""
ext(A, B, index::Integer; certify::Bool=false) = derived(:syz_ext, A, B, index; certify)

"""
    tor(A, B, index; certify=false) -> PolynomialMatrix

A matrix whose cokernel is Tor of the cokernels of `A` and `B`: their tensor product for the index 0.
"""
tor(A, B, index::Integer; certify::Bool=false) = derived(:syz_tor, A, B, index; certify)
