// The C++ layer: each wrapper reaches the right C function, and exceptions never cross the library.
#include <syzygy.hpp>

#include <cmath>
#include <cstdlib>
#include <iostream>
#include <sstream>
#include <thread>

using namespace syzygy;

static void check(bool holds, const char *claim, int line) {
    if (holds) return;
    std::cerr << __FILE__ << ':' << line << ": failed: " << claim << '\n';
    std::exit(1);
}
#define CHECK(...) check(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)

template <class F> static syz_status status_of(F call) {
    try {
        call();
    } catch (const Error &error) {
        CHECK(*error.what());
        return error.status();
    }
    return SYZ_OK;
}
#define FAILS(status, ...) CHECK(status_of([&] { __VA_ARGS__; }) == SYZ_ERROR_##status)

struct Foreign {};
template <class F> static bool throws_foreign(F call) {
    try {
        call();
    } catch (const Foreign &) {
        return true;
    }
    return false;
}

static const Ring ring("QQ", "x,y");
static const Element x(ring, "x"), y(ring, "y"), one(ring, "1");

static void rings() {
    CHECK(version() == SYZ_VERSION);
    const Ring other("QQ(a)", "u,v,w", "lex");
    CHECK(other.coefficients() == "QQ(a)" && other.variables() == "u,v,w" && other.parameters() == "a");
    CHECK(other.variable_count() == 3 && other.parameter_count() == 1);
    CHECK(Ring("QQ(a)", "u,v,w", other.order()) == other && other != ring);
    CHECK(Element(other, "u/a").denominator() == Element(other, "a"));
    const Element i = x.convert(Ring::quotient({x * x + 1}));
    CHECK((i * i + 1).is_zero());
    FAILS(MISMATCH, x + i);
    FAILS(PARSE, Element(ring, "x +"));
    FAILS(PARSE, Element(ring, std::string("x\0+y", 4)));
}

static void elements() {
    CHECK(pow(x - y, 2) == Element(ring, "x^2 - 2*x*y + y^2") && x != y);
    CHECK(3 - 2 * x == Element(ring, "3 - 2*x") && 1 + x * 2 - 4 == Element(ring, "2*x - 3"));
    CHECK(x * UINT64_MAX == Element(ring, "18446744073709551615*x"));
    FAILS(ARGUMENT, pow(x, -1));
    Element f = x;
    ((f += y) *= x) -= 1;
    CHECK(f == x * x + x * y - 1 && f.leading_term() == x * x && f.term_count() == 3);
    CHECK(gcd(x * x, x * y) == x && lcm(x * x, x * y) == x * x * y);
    const Element v = Element::from_entries(ring, {x, y});
    CHECK(v.rank() == 2 && v.entry(1) == y && x * v == v * x && (-v).to_string() == "[-x, -y]");
    FAILS(MISMATCH, v * v);
    const Element moved = std::move(f);
    FAILS(ARGUMENT, f + moved);
}

static void terms() {
    const Element v(ring, "[3/4*x^2, -y]"), big(ring, "[0, -2^80/3*x*y]"), zero = x - x;
    CHECK(Element::from_terms(ring, 2, {{0, 1}, {2, 0, 0, 1}, {3, -1}, {4, 1}}) == v);
    CHECK(Element::from_terms(ring, 1, {{0}, {0, 1}, {5}, {}}) == 5 * y);
    CHECK(Element::from_terms(ring, 2, v.to_terms()) == v && Element::from_terms(ring, 1, zero.to_terms()) == zero);
    CHECK(Element::from_big_terms(ring, 2, big.to_big_terms()) == big);
    FAILS(LIMIT, big.to_terms());
    FAILS(ARGUMENT, Element::from_terms(ring, 1, {{0}, {1}, {5}, {}}));
    FAILS(ARGUMENT, Element::from_terms(ring, 1, {{0}, {0, 1}, {}, {}}));
    FAILS(ARGUMENT, Element::from_terms(ring, 1, {{0}, {0, 1}, {5}, {1, 1}}));
    FAILS(ARGUMENT, Element::from_big_terms(ring, 1, {{0}, {0, 1}, {1}, {5}}));
}

static void matrices() {
    const Matrix a{Element(ring, "[x, 1]"), Element(ring, "[y, 0]")}, empty(ring, 3, {});
    CHECK(a.ring() == ring && empty.row_count() == 3 && empty.column_count() == 0 && a != empty);
    CHECK(a + a == (one + 1) * a && a - (a + a) == -a && Matrix(ring, 2, a.columns()) == a);
    CHECK((a * a.transpose()).column(0) == a * Element(ring, "[x, y]"));
    std::ostringstream text;
    text << a << empty << x;
    CHECK(text.str() == "{[x, 1], [y, 0]}{}x");
    CHECK(a.normal_form() == Matrix{Element(ring, "[1, 0]"), Element(ring, "[0, y]")});
    CHECK(a.fork_ideal(1) == Matrix{y});
    FAILS(ARGUMENT, Matrix(std::initializer_list<Element>{}));

    const auto image = [](const std::string &p) { return Matrix{Element(Ring("GF(" + p + ")", "x,y"), "x + 22/7")}; };
    CHECK(!Matrix::reconstruct(ring, {image("5")}));
    CHECK(Matrix::reconstruct(ring, {image("2147483647"), image("2147483629"), image("2147483587")}) ==
          Matrix{Element(ring, "x + 22/7")});
}

static void bases_and_solutions() {
    const Matrix a{x * x - 1, x * y - 1};
    const Basis basis(a);
    const Matrix g = basis.elements();
    CHECK(a * basis.transformation() == g && g * basis.inverse_transformation() == a);
    CHECK(basis.completeness() == SYZ_BASIS_WHOLE && is_basis(g) && !is_basis(a));
    CHECK(basis.reduce(x) == y && basis.contains(x - y) && !basis.contains(x));
    CHECK(basis.quotient_dimension() == 2 && basis.krull_dimension() == 0);
    CHECK(basis.standard_monomials() == Matrix{y, one});
    const Basis cubic({pow(x, 3)});
    CHECK(cubic.degree() == 3 && cubic.hilbert_numerator().to_string() == "-t^3+1");
    CHECK(Basis::truncated({x, pow(y, 5)}, 2).elements() == Matrix{x});
    for (const auto &[quotients, remainder, unit] : {basis.divide(pow(x, 3)), divide(g, pow(x, 3))}) {
        CHECK(remainder == y && unit == one && g * quotients + remainder == pow(x, 3));
    }
    CHECK(s_vector(a.column(0), a.column(1)) == x - y && same_module(pair_syzygies(g), kernel(g)));

    const Solution solution = solve(a, x - y, SYZ_CANONICAL), none = basis.solve(y + 1);
    CHECK(solution && a * solution.particular() == x - y && solution.unit() == one);
    CHECK(solution.kernel() == kernel(a, SYZ_CANONICAL));
    CHECK(!none && none.remainder() == y + 1 && same_module(none.multiples(), {x - 1, y - 1}));
    FAILS(ARGUMENT, none.particular());
    FAILS(ARGUMENT, kernel(a, 1u << 30));

    const Ring generic("QQ(a)", "x");
    const Matrix line{Element(generic, "a*x - 1")}, condition{Element(generic, "a")};
    CHECK(Basis(line).conditions() == condition);
    CHECK(solve(line, Element(generic, "x - 1/a")).conditions() == condition);
    const Ring local("QQ", "x,y", "neggrevlex");
    CHECK(Basis({Element(local, "y^2 - x^3")}).tangent_cone() == Matrix{Element(local, "y^2")});
}

static void ideals() {
    const Matrix a{x * x * y};
    CHECK(contains({x}, a) && !contains(a, {x}) && !same_module(a, {x}));
    CHECK(intersect({x}, {y}, SYZ_CANONICAL) == Matrix{x * y});
    CHECK(same_module(quotient(a, {x}), {x * y}) && same_module(saturate(a, {x}), {y}));
    CHECK(same_module(eliminate({x - y, x * x - 2}, "x"), {y * y - 2}));
    CHECK(radical_contains(a, x * y) && !radical_contains(a, x) && !radical_certificate(a, x));
    const auto [exponent, cofactors] = radical_certificate(a, x * y).value();
    CHECK(exponent == 2 && a * cofactors == pow(x * y, 2));
}

static void zeros() {
    const Zeros points({pow(x - 1, 2) * (x * x + 4), y - 3});
    CHECK(points.dimension() == 0 && points.count() == 3 && points.real_count() == 1 && points.point_count() == 3);
    CHECK(points.multiplicity(0) == 2 && points.exact(0) == Element(ring, "[1, 3]") && !points.exact(1));
    const auto point = points.approximate(1);
    CHECK(point.size() == 2 && std::abs(point[0] * point[0] + 4.0) < 1e-9 && std::abs(point[1] - 3.0) < 1e-9);
    CHECK(points.box(1).column_count() == 4 && points.triangular().ring() == Ring("QQ", "x,y", "lex"));
    const auto [form, polynomial, numerators] = points.representation().value();
    CHECK(form.ring() == ring && polynomial.leading_term().to_string() == "t^3" && numerators.rank() == 2);
    CHECK(!Zeros({x}).representation());
    CHECK(points.embedded(0)->zeros.count() == points.count() && !points.embedded(1));
}

using Numbers = std::vector<int64_t>;

static void gradings() {
    const Ring weighted = ring.with_weights({{2, 3}}), twice = ring.with_weights({{1, 0}, {0, 1}});
    CHECK(weighted == ring && ring.weights().empty() && twice.weights() == std::vector<Numbers>{{1, 0}, {0, 1}});
    const Element cusp = pow(x, 3) - y * y;
    CHECK(!Matrix{cusp}.degrees() && Matrix(weighted, 1, {cusp}).degrees()->columns == Numbers{6});
    const Matrix shifted = Matrix(twice, 1, {x, y * y}).with_degrees({5, -1});
    CHECK(shifted.degrees()->rows == Numbers{5, -1} && shifted.degrees()->columns == Numbers{6, -1, 5, 1});
    CHECK(Betti(shifted).entries().back().degree == Numbers{6, 1});
    CHECK(Resolution(shifted).betti().entries().back().degree == Numbers{6, 1});
    const Basis points({pow(x, 3)});
    CHECK(points.hilbert_function(1) == 2 && points.hilbert_polynomial().to_string() == "3");
    FAILS(ARGUMENT, ring.with_weights({{1, 2, 3}}));
    FAILS(ARGUMENT, shifted.with_degrees({5}));
}

static void resolutions() {
    const Matrix a{x * x, x * y, x * x + x * y};
    const Resolution resolution(a);
    CHECK(resolution.length() == 2 && same_module(resolution.map(0), a));
    CHECK(same_module(resolution.map(1), kernel(resolution.map(0))) && Resolution(a, 1).length() == 1);
    const Betti table(a);
    CHECK(table.projective_dimension() == 2 && table.regularity() == 1 && table.depth() == 0);
    const auto [level, degree, count] = table.entries().at(1);
    CHECK(level == 1 && degree == Numbers{2} && count == 2);
    std::ostringstream text;
    text << resolution.betti() << '\n' << Betti::of_submodule(a);
    CHECK(text.str() == table.to_string() + "\n       0 1\ntotal: 2 1\n    2: 2 1");
    CHECK(Resolution::of_submodule({one}).length() == 1 && Resolution({one}).length() == 0);
    CHECK(Betti({Element(Ring("QQ", "x", "neglex"), "x + x^2")}).entries().at(1).degree.empty());
    FAILS(ARGUMENT, resolution.map(2));
    FAILS(ARGUMENT, Betti(a, 1).depth());
}

static void cokernels() {
    const Matrix a{Element(ring, "[x, 1]"), Element(ring, "[0, y]")}, point{x, y}, none(ring, 1, {});
    CHECK(minimal_generators({x, x * y}) == Matrix{x} && same_module(modulo({x}, {x * y}), {y}));
    const auto [generators, relations] = minimal_presentation(a);
    CHECK(generators.row_count() == 2 && same_module(relations, {x * y}) && same_module(annihilator(a), {x * y}));
    CHECK(same_module(fitting_ideal(a, 0), {x * y}) && same_module(fitting_ideal(a, 1), {one}));
    CHECK(same_module(colon({x * x, x * y}, point), {x}));
    CHECK(same_module(homology(point, x * kernel(point)).relations, {x}));
    CHECK(same_module(hom({x}, {x * y}).generators, {y}));
    CHECK(same_module(ext(point, none, 2), point) && ext(point, none, 1).row_count() == 0);
    CHECK(tor(point, point, 1).row_count() == 2);
}

static void decompositions() {
    const Matrix a{x * x, x * y};
    const Decomposition primary = primary_decomposition(a);
    CHECK(primary.count() == 2 && same_module(intersect(primary.component(0), primary.component(1)), a));
    const auto [dimension, degree, is_embedded] = primary.invariants(1);
    CHECK(dimension == 0 && degree == 1 && is_embedded && same_module(primary.prime(1), {x, y}));
    CHECK(minimal_primes(a).count() == 1 && equidimensional_parts({x * y}).count() == 1);
    CHECK(same_module(radical(a), {x}) && is_radical({x * y}) && !is_prime({x * y}));
    FAILS(ARGUMENT, primary.solution(2));

    const auto [is_free, equations, conditions, values] = minimal_primes({x * y - 1}).solution(0);
    CHECK(is_free == std::vector<bool>{false, true} && equations == Matrix{x * y - 1} && conditions == Matrix{y});
    CHECK(values == Matrix{Element(ring, "[1, y]"), Element(ring, "[y, 1]")});
    CHECK(!minimal_primes({x * x - 2, y}).solution(0).values);
    const auto [constant, factors] = factor(3 * pow(x, 2) * (x * y - 1));
    CHECK(constant == 3 * one && factors == decltype(factors){{x, 2}, {x * y - 1, 1}});
}

static void series() {
    const Ring local("QQ", "x", "neggrlex");
    const Element t(local, "x");
    const auto geometric = [&](size_t, uint32_t degree) -> std::optional<Element> {
        if (degree < 3) return std::nullopt;
        return pow(t, degree);
    };
    Context context; // It is busy during each callback, whose own calls must still work.
    Scope scope(context);
    const Series start(local, 1, 1), early = start.extend(2, geometric);
    CHECK(start.degree() == -1 && early.degree() == 2 && early.basis().completeness() == SYZ_BASIS_TRUNCATED);
    CHECK(early.extend(9, geometric).basis().quotient_dimension() == 3);
    CHECK(Series(local, 1, 1, Matrix{pow(t, 3)}).extend(9, geometric).basis().contains(pow(t, 3)));
    CHECK(throws_foreign([&] { start.extend(5, [](size_t, uint32_t) -> Element { throw Foreign(); }); }));
    FAILS(PARSE, start.extend(5, [&](size_t, uint32_t) { return Element(local, "("); }));
    FAILS(MISMATCH, start.extend(5, [&](size_t, uint32_t) { return one; }));
}

// The cyclic 11-roots, which no call here lives to finish.
static Matrix endless() {
    const int n = 11;
    std::string names = "x0";
    for (int k = 1; k < n; ++k) names += ",x" + std::to_string(k);
    const Ring large("GF(32003)", names);
    std::vector<Element> sums;
    for (int length = 1; length <= n; ++length) {
        std::string sum = length == n ? "-1" : "0";
        for (int start = 0; start < n; ++start) {
            for (int k = 0; k < length; ++k) sum += (k ? "*x" : "+x") + std::to_string((start + k) % n);
        }
        sums.emplace_back(large, sum);
    }
    return Matrix(large, 1, sums);
}

static void contexts() {
    const Matrix hard = endless();
    Context context;
    Scope scope(context);
    FAILS(ARGUMENT, context.set_time_limit(-1));
    context.set_progress([](const syz_progress &) -> bool { throw Foreign(); });
    CHECK(throws_foreign([&] { kernel(hard); }));
    context.set_progress([](const syz_progress &) { return (x - x) != (y - y); });
    FAILS(CANCELLED, kernel(hard));
    context.set_progress([&](const syz_progress &) {
        std::thread([&] { context.cancel(); }).join();
        return true;
    });
    FAILS(CANCELLED, kernel(hard));
    context.set_progress(nullptr);
    const Matrix easy(x.ring(), 1, {x, y});
    std::string told;
    context.set_log([&](const std::string &line) { told += line; });
    kernel(easy);
    CHECK(told.rfind("kernel: ", 0) == 0);
    context.set_log([](const std::string &) { throw Foreign(); });
    CHECK(throws_foreign([&] { kernel(easy); }));
    context.set_log(nullptr);
    context.set_memory_limit(100000);
    FAILS(MEMORY, kernel(hard));
    {
        Context hurried;
        hurried.set_threads(2);
        hurried.set_time_limit(0.01);
        Scope inner(hurried);
        FAILS(TIMEOUT, kernel(hard));
    }
    FAILS(MEMORY, kernel(hard));
    context.set_memory_limit(1);
    std::thread([] { CHECK(pow(x + y, 200).term_count() == 201); }).join();
}

int main() {
    for (auto test : {rings, elements, terms, matrices, bases_and_solutions, ideals, zeros, series, contexts}) test();
    for (auto test : {gradings, resolutions, cokernels, decompositions}) test();
}
