# Operations on ideals and modules that are given by generators.

function operands(a, b)
    ring = common_ring(a, b)
    return ring, generators(ring, a).handle, generators(ring, b).handle
end

function compare(name::Symbol, a, b; certify)
    _, A, B = operands(a, b)
    return produce(Bool, name, A, B, flags(; certify))
end

function combine(name::Symbol, a, b; canonical, certify)
    ring, A, B = operands(a, b)
    return make(PolynomialMatrix, ring, name, A, B, flags(; canonical, certify))
end

"""
    contains_module(A, B; certify=false)

Whether every generator in `B` lies in the module of `A`.
"""
contains_module(A, B; certify::Bool=false) = compare(:syz_contains, A, B; certify)

"""
    same_module(A, B; certify=false)

Whether `A` and `B` generate the same module.
"""
same_module(A, B; certify::Bool=false) = compare(:syz_same_module, A, B; certify)

"""
    intersection(A, B; canonical=false, certify=false)

Generators of the intersection of two modules.
"""
intersection(A, B; canonical::Bool=false, certify::Bool=false) =
    shaped_like(A, combine(:syz_intersect, A, B; canonical, certify))

"""
    quotient(A, B; canonical=false, certify=false)

Generators of the ideal of all `f` that take the module of `B` into that of `A`.
"""
quotient(A, B; canonical::Bool=false, certify::Bool=false) = only_row(combine(:syz_quotient, A, B; canonical, certify))

"""
    saturation(A, ideal; canonical=false, certify=false)

Generators of the elements that some power of the ideal takes into the module of `A`.
"""
saturation(A, ideal; canonical::Bool=false, certify::Bool=false) =
    shaped_like(A, combine(:syz_saturate, A, ideal; canonical, certify))

"""
    eliminate(A, variables; canonical=false, certify=false)

Generators, in the same ring, of the elements of the module that are free of a variable or a list of them.
"""
function eliminate(given, names; canonical::Bool=false, certify::Bool=false)
    A, options = generators(given), flags(; canonical, certify)
    return shaped_like(given, make(PolynomialMatrix, A.ring, :syz_eliminate, A.handle, name_list(names), options))
end

name_list(variable::Polynomial) = string(variable)

"""
    radical_contains(ideal, f; certify=false)

Whether some power of `f` lies in the ideal.
"""
function radical_contains(ideal, f; certify::Bool=false)
    ring = common_ring(ideal, f)
    A, p = generators(ring, ideal), polynomial(ring, f)
    return produce(Bool, :syz_radical_contains, A.handle, p.handle, flags(; certify))
end

"""
    radical_certificate(ideal, f; certify=false) -> (; exponent, cofactors)

The least exponent, and cofactors, with `f^exponent == sum(ideal .* cofactors)`, or `nothing` if no
power of `f` lies in the ideal. The order must be global.
"""
function radical_certificate(ideal, f; certify::Bool=false)
    ring, exponent = common_ring(ideal, f), Ref{UInt32}(0)
    cofactors = make(PolynomialVector, ring, :syz_radical_certificate, generators(ring, ideal).handle,
                     polynomial(ring, f).handle, flags(; certify), exponent)
    return isnull(cofactors.handle) ? nothing : (exponent=Int(exponent[]), cofactors=cofactors)
end
