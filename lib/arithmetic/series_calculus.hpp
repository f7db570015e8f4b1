#pragma once

// What the functions of a series are built from. Each satisfies a differential equation v' = g·u', whose
// coefficient n - 1 gives v_n from earlier ones. The range of u must lie strictly inside the function's
// domain.
#include "arithmetic/pack.hpp"
#include "arithmetic/series.hpp"

namespace certquad::detail {

/// The series of a function of u, with only its value so far.
template <class T>
Series<T> started(const Series<T>& u, const T& value) {
  Series<T> v = Series<T>::reserved(u.order, u.size() == 1 ? 1 : u.order + 1);
  v.terms.push_back(value);
  return v;
}

/// Coefficient n of a function whose derivative is g·slope, times the sign.
template <class T>
T antiderivative_term(const Series<T>& g, const Series<T>& slope, std::size_t n, double sign = 1) {
  return product_term(slope, g, n - 1) / T(sign * static_cast<double>(n));
}

template <class T>
Series<T> antiderivative(const T& value, const Series<T>& slope) {
  return tabulate<T>(slope.order + 1, slope.size() + 1, [&](std::size_t n) {
    return n == 0 ? value : slope.terms[n - 1] / T(static_cast<double>(n));
  });
}

/// s' = c·u' and c' = sign·s·u': the circular functions for sign -1, the hyperbolic ones for +1.
template <class T>
SineCosine<Series<T>> sine_cosine_series(const Series<T>& u, const SineCosine<T>& values, double sign) {
  SineCosine<Series<T>> v{started(u, values.sine), started(u, values.cosine)};
  const Series<T> slope = derivative(u);
  for (std::size_t n = 1; n <= u.order; ++n) {
    v.sine.terms.push_back(antiderivative_term(v.cosine, slope, n));
    v.cosine.terms.push_back(antiderivative_term(v.sine, slope, n, sign));
  }
  return v;
}

/// u^p with the given value. From v'·u = p·u'·v: n·u₀·v_n = Σ (p·j - (n - j))·u_j·v_(n-j), for j from 1.
template <class T>
Series<T> power_series(const Series<T>& u, const T& p, const T& value) {
  Series<T> v = started(u, value);
  if (u.size() == 1) return v;
  const T next = p + T(1.0);
  for (std::size_t n = 1; n <= u.order; ++n) {
    const T count(static_cast<double>(n));
    T sum = (next - count) * u.terms[1] * v.terms[n - 1];
    for (std::size_t j = 2; j <= n && j < u.size(); ++j) {
      sum = sum + (next * T(static_cast<double>(j)) - count) * u.terms[j] * v.terms[n - j];
    }
    v.terms.push_back(sum / (count * u.value()));
  }
  return v;
}

template <class T>
Series<T> sqrt(const Series<T>& u) {
  return power_series(u, T(0.5), sqrt(u.value()));
}

}  // namespace certquad::detail
