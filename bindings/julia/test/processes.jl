using Distributed

@testset "SIGINT" begin
    child = open(julia(`$(joinpath(PACKAGE, "test", "interrupted.jl"))`))
    supervise(child) do
        for _ in 1:3
            @test readline(child) == "now"
            sleep(0.12) # so that the signal usually finds the child inside the library
            kill(child, Base.SIGINT)
            @test readline(child) == "InterruptException 1+2*x+x^2"
        end
        @test success(child)
    end
end

@testset "progress and Ctrl-C at the prompt" begin
    screen, terminal = open_terminal()
    command = setenv(julia(`--banner=no --history-file=no --color=no`), merge(ENV, Dict("TERM" => "xterm")))
    child = run(command, RawFD(fd(terminal)), RawFD(fd(terminal)), RawFD(fd(terminal)); wait=false)
    close(terminal)
    sees(text) = endswith(readuntil(screen, text; keep=true), text)
    supervise(child) do
        @test sees("julia>")
        println(screen, "using Syzygy; include($(repr(joinpath(@__DIR__, "support.jl")))); groebner(endless_ideal())")
        @test sees("Syzygy: ") && sees("pairs left")
        kill(child, Base.SIGINT)
        @test sees("InterruptException") && sees("julia>")
        println(screen, "groebner(polynomial_ring(QQ, \"x,y\")[2])")
        @test sees("Basis with 2 elements")
    end
    close(screen)
end

const WORKERS = addprocs(2; exeflags=`-O0 --startup-file=no --project=$(Base.active_project())`)
# At the top level, so that the code below is newer than the example's functions and may call them.
Base.include(Main, joinpath(PACKAGE, "examples", "distributed.jl"))

@testset "two workers" begin
    R, (x, y, z) = polynomial_ring(QQ, "x,y,z")
    unlucky, useless = Iterators.take(large_primes(), 2)
    A = R([unlucky*x^2+y  x*y-z/useless  big(10)^20*z+1])
    expected = kernel(A; canonical=true)
    images = [remotecall_fetch(kernel_modulo, worker, A, p) for (worker, p) in zip(WORKERS, (unlucky, useless))]
    @test exponent_vectors.(leading_term.(images[1])) != exponent_vectors.(leading_term.(expected))
    @test images[2] === nothing
    @test distributed_kernel(A) == expected
    @test_throws ErrorException distributed_kernel(A; primes=[unlucky, 101])
end

rmprocs(WORKERS)
