// Components, radicals, general solutions and factors. Include <syzygy.hpp>, not this file.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef SYZYGY_DECOMPOSITIONS_HPP
#define SYZYGY_DECOMPOSITIONS_HPP

#include "modules.hpp"

namespace syzygy {

/// The dimension and the degree of a prime, and whether it contains another.
struct Invariants {
    int64_t dimension, degree;
    bool is_embedded;
};

/// The values have a column of numerators and one of denominators. They exist if each equation is linear.
struct GeneralSolution {
    std::vector<bool> is_free;
    Matrix equations, conditions;
    std::optional<Matrix> values;
};

class Decomposition : public detail::Handle<syz_decomposition> {
public:
    using Handle::Handle;
    size_t count() const { return syz_decomposition_count(get()); }
    Matrix prime(size_t index) const { return detail::make<Matrix>(syz_decomposition_prime, *this, index); }
    Matrix component(size_t index) const { return detail::make<Matrix>(syz_decomposition_component, *this, index); }
    Invariants invariants(size_t index) const {
        Invariants own{};
        detail::Call::run(syz_decomposition_invariants, *this, index, &own.dimension, &own.degree, &own.is_embedded);
        return own;
    }
    GeneralSolution solution(size_t index) const {
        const size_t variables = prime(index).ring().variable_count();
        const auto is_free = std::make_unique<bool[]>(variables);
        detail::Out<syz_matrix> equations, conditions;
        auto values = detail::maybe<Matrix>(syz_decomposition_solution, *this, index, is_free.get(), &equations.raw,
                                            &conditions.raw);
        return {std::vector<bool>(is_free.get(), is_free.get() + variables), equations.take<Matrix>(),
                conditions.take<Matrix>(), values};
    }
};

inline Decomposition minimal_primes(const Matrix &ideal, syz_flags flags = 0) {
    return detail::make<Decomposition>(syz_minimal_primes, ideal, flags);
}
inline Decomposition primary_decomposition(const Matrix &a, syz_flags flags = 0) {
    return detail::make<Decomposition>(syz_primary_decomposition, a, flags);
}
inline Decomposition equidimensional_parts(const Matrix &a, syz_flags flags = 0) {
    return detail::make<Decomposition>(syz_equidimensional_parts, a, flags);
}
inline Matrix radical(const Matrix &ideal, syz_flags flags = 0) {
    return detail::make<Matrix>(syz_radical, ideal, flags);
}
inline bool is_radical(const Matrix &ideal, syz_flags flags = 0) {
    return detail::make<bool>(syz_is_radical, ideal, flags);
}
inline bool is_prime(const Matrix &ideal, syz_flags flags = 0) {
    return detail::make<bool>(syz_is_prime, ideal, flags);
}

/// The constant, times each factor to its exponent.
struct Factorization {
    Element constant;
    std::vector<std::pair<Element, uint32_t>> factors;
};

inline Factorization factor(const Element &f, syz_flags flags = 0) {
    const auto found = detail::make<detail::Handle<syz_factorization>>(syz_factor, f, flags);
    Factorization result{detail::make<Element>(syz_factorization_constant, found), {}};
    for (size_t index = 0; index < syz_factorization_count(found.get()); ++index) {
        detail::Out<syz_element> base;
        const auto exponent = detail::make<uint32_t>(syz_factorization_factor, found, index, &base.raw);
        result.factors.emplace_back(base.take<Element>(), exponent);
    }
    return result;
}

} // namespace syzygy

#endif // SYZYGY_DECOMPOSITIONS_HPP
