R, (x, y) = polynomial_ring(QQ, "x,y")
L, (u, v) = polynomial_ring(QQ, "u,v"; order="neggrlex")
F, _ = polynomial_ring(GF(7), "x,y")

"Each function makes a value that equals its next one, and differs from those of the others."
function test_classes(makers...)
    values, again = [make() for make in makers], [make() for make in makers]
    @test [a == b for a in values, b in again] == I
    @test hash.(values) == hash.(again)
    @test length(Set([values; again])) == length(makers)
end

@testset "bases" begin
    test_classes(() -> groebner([x^2, x*y + y^2]), () -> groebner([x^2, x*y + y^2]; degree=2), () -> groebner([x]),
                 () -> groebner([F(x)]), () -> groebner([[x, 0]]), () -> groebner([u - v^2]), () -> groebner([R(0)]))
    @test length(Set([groebner([x + y, y]), groebner([2x y]; certify=true)])) == 1
end

@testset "solutions" begin
    test_classes(() -> solve([x, y], x), () -> solve([x, y], y), () -> solve([x, y^2], x), () -> solve([x, y], 1),
                 () -> solve([x, y], 2), () -> solve([u + u^2], u), () -> solve([u + u^2], v), () -> solve([F(x)], 1))
    @test solve([x, y], x; particular_only=true) == solve([x y], [x])
end

@testset "zeros" begin
    test_classes(() -> find_zeros([x^2 - 2, y]), () -> find_zeros([x^2 - 3, y]), () -> find_zeros([x*y]),
                 () -> find_zeros(F([x^2 - 2, y])))
    ideal = [(x^4 - 2) * (x - 1), y]
    test_classes((() -> find_zeros(ideal).points[k] for k in 1:5)..., () -> find_zeros(F([x - 1, y])).points[1])
    @test only(find_zeros([x - 1, y]).points) in find_zeros(ideal).points
end

@testset "series" begin
    powers, squares = (d -> d > 0 ? u^d : 0), (d -> d == 2 ? v^2 : 0)
    test_classes(() -> Series(L, [powers]), () -> Series(L, [squares]), () -> extend(Series(L, [powers, powers]), 3))
end

@testset "rings and their elements" begin
    ring() = first(polynomial_ring(QQ(:a), "x"))
    test_classes(() -> GF(7), () -> ZZ/7, () -> QQ(:a))
    test_classes(ring, () -> first(quotient_ring([ring()("x^2")])), () -> first(quotient_ring([ring()("x^3")])))
    test_classes(() -> ring()("x/a"), () -> ring()("x"))
    test_classes(() -> ring()("[x, 1]"), () -> ring()("[1, x]"), () -> kernel(ring()("[x, 1]")))
end
