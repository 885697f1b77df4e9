# Runs every file below, or those named as arguments.

using LinearAlgebra, Random, Serialization, Syzygy, Test

include("support.jl")

const FILES = ["polynomials", "evaluation", "printing", "systems", "bases", "series", "zeros", "extensions",
               "resolutions", "decompositions", "equality", "calls", "processes", "tasks", "package"]

@testset "Syzygy" begin
    @testset "$file" for file in (isempty(ARGS) ? FILES : ARGS)
        include("$file.jl")
    end
end
