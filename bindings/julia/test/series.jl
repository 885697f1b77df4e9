R, (x, y) = polynomial_ring(QQ, "x,y"; order="neggrlex")
sine(d) = isodd(d) ? (-1)^(d ÷ 2) * x^d / factorial(big(d)) : 0

@testset "a complete basis" begin
    G = groebner(extend(Series(R, [sine, d -> d == 2 ? y^2 : nothing]), 20))
    @test G.completeness === :finite_staircase
    @test G.elements == [x, y^2]
end

@testset "resuming" begin
    asked = Int[]
    curve(d) = (push!(asked, d); d == 2 ? x^2 : d > 2 ? y^d : 0)
    series = extend(Series(R, [curve, curve]), 3)
    @test degree(series) == 3 && groebner(series).completeness === :truncated
    @test groebner(extend(series, 5)).elements == [x^2 + y^3 + y^4 + y^5]
    @test asked == repeat(0:5; inner=2)
end

@testset "supports and vectors" begin
    series = Series(R, [d -> d > 0 ? x * sine(d - 1) : 0, d -> d == 2 ? x*y : 0]; supports=[x^2, x*y])
    @test groebner(extend(series, 9)).completeness === :support
    vectors = extend(Series(R, [d -> [sine(d), d == 1 ? y : 0]]; rank=2), 2)
    @test groebner(vectors).elements == hcat([x, y])
end

@testset "functions that fail" begin
    for exception in (ErrorException("mine"), nothing, InterruptException())
        @test_throws typeof(exception) extend(Series(R, [d -> throw(exception)]), 3)
    end
    @test_throws ArgumentError extend(Series(R, [d -> 0.5]), 3)
    @test failure_kind(() -> extend(Series(R, [d -> x]), 3)) === :argument
    @test failure_kind(() -> extend(Series(R, [d -> R("(")]), 3)) === :parse
    @test groebner(extend(Series(R, [d -> (yield(); GC.gc(false); sine(d))]), 3)).elements == [x]
end
