R, (x, y, z) = polynomial_ring(QQ, "x,y,z")

@testset "components" begin
    ideal = [x^2, x*y]
    parts = primary_decomposition(ideal; canonical=true)
    @test [(C.prime, C.dimension, C.degree, C.is_embedded) for C in parts] == [([x], 2, 1, false), ([x, y], 1, 1, true)]
    @test same_module(intersection(parts[1].generators, parts[2].generators), ideal)
    @test minimal_primes(ideal; canonical=true) == parts[1:1] && isempty(minimal_primes([R(1)]))
    @test repr(parts[2]) == "Embedded component of dimension 1 and degree 1 at [x, y]"
    @test [C.prime for C in equidimensional_parts([x*y*z, x*y*(x - 1)]; canonical=true)] == [[x*y], [x - 1, z]]
    @test [size(C.generators, 1) for C in primary_decomposition([x 0; 0 y])] == [2, 2]
    @test radical(ideal; canonical=true) == [x] && is_radical([x*y]) && !is_prime([x*y]) && is_prime([x^2 + 1])
    @test failure_kind(() -> radical(polynomial_ring(ZZ, "x")[2])) === :unsupported
end

@testset "general solutions" begin
    s = general_solution(only(minimal_primes([x*z - 1, y - z])))
    @test s.free == s.conditions == [z] && s.equations == [x*z - 1, y - z]
    @test [Tuple(value) for value in s.values] == [(1, z), (z, 1), (z, 1)]
    _, (_, v, w) = quotient_ring([x^2 - 2])
    s = general_solution(only(minimal_primes([v, w])))
    @test isempty(s.free) && s.equations == [x^2 - 2, y, z] && s.values === nothing
end

@testset "factors" begin
    @test factor(3x^2 * (y^2 - z) / 2) == (constant=3//2, factors=[x => 2, y^2 - z => 1])
    @test isempty(factor(R(5)).factors)
    @test failure_kind(() -> factor(R(0))) === :argument
end
