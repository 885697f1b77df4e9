@testset "solving over $domain" for domain in (QQ, GF(2), GF(big(2)^89 - 1), ZZ, ZZ/12, ZZ[:i], QQ[:t], QQ(:a))
    ring, (x, y, z) = polynomial_ring(domain, "x,y,z")
    A = [x y 1+z; 0 x z]
    b = A * [y, z + 1, x]
    @test A * (A \ b) == b
    s = solve(A, b; canonical=true, certify=true)
    @test s.exists && s.unit == 1 && iszero(s.remainder)
    @test size(s.kernel) == (3, 1) && iszero(A * s.kernel)
    @test s.kernel == groebner(kernel(A)).matrix == kernel(A; canonical=true)
    @test s.particular == normal_form([y, z + 1, x], groebner(s.kernel))
end

R, (x, y) = polynomial_ring(QQ, "x,y")

@testset "shapes" begin
    A = [x y; 0 x]
    @test A \ (A * [y 1; 2 x]) == [y 1; 2 x]
    @test A' \ [x, x + y] == [1, 1]
    @test view(A, :, 1:1) \ [x^2, 0] == [x]
    @test [1 1; 0 2] \ [x, y] == [x - y/2, y/2]
    @test [x 1-x] * ([x 1-x] \ 1) == [1]
    @test solve(groebner(A), [y, x]).particular == [0, 1]
    @test kernel([[x, 0], [y, 0]]; canonical=true) == kernel([x, y]; canonical=true)
    K = kernel(A)
    @test size(K) == (2, 0) && K.ring === R && !([x, y] in groebner(K))
    @test failure_kind(() -> A \ [x]) === :mismatch
    @test failure_kind(() -> A \ [x y]) === :mismatch
    @test_throws ArgumentError A \ [0.5, 1]
end

@testset "no solution" begin
    s = solve([x^2, y], x + y; particular_only=true)
    @test !s.exists && s.particular === nothing && s.unit === nothing
    @test s.remainder == x && s.multiples == [x, y] && size(s.kernel) == (2, 1)
    @test repr(s) == "No solution over QQ[x,y]"
    @test_throws NoSolution [x^2 y] \ [x]
end

@testset "units and parameters" begin
    _, (t,) = polynomial_ring(QQ, "t"; order="neglex")
    s = solve([t + t^2], t)
    @test (t + t^2) * s.particular[1] == s.unit * t && s.unit != 1
    @test_throws ArgumentError hcat(t + t^2) \ t
    F, (u,) = polynomial_ring(QQ(:a), "u")
    a, = parameters(F)
    @test solve([(a - 1) * u], u).conditions == [a - 1] == groebner([(a - 1) * u + 1]).conditions
end

@testset "normal forms" begin
    Z, _ = polynomial_ring(ZZ, "")
    @test BigInt.(row_normal_form(Z([2 1; 4 5]))) == [2 1; 0 3]
    @test fork_ideal([x 1; y 0], 1) == [x, y]
    @test fork_ideal([x 1; y 0], 2) == [y]
    @test_throws BoundsError fork_ideal([x 1], 3)
end

@testset "reconstruction" begin
    ideal = [2147483647x^2 + y, x*y - 12345//7]
    image(p) = groebner(polynomial_ring(GF(p), "x,y")[1](ideal)).elements
    primes = [2147483647, 2147483629, 2147483587, 2147483579, 2147483563, 2147483549, 2147483543, 2147483497]
    @test exponent_vectors.(image(primes[1])) != exponent_vectors.(image(primes[2]))
    @test reconstruct(R, image.(primes[1:2])) === nothing
    @test reconstruct(R, image.(primes)) == groebner(ideal).elements
    @test reconstruct(R, []) === nothing
end
