"The value of Julia code in which the ring's variables and parameters have their names."
function pasted(ring, code)
    bindings = [:($(Symbol(symbol)) = $symbol) for symbol in [variables(ring); parameters(ring)]]
    return Core.eval(@__MODULE__, Expr(:let, Expr(:block, bindings...), Meta.parse(code)))
end

function test_pasting(ring, texts)
    entries = [ring(text) for text in texts]
    for p in entries
        @test pasted(ring, repr(p)) == p == ring(string(p))
        @test string(p) == repr(p) == repr("text/plain", p)
    end
    for array in (entries, hcat(entries), permutedims(entries), [entries -entries]), value in (array, ring(array))
        @test pasted(ring, repr(value)) == value
    end
end

@testset "numbers" begin
    R, (x, y) = polynomial_ring(QQ, "x,y")
    @test repr(3x/4 - 1//3) == "3//4*x-1//3"
    test_pasting(R, ["0", "-1/3", "x/3 - 2/7*y^2 + 1/10", "x^2147483647 - y"])
    for bits in (63, 64, 127, 200)
        test_pasting(R, ["-2^$bits", "-2^$bits/3", "x/2^$bits - 2^$bits", "-2^$bits*x + (2^$bits - 1)/2"])
    end
    test_pasting(R, ["1/3", "2^63 - 1", "-2^127"])
    for A in (kernel([x]), kernel([x])', R(Int[]))
        @test pasted(R, repr(A)) == A
    end
end

@testset "over $domain, $order" for (domain, order, texts) in [
    (GF(big(2)^89 - 1), "lex", ["-x/3", "-1"]),
    (ZZ/12, "lex", ["-x^2 + 5"]),
    (ZZ[:i], "lex", ["(2 - 3*i)*x - i", "i*y"]),
    (QQ[:t], "lex", ["(t^2/3 - 1/2)*x + t/5 + 1/7"]),
    (QQ(:a, :b), "lex", ["x/(3*a) - 1/(2*a^2*b + 1)", "(a/3 + 1/2)/(b - 1/5)*y + a/7", "-1/a"]),
    (QQ(:a), "neglex", ["x/(3*a) + (a + 1)/(a - 1)"]),
    (GF(5)(:θ), "lex", ["x/(2*θ + 1) - θ^1000"]),
]
    test_pasting(first(polynomial_ring(domain, "x,y"; order)), texts)
end

@testset "in a quotient ring" begin
    R, _ = polynomial_ring(QQ(:a), "x,y")
    test_pasting(first(quotient_ring([R("3*a*x^2 - y")])), ["x^3 + 1/2", "1/a"])
end
