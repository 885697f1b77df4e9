// Syzygy for C++17: values, operators and exceptions over syzygy.h, which documents each function.
// SPDX-License-Identifier: LGPL-3.0-or-later
//
// Values are immutable, cheap to copy, and may be shared between threads. A failure throws Error.
// Calls have no limits, unless a Scope gives them a Context.

#ifndef SYZYGY_HPP
#define SYZYGY_HPP

#include "syzygy.h"

#include <complex>
#include <exception>
#include <functional>
#include <initializer_list>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

namespace syzygy {

/// A failed call: one of the SYZ_ERROR_ values, and the cause in words.
class Error : public std::runtime_error {
public:
    Error(syz_status status, const std::string &message) : std::runtime_error(message), status_(status) {}
    syz_status status() const noexcept { return status_; }

private:
    syz_status status_;
};

inline std::string version() { return syz_version(); }

namespace detail {
struct Call;
}

/// Limits, threads, progress and cancellation, for the calls inside a Scope. One call at a time.
class Context {
public:
    Context() : raw_(syz_context_new()) {
        if (!raw_) throw Error(SYZ_ERROR_MEMORY, "there is no memory for a context");
    }
    Context(const Context &) = delete;
    Context &operator=(const Context &) = delete;
    ~Context() { syz_context_free(raw_); }

    syz_context *get() const noexcept { return raw_; }
    /// Safe from any thread or signal handler.
    void cancel() noexcept { syz_context_cancel(raw_); }
    void set_threads(size_t threads) { check(syz_context_set_threads(raw_, threads)); }
    void set_time_limit(double seconds) { check(syz_context_set_time_limit(raw_, seconds)); }
    void set_memory_limit(size_t bytes) { check(syz_context_set_memory_limit(raw_, bytes)); }
    /// The callback returns false to cancel. If it throws, the call stops and throws the same.
    void set_progress(std::function<bool(const syz_progress &)> callback) {
        check(syz_context_set_progress(raw_, callback ? report : nullptr, this));
        progress_ = std::move(callback);
    }

private:
    friend struct detail::Call;

    static bool report(void *user, const syz_progress *progress) noexcept {
        auto &self = *static_cast<Context *>(user);
        try {
            return !self.thrown_ && self.progress_(*progress);
        } catch (...) {
            self.thrown_ = std::current_exception();
            return false;
        }
    }
    void check(syz_status status) {
        if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
        if (status != SYZ_OK) throw Error(status, syz_context_error(raw_));
    }

    syz_context *raw_;
    std::function<bool(const syz_progress &)> progress_;
    std::exception_ptr thrown_;
};

/// While it lives, the calls of this thread use the context. Scopes nest.
class Scope {
public:
    explicit Scope(Context &context) noexcept : Scope(&context) {}
    Scope(const Scope &) = delete;
    Scope &operator=(const Scope &) = delete;
    ~Scope() { current_ = outer_; }

private:
    friend struct detail::Call;
    explicit Scope(Context *context) noexcept : outer_(std::exchange(current_, context)) {}
    static inline thread_local Context *current_ = nullptr;
    Context *outer_;
};

/// Marks the constructor that takes over a C handle.
inline constexpr struct Adopt {
    explicit Adopt() = default;
} adopt{};

namespace detail {

/// Frees whatever the library returns.
struct Free {
    void operator()(char *text) const { syz_string_free(text); }
    void operator()(syz_ring *ring) const { syz_ring_free(ring); }
    void operator()(syz_element *element) const { syz_element_free(element); }
    void operator()(syz_matrix *matrix) const { syz_matrix_free(matrix); }
    void operator()(syz_basis *basis) const { syz_basis_free(basis); }
    void operator()(syz_solution *solution) const { syz_solution_free(solution); }
    void operator()(syz_series *series) const { syz_series_free(series); }
    void operator()(syz_zeros *zeros) const { syz_zeros_free(zeros); }
};

/// Shared ownership of a C handle.
template <class C> class Handle {
public:
    using c_type = C;
    Handle(Adopt, C *raw) : shared_(raw, Free()) {}
    const C *get() const noexcept { return shared_.get(); }

private:
    std::shared_ptr<const C> shared_;
};

/// Owns a result from the moment the library writes it, so that no exception can leak it.
template <class C> struct Out {
    C *raw = nullptr;
    Out() = default;
    Out(const Out &) = delete;
    ~Out() { Free()(raw); }
    template <class Value> Value take() { return Value(adopt, std::exchange(raw, nullptr)); }
};

// The C form of an argument.
template <class T, std::enable_if_t<std::is_scalar_v<T>, int> = 0> T to_c(T scalar) { return scalar; }
template <class C> const C *to_c(const Handle<C> &handle) { return handle.get(); }
template <class T> const T *to_c(const std::vector<T> &array) { return array.empty() ? nullptr : array.data(); }
inline const char *to_c(const std::string &text) {
    if (text.find('\0') != text.npos) throw Error(SYZ_ERROR_PARSE, "the text holds a NUL character");
    return text.c_str();
}
template <class Value> auto pointers(const std::vector<Value> &values) {
    std::vector<const typename Value::c_type *> result;
    for (const Value &value : values) result.push_back(value.get());
    return result;
}

struct Call {
    template <class F, class... A> static void run(F function, const A &...arguments) {
        std::optional<Context> own;
        Context &context = Scope::current_ ? *Scope::current_ : own.emplace();
        Scope busy(nullptr); // Calls made by a callback need a context of their own.
        context.check(function(context.get(), to_c(arguments)...));
    }
};

/// Calls a C function whose last argument receives the result. NULL becomes an empty optional.
template <class Value, class F, class... A> std::optional<Value> maybe(F function, const A &...arguments) {
    Out<typename Value::c_type> out;
    Call::run(function, arguments..., &out.raw);
    if (!out.raw) return std::nullopt;
    return out.template take<Value>();
}
template <class Value, class F, class... A> Value make(F function, const A &...arguments) {
    if constexpr (std::is_scalar_v<Value>) {
        Value out{};
        Call::run(function, arguments..., &out);
        return out;
    } else if constexpr (std::is_same_v<Value, std::string>) {
        Out<char> out;
        Call::run(function, arguments..., &out.raw);
        return out.raw;
    } else {
        return maybe<Value>(function, arguments...).value();
    }
}

template <class N> using IfInteger = std::enable_if_t<std::is_integral_v<N>, int>;

inline void check_length(const char *name, size_t length, size_t needed) {
    if (length == needed) return;
    throw Error(SYZ_ERROR_ARGUMENT, std::string("'") + name + "' has " + std::to_string(length) +
                                        " entries, and needs " + std::to_string(needed));
}

} // namespace detail

class Matrix;

class Ring : public detail::Handle<syz_ring> {
public:
    using Handle::Handle;
    Ring(const std::string &coefficients, const std::string &variables, const std::string &order = "grevlex")
        : Ring(detail::make<Ring>(syz_ring_new, coefficients, variables, order)) {}
    static Ring quotient(const Matrix &ideal, syz_flags flags = 0);

    size_t variable_count() const { return syz_ring_variable_count(get()); }
    size_t parameter_count() const { return syz_ring_parameter_count(get()); }
    std::string coefficients() const { return detail::make<std::string>(syz_ring_coefficients, *this); }
    std::string variables() const { return detail::make<std::string>(syz_ring_variables, *this); }
    std::string parameters() const { return detail::make<std::string>(syz_ring_parameters, *this); }
    std::string order() const { return detail::make<std::string>(syz_ring_order, *this); }

    friend bool operator==(const Ring &a, const Ring &b) { return syz_ring_equal(a.get(), b.get()); }
    friend bool operator!=(const Ring &a, const Ring &b) { return !(a == b); }
};

/// The arrays of syz_element_from_terms, with a position for each term. Denominators may be left empty.
struct Terms {
    std::vector<size_t> positions;
    std::vector<uint32_t> exponents;
    std::vector<int64_t> numerators, denominators;
};

/// The arrays of syz_element_from_big_terms, with a position for each term.
struct BigTerms {
    std::vector<size_t> positions;
    std::vector<uint32_t> exponents;
    std::vector<int64_t> sizes;
    std::vector<uint8_t> bytes;
};

/// A vector of polynomials. A polynomial has rank 1.
class Element : public detail::Handle<syz_element> {
public:
    using Handle::Handle;
    Element(const Ring &ring, const std::string &text)
        : Element(detail::make<Element>(syz_element_parse, ring, text)) {}
    static Element from_entries(const Ring &ring, const std::vector<Element> &entries) {
        return detail::make<Element>(syz_element_from_entries, ring, detail::pointers(entries), entries.size());
    }
    static Element from_terms(const Ring &ring, size_t rank, const Terms &terms) {
        const size_t count = terms.positions.size();
        detail::check_length("exponents", terms.exponents.size(), count * width(ring));
        detail::check_length("numerators", terms.numerators.size(), count);
        if (!terms.denominators.empty()) detail::check_length("denominators", terms.denominators.size(), count);
        return detail::make<Element>(syz_element_from_terms, ring, rank, count, terms.positions, terms.exponents,
                                     terms.numerators, terms.denominators);
    }
    static Element from_big_terms(const Ring &ring, size_t rank, const BigTerms &terms) {
        const size_t count = terms.positions.size();
        detail::check_length("exponents", terms.exponents.size(), count * width(ring));
        detail::check_length("sizes", terms.sizes.size(), 2 * count);
        return detail::make<Element>(syz_element_from_big_terms, ring, rank, count, terms.positions, terms.exponents,
                                     terms.sizes, terms.bytes, terms.bytes.size());
    }

    Ring ring() const { return detail::make<Ring>(syz_element_ring, *this); }
    size_t rank() const { return syz_element_rank(get()); }
    bool is_zero() const { return syz_element_is_zero(get()); }
    Element entry(size_t index) const { return detail::make<Element>(syz_element_entry, *this, index); }
    Element leading_term() const { return detail::make<Element>(syz_element_leading_term, *this); }
    Element denominator() const { return detail::make<Element>(syz_element_denominator, *this); }
    Element convert(const Ring &ring) const { return detail::make<Element>(syz_element_convert, *this, ring); }
    std::string to_string() const { return detail::make<std::string>(syz_element_to_string, *this); }
    size_t term_count() const { return counts().first; }
    Terms to_terms() const {
        const size_t count = term_count();
        Terms terms{std::vector<size_t>(count), std::vector<uint32_t>(count * width(ring())),
                    std::vector<int64_t>(count), std::vector<int64_t>(count)};
        detail::Call::run(syz_element_to_terms, *this, count, terms.positions.data(), terms.exponents.data(),
                          terms.numerators.data(), terms.denominators.data());
        return terms;
    }
    BigTerms to_big_terms() const {
        const auto [count, byte_count] = counts();
        BigTerms terms{std::vector<size_t>(count), std::vector<uint32_t>(count * width(ring())),
                       std::vector<int64_t>(2 * count), std::vector<uint8_t>(byte_count)};
        detail::Call::run(syz_element_to_big_terms, *this, count, terms.positions.data(), terms.exponents.data(),
                          terms.sizes.data(), terms.bytes.data(), byte_count);
        return terms;
    }

    friend bool operator==(const Element &a, const Element &b) { return syz_element_equal(a.get(), b.get()); }
    friend bool operator!=(const Element &a, const Element &b) { return !(a == b); }
    friend std::ostream &operator<<(std::ostream &out, const Element &a) { return out << a.to_string(); }
    friend Element operator+(const Element &a, const Element &b) {
        return detail::make<Element>(syz_element_add, a, b);
    }
    friend Element operator-(const Element &a, const Element &b) {
        return detail::make<Element>(syz_element_subtract, a, b);
    }
    /// One of the factors must be a polynomial.
    friend Element operator*(const Element &a, const Element &b) {
        return b.rank() == 1 ? detail::make<Element>(syz_element_scale, a, b)
                             : detail::make<Element>(syz_element_scale, b, a);
    }
    friend Element operator-(const Element &a) { return a * a.constant(-1); }
    template <class N, detail::IfInteger<N> = 0> friend Element operator+(const Element &a, N n) {
        return a + a.constant(n);
    }
    template <class N, detail::IfInteger<N> = 0> friend Element operator-(const Element &a, N n) {
        return a - a.constant(n);
    }
    template <class N, detail::IfInteger<N> = 0> friend Element operator*(const Element &a, N n) {
        return a * a.constant(n);
    }
    template <class N, detail::IfInteger<N> = 0> friend Element operator+(N n, const Element &a) { return a + n; }
    template <class N, detail::IfInteger<N> = 0> friend Element operator-(N n, const Element &a) { return -a + n; }
    template <class N, detail::IfInteger<N> = 0> friend Element operator*(N n, const Element &a) { return a * n; }
    template <class T> Element &operator+=(const T &other) { return *this = *this + other; }
    template <class T> Element &operator-=(const T &other) { return *this = *this - other; }
    template <class T> Element &operator*=(const T &other) { return *this = *this * other; }

private:
    static size_t width(const Ring &ring) { return ring.variable_count() + ring.parameter_count(); }
    template <class N> Element constant(N n) const { return Element(ring(), std::to_string(n)); }
    std::pair<size_t, size_t> counts() const {
        size_t terms = 0, bytes = 0;
        detail::Call::run(syz_element_term_count, *this, &terms, &bytes);
        return {terms, bytes};
    }
};

inline Element pow(const Element &f, int64_t exponent) {
    if (exponent < 0 || exponent > UINT32_MAX) {
        throw Error(SYZ_ERROR_ARGUMENT, "the exponent " + std::to_string(exponent) + " is out of range");
    }
    return detail::make<Element>(syz_element_power, f, static_cast<uint32_t>(exponent));
}
inline Element gcd(const Element &a, const Element &b) { return detail::make<Element>(syz_element_gcd, a, b); }
inline Element lcm(const Element &a, const Element &b) { return detail::make<Element>(syz_element_lcm, a, b); }

/// A list of columns with a row count. An ideal has one row.
class Matrix : public detail::Handle<syz_matrix> {
public:
    using Handle::Handle;
    Matrix(const Ring &ring, size_t rows, const std::vector<Element> &columns)
        : Matrix(detail::make<Matrix>(syz_matrix_new, ring, rows, detail::pointers(columns), columns.size())) {}
    /// The first column gives the ring and the row count.
    Matrix(std::initializer_list<Element> columns) : Matrix(first(columns).ring(), first(columns).rank(), columns) {}
    /// Empty if more primes are needed.
    static std::optional<Matrix> reconstruct(const Ring &ring, const std::vector<Matrix> &images) {
        return detail::maybe<Matrix>(syz_matrix_reconstruct, ring, detail::pointers(images), images.size());
    }

    Ring ring() const { return detail::make<Ring>(syz_matrix_ring, *this); }
    size_t row_count() const { return syz_matrix_row_count(get()); }
    size_t column_count() const { return syz_matrix_column_count(get()); }
    Element column(size_t index) const { return detail::make<Element>(syz_matrix_column, *this, index); }
    std::vector<Element> columns() const {
        std::vector<Element> result;
        for (size_t index = 0; index < column_count(); ++index) result.push_back(column(index));
        return result;
    }
    Matrix transpose() const { return detail::make<Matrix>(syz_matrix_transpose, *this); }
    Matrix normal_form(syz_flags flags = 0) const { return detail::make<Matrix>(syz_matrix_normal_form, *this, flags); }
    Matrix fork_ideal(size_t column, syz_flags flags = 0) const {
        return detail::make<Matrix>(syz_matrix_fork_ideal, *this, column, flags);
    }

    friend bool operator==(const Matrix &a, const Matrix &b) { return syz_matrix_equal(a.get(), b.get()); }
    friend bool operator!=(const Matrix &a, const Matrix &b) { return !(a == b); }
    /// Prints the columns, as {[x, 1], [y, 0]}.
    friend std::ostream &operator<<(std::ostream &out, const Matrix &a) {
        std::string text;
        for (const Element &column : a.columns()) text += (text.empty() ? "" : ", ") + column.to_string();
        return out << "{" + text + "}";
    }
    friend Matrix operator+(const Matrix &a, const Matrix &b) { return detail::make<Matrix>(syz_matrix_add, a, b); }
    friend Matrix operator-(const Matrix &a, const Matrix &b) {
        return detail::make<Matrix>(syz_matrix_subtract, a, b);
    }
    friend Matrix operator*(const Matrix &a, const Matrix &b) {
        return detail::make<Matrix>(syz_matrix_multiply, a, b);
    }
    /// A polynomial on the left scales the matrix; an element on the right is a vector.
    friend Matrix operator*(const Element &f, const Matrix &a) { return detail::make<Matrix>(syz_matrix_scale, a, f); }
    friend Element operator*(const Matrix &a, const Element &y) {
        return detail::make<Element>(syz_matrix_apply, a, y);
    }
    friend Matrix operator-(const Matrix &a) { return Element(a.ring(), "-1") * a; }

private:
    static const Element &first(std::initializer_list<Element> columns) {
        if (columns.size() == 0) throw Error(SYZ_ERROR_ARGUMENT, "an empty matrix needs a ring and a row count");
        return *columns.begin();
    }
};

inline Ring Ring::quotient(const Matrix &ideal, syz_flags flags) {
    return detail::make<Ring>(syz_ring_new_quotient, ideal, flags);
}

/// The answer to A * y = b, whether or not there is a solution.
class Solution : public detail::Handle<syz_solution> {
public:
    using Handle::Handle;
    bool exists() const { return syz_solution_exists(get()); }
    explicit operator bool() const { return exists(); }
    Element particular() const { return detail::make<Element>(syz_solution_particular, *this); }
    Element unit() const { return detail::make<Element>(syz_solution_unit, *this); }
    Element remainder() const { return detail::make<Element>(syz_solution_remainder, *this); }
    Matrix kernel() const { return detail::make<Matrix>(syz_solution_kernel, *this); }
    Matrix multiples() const { return detail::make<Matrix>(syz_solution_multiples, *this); }
    Matrix conditions() const { return detail::make<Matrix>(syz_solution_conditions, *this); }
};

/// unit * element = divisors * quotients + remainder.
struct Division {
    Element quotients, remainder, unit;
};

namespace detail {
template <class Result, class F, class... A> Result make_three(F function, const A &...arguments) {
    Out<syz_element> a, b, c;
    Call::run(function, arguments..., &a.raw, &b.raw, &c.raw);
    return {a.take<Element>(), b.take<Element>(), c.take<Element>()};
}
} // namespace detail

class Basis : public detail::Handle<syz_basis> {
public:
    using Handle::Handle;
    explicit Basis(const Matrix &a, syz_flags flags = 0) : Basis(detail::make<Basis>(syz_basis_new, a, flags)) {}
    static Basis truncated(const Matrix &a, uint32_t degree, syz_flags flags = 0) {
        return detail::make<Basis>(syz_basis_new_truncated, a, degree, flags);
    }

    int32_t completeness() const { return syz_basis_completeness(get()); }
    Matrix elements() const { return detail::make<Matrix>(syz_basis_elements, *this); }
    Matrix transformation() const { return detail::make<Matrix>(syz_basis_transformation, *this); }
    Matrix inverse_transformation() const { return detail::make<Matrix>(syz_basis_inverse_transformation, *this); }
    Element reduce(const Element &f) const { return detail::make<Element>(syz_basis_reduce, *this, f); }
    bool contains(const Element &f) const { return detail::make<bool>(syz_basis_contains, *this, f); }
    Division divide(const Element &f) const { return detail::make_three<Division>(syz_basis_divide, *this, f); }
    Solution lift(const Element &target) const { return detail::make<Solution>(syz_basis_lift, *this, target); }
    int64_t quotient_dimension() const { return detail::make<int64_t>(syz_basis_quotient_dimension, *this); }
    int64_t krull_dimension() const { return detail::make<int64_t>(syz_basis_krull_dimension, *this); }
    int64_t degree() const { return detail::make<int64_t>(syz_basis_degree, *this); }
    Matrix standard_monomials() const { return detail::make<Matrix>(syz_basis_standard_monomials, *this); }
    Element hilbert_numerator() const { return detail::make<Element>(syz_basis_hilbert_numerator, *this); }
    Matrix tangent_cone() const { return detail::make<Matrix>(syz_basis_tangent_cone, *this); }
    Matrix conditions() const { return detail::make<Matrix>(syz_basis_conditions, *this); }
};

inline Solution solve(const Matrix &a, const Element &target, syz_flags flags = 0) {
    return detail::make<Solution>(syz_solve, a, target, flags);
}
inline Matrix kernel(const Matrix &a, syz_flags flags = 0) { return detail::make<Matrix>(syz_kernel, a, flags); }
inline Division divide(const Element &f, const Matrix &list) {
    return detail::make_three<Division>(syz_divide, f, list);
}
inline Element s_vector(const Element &a, const Element &b) { return detail::make<Element>(syz_s_vector, a, b); }
inline bool is_basis(const Matrix &list) { return detail::make<bool>(syz_is_basis, list); }
inline Matrix pair_syzygies(const Matrix &list) { return detail::make<Matrix>(syz_pair_syzygies, list); }
inline bool contains(const Matrix &a, const Matrix &b, syz_flags flags = 0) {
    return detail::make<bool>(syz_contains, a, b, flags);
}
inline bool same_module(const Matrix &a, const Matrix &b, syz_flags flags = 0) {
    return detail::make<bool>(syz_same_module, a, b, flags);
}
inline Matrix intersect(const Matrix &a, const Matrix &b, syz_flags flags = 0) {
    return detail::make<Matrix>(syz_intersect, a, b, flags);
}
inline Matrix quotient(const Matrix &a, const Matrix &b, syz_flags flags = 0) {
    return detail::make<Matrix>(syz_quotient, a, b, flags);
}
inline Matrix saturate(const Matrix &a, const Matrix &ideal, syz_flags flags = 0) {
    return detail::make<Matrix>(syz_saturate, a, ideal, flags);
}
inline Matrix eliminate(const Matrix &a, const std::string &variables, syz_flags flags = 0) {
    return detail::make<Matrix>(syz_eliminate, a, variables, flags);
}
inline bool radical_contains(const Matrix &ideal, const Element &f, syz_flags flags = 0) {
    return detail::make<bool>(syz_radical_contains, ideal, f, flags);
}

/// pow(f, exponent) = ideal * cofactors.
struct RadicalCertificate {
    uint32_t exponent;
    Element cofactors;
};

inline std::optional<RadicalCertificate> radical_certificate(const Matrix &ideal, const Element &f,
                                                             syz_flags flags = 0) {
    uint32_t exponent = 0;
    auto cofactors = detail::maybe<Element>(syz_radical_certificate, ideal, f, flags, &exponent);
    if (!cofactors) return std::nullopt;
    return RadicalCertificate{exponent, *cofactors};
}

/// Vectors of power series, as far as they are known.
class Series : public detail::Handle<syz_series> {
public:
    /// The terms of one series that have exactly this degree, or nothing if there are none.
    using Source = std::function<std::optional<Element>(size_t index, uint32_t degree)>;

    using Handle::Handle;
    Series(const Ring &ring, size_t rank, size_t count, const std::optional<Matrix> &supports = std::nullopt,
           syz_flags flags = 0)
        : Series(detail::make<Series>(syz_series_new, ring, rank, count, supports ? supports->get() : nullptr,
                                      flags)) {}

    /// If the source throws, the call stops and throws the same.
    Series extend(uint32_t bound, const Source &source) const {
        Request request{source, nullptr};
        try {
            return detail::make<Series>(syz_series_extend, *this, bound, &supply, &request);
        } catch (const Error &) {
            if (request.thrown) std::rethrow_exception(request.thrown);
            throw;
        }
    }
    int64_t degree() const { return syz_series_degree(get()); }
    Basis basis() const { return detail::make<Basis>(syz_series_basis, *this); }

private:
    struct Request {
        const Source &source;
        std::exception_ptr thrown;
    };
    static syz_status supply(void *user, size_t index, uint32_t degree, syz_element **out) noexcept {
        auto &request = *static_cast<Request *>(user);
        try {
            // The library frees the handle that it gets, so it gets a copy.
            if (auto part = request.source(index, degree)) {
                detail::Call::run(syz_element_convert, *part, part->ring(), out);
            }
            return SYZ_OK;
        } catch (...) {
            request.thrown = std::current_exception();
            return SYZ_ERROR_CANCELLED;
        }
    }
};

/// The zeros are numerators(t) / polynomial'(t) at the roots t of the polynomial, where form = t.
struct Representation {
    Element form, polynomial, numerators;
};

class Zeros : public detail::Handle<syz_zeros> {
public:
    using Handle::Handle;
    explicit Zeros(const Matrix &ideal, uint32_t bits = 64, syz_flags flags = 0)
        : Zeros(detail::make<Zeros>(syz_zeros_new, ideal, bits, flags)) {}

    int64_t dimension() const { return syz_zeros_dimension(get()); }
    int64_t count() const { return syz_zeros_count(get()); }
    int64_t real_count() const { return syz_zeros_real_count(get()); }
    size_t point_count() const { return syz_zeros_point_count(get()); }
    int64_t multiplicity(size_t index) const { return detail::make<int64_t>(syz_zeros_multiplicity, *this, index); }
    std::optional<Element> exact(size_t index) const { return detail::maybe<Element>(syz_zeros_exact, *this, index); }
    Matrix box(size_t index) const { return detail::make<Matrix>(syz_zeros_box, *this, index); }
    Matrix triangular() const { return detail::make<Matrix>(syz_zeros_triangular, *this); }
    std::vector<std::complex<double>> approximate(size_t index) const {
        const size_t count = box(index).row_count();
        std::vector<double> real(count), imaginary(count);
        detail::Call::run(syz_zeros_approximate, *this, index, real.data(), imaginary.data());
        std::vector<std::complex<double>> point;
        for (size_t k = 0; k < count; ++k) point.emplace_back(real[k], imaginary[k]);
        return point;
    }
    std::optional<Representation> representation() const {
        auto result = detail::make_three<Representation>(syz_zeros_representation, *this);
        if (!result.form.get()) return std::nullopt;
        return result;
    }
};

} // namespace syzygy

#endif // SYZYGY_HPP
