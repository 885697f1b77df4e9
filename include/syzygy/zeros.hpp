// The zeros of polynomial systems. Include <syzygy.hpp>, not this file.
// SPDX-License-Identifier: LGPL-3.0-or-later

#ifndef SYZYGY_ZEROS_HPP
#define SYZYGY_ZEROS_HPP

#include "modules.hpp"

#include <complex>

namespace syzygy {

/// The zeros are numerators(t) / polynomial'(t) at the roots t of the polynomial, where form = t.
struct Representation {
    Element form, polynomial, numerators;
};

struct Embedding;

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
    /// Nothing past the last embedding of the number field.
    inline std::optional<Embedding> embedded(size_t index) const;
};

/// A box around the values of a number field's generators, and the zeros for those values.
struct Embedding {
    Matrix generators;
    Zeros zeros;
};

inline std::optional<Embedding> Zeros::embedded(size_t index) const {
    detail::Out<syz_matrix> generators;
    detail::Out<syz_zeros> zeros;
    detail::Call::run(syz_zeros_embedded, *this, index, &generators.raw, &zeros.raw);
    if (!zeros.raw) return std::nullopt;
    return Embedding{generators.take<Matrix>(), zeros.take<Zeros>()};
}

} // namespace syzygy

#endif // SYZYGY_ZEROS_HPP
