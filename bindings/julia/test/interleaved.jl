# A child of tasks.jl. Two long calls take turns, and end in the order in which they began.
# Drawing the progress line on a terminal is enough to switch tasks.

using Syzygy
include("support.jl")

F, _ = polynomial_ring(QQ(:a), "x")
hard_to_factor = groebner([F("(a^5040 - 1)*(a^5000 + a + 1)*x - 1")])
endless = endless_ideal()

limited(work, time_limit, progress) = failure_kind(() -> with_options(work; time_limit, progress))
factoring(limit, progress) = limited(() -> hard_to_factor.conditions, limit, progress)
eliminating(limit, progress) = limited(() -> groebner(endless), limit, progress)

function take_turns(start, limit, progress)
    tasks = [start(() -> factoring(limit, progress)), start(() -> eliminating(limit + 0.5, progress))]
    println(join(fetch.(tasks), " "), " ", F("1/a - 1/(a + 1)"))
    flush(stdout)
end

factoring(0.1, true), eliminating(0.1, true) # compiling must not use up the time below
for start in (work -> @async(work()), work -> Threads.@spawn(work()))
    take_turns(start, Syzygy.QUIET_SECONDS + 0.5, true)
    take_turns(start, 0.5, _ -> yield())
end
