R, (x, y) = polynomial_ring(QQ, "x,y")
endless = endless_ideal()

@testset "options" begin
    @test failure_kind(() -> with_options(() -> groebner(endless); time_limit=0.05)) === :timeout
    with_options(memory_limit=2^20) do
        @test failure_kind(() -> with_options(() -> groebner(endless); threads=2)) === :memory
    end
    @test length(coefficients((x + y + 1)^100)) == 5151 # the limits are gone
    @test_throws ArgumentError with_options(() -> 1; threads=-1)
    @test_throws ArgumentError with_options(() -> 1; time_limit=NaN)
end

@testset "progress" begin
    states = []
    observe(state) = length(push!(states, state)) < 3 && x * y == y * x
    @test failure_kind(() -> with_options(() -> groebner(endless); progress=observe)) === :cancelled
    @test length(states) == 3 && states[end].degree > 0 && states[end].phase in Syzygy.PHASES
    @test_throws DomainError with_options(() -> groebner(endless); progress=_ -> sqrt(-1))
    @test groebner([x + y, y]).elements == [x, y]
end

@testset "cancelling a task" begin
    running = Base.Event()
    work() = with_options(() -> groebner(endless); progress=_ -> (notify(running); yield()))
    task = Threads.@spawn failure_kind(work)
    wait(running)
    @test cancel(task)
    @test fetch(task) === :cancelled
    @test !cancel(task)
end

@testset "$(Threads.nthreads()) threads share handles" begin
    G = groebner([x^3 - y, x*y^2 - 1])
    function job(n)
        n % 16 == 0 && GC.gc(false)
        message = thrown(() -> R("unknown$n")).message
        return (normal_form((x + y)^n, G), solve(G, (x^3 - y) * x^n).particular, message)
    end
    results = Vector{Any}(undef, 96)
    Threads.@threads for n in eachindex(results)
        results[n] = job(n)
    end
    @test results == map(job, eachindex(results))
end

@testset "handles are freed in any order" begin
    ring, (u,) = polynomial_ring(QQ, "u")
    finalize(ring.handle)
    @test ring.handle.pointer == C_NULL
    @test repr(u * u) == "u^2"
end
