@testset "a tower over QQ" begin
    R, (x, y) = polynomial_ring(QQ[:r, :i] / "r^2 - 2, i^2 + 1", "x,y")
    r, i = parameters(R)
    @test r^2 == 2 && 1 / (1 + i) == (1 - i) / 2
    @test gcd(x^2 + 2, r * x - 2i) == x - r * i
    @test solve([x - r, y - i], x^2 + y^2 - 1).exists
    @test !solve([x - r, y - i], x + r).exists
    @test find_zeros([x^2 - r, y - i * x]).count == 2
    buffer = IOBuffer()
    serialize(buffer, r * x + i / 3)
    @test deserialize(seekstart(buffer)) == r * x + i / 3
end

@testset "a generator takes only its roots" begin
    R, (x,) = polynomial_ring(QQ[:a] / "a^2 + 4", "x")
    a, = parameters(R)
    @test (a * x + 1)(3, 2im) == 1 + 6im
    @test_throws DomainError (a * x + 1)(3, im)
    F, (u,) = polynomial_ring(GF(4, :b), "u")
    @test (u + 1)([1 0; 0 1], [0 1; 1 1]) == [0 0; 0 0]
    @test_throws DomainError (u + 1)(1, 1)
end

@testset "the points of a finite field" begin
    R, (x,) = polynomial_ring(GF(4, :a), "x")
    a, = parameters(R)
    points = find_zeros([x^2 + x + 1]).points
    @test [z.exact for z in points] == [[a], [a + 1]]
    @test repr(points[2]) == "($(a + 1))"
end
