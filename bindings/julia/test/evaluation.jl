@testset "over QQ and ZZ" begin
    R, (x, y) = polynomial_ring(QQ, "x,y")
    @test (x^70 + y/2)(2, 3) == big(2)^70 + 3//2
    @test (x*y)(x + 1, y) == x*y + y
    @test (x^2 + y)(0.5, im) == 0.25 + im
    @test_throws DimensionMismatch x(1)
    _, (u,) = polynomial_ring(ZZ, "u")
    @test (u^2 - 2)(3)::BigInt == 7 && (u^2 - 2)(1//2) == -7//4
    @test (u^70 + 1)([2 0; 0 1]) == [big(2)^70+1 0; 0 2]
end

@testset "residues" begin
    R, (u, v) = polynomial_ring(GF(7), "u,v")
    @test (u^2 - 2)(3, 1)::BigInt == 0
    @test (u - v)(1, 2) == 6 && u(-1, 0) == 6 && u(1//2, 0) == 4 && zero(R)(1, 1) == 0
    @test (u^(2^30))(3, 0) == powermod(3, 2^30, 7)
    @test (u^2 - 2v)(u + 3, 1) == u^2 - u && (u^2 - 2)(Polynomial(3), 1) == 0
    @test (u^2 + 1)(im, 0) == 0 && iszero((u^2 - 2)([0 2; 1 0], [1 0; 0 1]))
    @test_throws DivideError u(1//7, 0)
    @test_throws DomainError u(0.5, 0)
    @test_throws DomainError u(polynomial_ring(QQ, "x,y")[2]...)
    _, (w,) = polynomial_ring(ZZ/12, "w")
    @test (w^2 - 1)(5) == 0 && w(1//5) == 5
    @test (w + 4)(polynomial_ring(GF(3), "t")[1](2)) == 0
    @test_throws DivideError w(1//2)
end

@testset "parameters" begin
    for (domain, value) in (QQ(:a) => 7//6, GF(5)(:a) => 2)
        F, (u,) = polynomial_ring(domain, "u")
        a, = parameters(F)
        p = u/a + 1/(a + 1) + 1//3
        @test p(1, 2) == value
        @test p(u^2, a + 1) == u^2/(a + 1) + 1/(a + 2) + 1//3
        @test_throws DivideError p(1, -1)
    end
    G, (z,) = polynomial_ring(ZZ[:i], "z")
    i, = parameters(G)
    @test (z^2 + i)(1 + im, im) == 3im && (i*z)(i, i) == -1
    @test_throws DomainError (i*z)(1, 2)
end

@testset "quotient rings" begin
    _, (x, y) = polynomial_ring(QQ, "x,y")
    _, (s, c) = quotient_ring([x^2 + y^2 - 1])
    @test (s^2)(3//5, 4//5) == 9//25 && (s^2)(c, s) == c^2
    @test (s^2)(sin(1), cos(1)) ≈ sin(1)^2
    @test_throws DomainError (s^2)(1, 1)
    _, (t, _) = quotient_ring([s * c])
    @test t(1, 0) == 1
    @test_throws DomainError t(2, 0)
end

@testset "sums and products over $domain" for domain in (GF(2), GF(big(2)^89 - 1), ZZ/12, GF(7)[:t], QQ[:t], GF(7)(:a))
    R, (x, y) = polynomial_ring(domain, "x,y")
    f, g = (x - 5y + sum(parameters(R); init=0))^3, x*y - 11
    point = (typemax(Int), -3, 4)[1:2+length(parameters(R))]
    @test (f * g + f)(point...) == BigInt(R(f(point...) * g(point...) + f(point...)))
end
