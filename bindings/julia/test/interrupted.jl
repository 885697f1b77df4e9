# A child of processes.jl. It asks for SIGINT from inside a call, and reports what became of it.

using Syzygy
include("support.jl")
Base.exit_on_sigint(false) # as at the prompt

R, (x,) = polynomial_ring(QQ, "x"; order="neglex")
endless = endless_ideal()

function report(work)
    has_asked = false
    ask(_...) = has_asked || (has_asked = true; println("now"); flush(stdout); true)
    println(typeof(thrown(() -> work(ask))), " ", (x + 1)^2)
    flush(stdout)
end

report(ask -> with_options(() -> groebner(endless); progress=ask))
report(ask -> with_options(() -> groebner(endless); progress=ask, threads=2))
report(ask -> extend(Series(R, [degree -> (ask(); while true GC.safepoint() end)]), 5))
