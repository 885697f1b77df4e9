// Rings, elements and matrices. Include <syzygy.hpp>, not this file.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef SYZYGY_ALGEBRA_HPP
#define SYZYGY_ALGEBRA_HPP

#include "context.hpp"

#include <algorithm>
#include <initializer_list>
#include <ostream>

namespace syzygy {

class Matrix;

class Ring : public detail::Handle<syz_ring> {
public:
    using Handle::Handle;
    Ring(const std::string &coefficients, const std::string &variables, const std::string &order = "grevlex")
        : Ring(detail::make<Ring>(syz_ring_new, coefficients, variables, order)) {}
    static Ring quotient(const Matrix &ideal, syz_flags flags = 0);
    /// Each grading has a weight for every variable.
    Ring with_weights(const std::vector<std::vector<int64_t>> &gradings) const {
        std::vector<int64_t> all;
        for (const auto &grading : gradings) {
            detail::check_length("weights", grading.size(), variable_count());
            all.insert(all.end(), grading.begin(), grading.end());
        }
        return detail::make<Ring>(syz_ring_with_weights, *this, all, gradings.size());
    }

    size_t variable_count() const { return syz_ring_variable_count(get()); }
    size_t parameter_count() const { return syz_ring_parameter_count(get()); }
    std::string coefficients() const { return detail::make<std::string>(syz_ring_coefficients, *this); }
    std::string variables() const { return detail::make<std::string>(syz_ring_variables, *this); }
    std::string parameters() const { return detail::make<std::string>(syz_ring_parameters, *this); }
    std::string order() const { return detail::make<std::string>(syz_ring_order, *this); }
    std::vector<std::vector<int64_t>> weights() const {
        std::vector<std::vector<int64_t>> gradings(syz_ring_grading_count(get()));
        std::vector<int64_t> all(gradings.size() * variable_count());
        detail::Call::run(syz_ring_weights, *this, all.data());
        for (size_t k = 0; k < all.size(); ++k) gradings[k / variable_count()].push_back(all[k]);
        return gradings;
    }

    friend bool operator==(const Ring &a, const Ring &b) { return syz_ring_equal(a.get(), b.get()); }
    friend bool operator!=(const Ring &a, const Ring &b) { return !(a == b); }
};

namespace detail {
inline size_t degree_size(const Ring &ring) { return std::max<size_t>(syz_ring_grading_count(ring.get()), 1); }
} // namespace detail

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
        return detail::make<Element>(syz_element_from_terms, ring, rank, terms.positions, terms.exponents,
                                     terms.numerators, terms.denominators, count);
    }
    static Element from_big_terms(const Ring &ring, size_t rank, const BigTerms &terms) {
        const size_t count = terms.positions.size();
        detail::check_length("exponents", terms.exponents.size(), count * width(ring));
        detail::check_length("sizes", terms.sizes.size(), 2 * count);
        return detail::make<Element>(syz_element_from_big_terms, ring, rank, terms.positions, terms.exponents,
                                     terms.sizes, count, terms.bytes, terms.bytes.size());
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
        detail::Call::run(syz_element_to_terms, *this, terms.positions.data(), terms.exponents.data(),
                          terms.numerators.data(), terms.denominators.data(), count);
        return terms;
    }
    BigTerms to_big_terms() const {
        const auto [count, byte_count] = counts();
        BigTerms terms{std::vector<size_t>(count), std::vector<uint32_t>(count * width(ring())),
                       std::vector<int64_t>(2 * count), std::vector<uint8_t>(byte_count)};
        detail::Call::run(syz_element_to_big_terms, *this, terms.positions.data(), terms.exponents.data(),
                          terms.sizes.data(), count, terms.bytes.data(), byte_count);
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
inline Element s_vector(const Element &a, const Element &b) {
    return detail::make<Element>(syz_element_s_vector, a, b);
}

/// Each row or column has a number for every grading of the ring, or one if it has none.
struct Degrees {
    std::vector<int64_t> rows, columns;
};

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
    Matrix with_degrees(const std::vector<int64_t> &rows) const {
        detail::check_length("degrees", rows.size(), row_count() * detail::degree_size(ring()));
        return detail::make<Matrix>(syz_matrix_with_degrees, *this, rows);
    }
    /// Empty if the matrix is not graded.
    std::optional<Degrees> degrees() const {
        const size_t size = detail::degree_size(ring());
        Degrees own{std::vector<int64_t>(row_count() * size), std::vector<int64_t>(column_count() * size)};
        if (!detail::make<bool>(syz_matrix_degrees, *this, own.rows.data(), own.columns.data())) return std::nullopt;
        return own;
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

} // namespace syzygy

#endif // SYZYGY_ALGEBRA_HPP
