# Shared by the tests and by their child processes.

const PACKAGE = dirname(@__DIR__)

"What `f()` throws, or nothing."
function thrown(f)
    try
        f()
        return nothing
    catch failure
        return failure
    end
end

"The kind of the `SyzygyError` that `f()` throws."
failure_kind(f) = (thrown(f)::SyzygyError).kind

"Cyclic-12, whose basis no test lives to see."
function endless_ideal()
    _, x = polynomial_ring(GF(32003), ["x$i" for i in 1:12])
    return [[sum(prod(circshift(x, shift)[1:k]) for shift in 1:12) for k in 1:11]; prod(x) - 1]
end

# Children spend their time compiling, which -O0 shortens.
julia(arguments::Cmd) = `$(Base.julia_cmd()) -O0 --startup-file=no $arguments`
