@testset "each task keeps its options, its error and its progress" begin
    endless, order = endless_ideal(), Symbol[]
    function run_as(name, ending; options...)
        function progress(_)
            push!(order, name)
            yield()
            return count(==(name), order) < 4 || ending()
        end
        return @async thrown(() -> with_options(() -> groebner(endless); progress, options...))
    end
    tasks = [run_as(:refuses, () -> false), run_as(:throws, () -> error("mine")),
             run_as(:waits, () -> true; time_limit=2), run_as(:cancels, () -> cancel(current_task()))]
    refused, threw, waited, cancelled = fetch.(tasks)
    @test (refused.kind, waited.kind, cancelled.kind) == (:cancelled, :timeout, :cancelled)
    @test threw == ErrorException("mine")
    @test findfirst(==(:throws), order) < findlast(==(:refuses), order)
    @test all(context -> context.task === nothing, Syzygy.CONTEXTS)
end

@testset "calls take turns on $threads threads" for threads in (1, 2)
    screen, terminal = open_terminal()
    command = julia(`--threads=$threads $(joinpath(PACKAGE, "test", "interleaved.jl"))`)
    child = open(pipeline(setenv(command, merge(ENV, Dict("TERM" => "xterm"))); stderr=RawFD(fd(terminal))))
    drawn = @async readuntil(screen, "pairs left"; keep=true)
    drained = @async (wait(drawn); read(screen))
    supervise(child) do
        @test readlines(child) == fill("timeout timeout (1)/(a^2+a)", 4)
        @test success(child)
    end
    close(screen)
    close(terminal)
    wait(drained)
    @test occursin(r"Syzygy: .*pairs left", fetch(drawn))
end
