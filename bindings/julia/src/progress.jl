# The state of a long call, and the line that shows it in a terminal.

const PHASES = [:arithmetic, :pairs, :matrix, :reconstruction, :check, :conversion, :roots, :resolution]

"The layout of `syz_progress`."
struct Progress
    phase::Int32
    degree::Int64
    pairs::Csize_t
    rows::Csize_t
    columns::Csize_t
    primes::Csize_t
    level::Csize_t
end

describe(progress::Progress, seconds) =
    (phase=get(PHASES, progress.phase + 1, :other), degree=Int(progress.degree), pairs=Int(progress.pairs),
     rows=Int(progress.rows), columns=Int(progress.columns), primes=Int(progress.primes), seconds=seconds,
     level=Int(progress.level))

"Calls that end sooner than this show nothing."
const QUIET_SECONDS = 1.0
const ERASE_LINE = "\r\e[K"

has_terminal() = stderr isa Base.TTY && get(ENV, "TERM", "") != "dumb"

function progress_line(state)
    parts = ["$(floor(Int, state.seconds)) s", "phase $(state.phase)"]
    state.level > 0 && push!(parts, "level $(state.level)")
    state.degree > 0 && push!(parts, "degree $(state.degree)")
    state.pairs > 0 && push!(parts, "$(state.pairs) pairs left")
    state.rows > 0 && push!(parts, "matrix $(state.rows) x $(state.columns)")
    state.primes > 0 && push!(parts, "$(state.primes) primes")
    return "Syzygy: " * join(parts, ", ")
end

# A line that wrapped could not be erased.
draw_progress(state) = print(stderr, ERASE_LINE * first(progress_line(state), max(displaysize(stderr)[2] - 1, 0)))
