# Solves A * u == b for a vector u of polynomials.
# Run: julia --project=FOLDER_OF_THE_PACKAGE solve.jl

using Syzygy

R, (x, y, z) = polynomial_ring(QQ, "x,y,z")
A = [x y 0; 0 x z]
b = [x^2 + y^2, x*y + z/2]

u, K = A \ b, kernel(A; canonical=true)
A * u == b && iszero(A * K) || error("the answer is wrong")
println("solution: ", solve(A, b; canonical=true).particular)
println("kernel: ", K[:, 1])
