# The kernel of a matrix over QQ, from its kernels modulo primes, which workers compute.
# Run: JULIA_PROJECT=FOLDER_OF_THE_PACKAGE julia -p 2 distributed.jl

using Distributed
@everywhere using Syzygy

# The canonical kernel of A modulo p, or nothing if p divides a denominator.
@everywhere function kernel_modulo(A, p)
    any(c -> denominator(c) % p == 0, Iterators.flatten(map(coefficients, A))) && return nothing
    ring, _ = polynomial_ring(GF(p), variables(A.ring); order=A.ring.order)
    return kernel(ring(A); canonical=true)
end

is_prime(n) = all(d -> n % d != 0, 2:isqrt(n))
large_primes() = Iterators.filter(is_prime, 2^31-1:-2:3)

"""
The reduced basis of the kernel of the `PolynomialMatrix` `A`. Its columns are checked exactly; that
none is missing rests on most of the primes being lucky.
"""
function distributed_kernel(A; primes=large_primes())
    images, unused = PolynomialMatrix[], Iterators.Stateful(primes)
    while !isempty(unused)
        # Rounds grow, so that failed reconstructions cost a small multiple of the last one.
        batch = [p for p in Iterators.take(unused, max(nworkers(), length(images) ÷ 2))]
        append!(images, filter(!isnothing, pmap(p -> kernel_modulo(A, p), batch)))
        K = reconstruct(A.ring, images)
        K !== nothing && iszero(A * K) && return K
    end
    error("the kernel needs more primes than were given")
end

if abspath(PROGRAM_FILE) == @__FILE__
    R, (x, y, z) = polynomial_ring(QQ, "x,y,z")
    # The first prime, 2^31 - 1, is unlucky here.
    display(distributed_kernel(R([(2^31 - 1)*x^2 + y  x*y - z/3  big(10)^20*z + 1])))
    println()
end
