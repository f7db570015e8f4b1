#pragma once

// How the numbers of an analysis are printed. Whatever is a bound or an enclosure is rounded outward. These
// need nothing set up, and give the same text on any thread.
#include <optional>

#include "arithmetic/decimal_output.hpp"
#include "bounds/bound.hpp"
#include "evaluation/panel_jets.hpp"

namespace certquad::detail::numbers {

inline constexpr int table_digits = 5;
inline constexpr int estimate_digits = 15;

/// At least x, as "7.6902e-2".
std::string upper_bound(const BigInterval& x);
/// The same to two digits.
std::string size_text(const Magnitude& x);

/// An end of x, outward, without trailing zeros.
std::string lower_text(const BigInterval& x, int digits = table_digits);
std::string upper_text(const BigInterval& x, int digits = table_digits);
/// The same for a rational number, so that a short decimal stays as it is.
std::string lower_text(const Rational& x, int digits);
std::string upper_text(const Rational& x, int digits);
std::string upper_bound(const Rational& x);
/// A share as "0.01%", rounded up.
std::string percent_above(double share);
/// The centre of x, where no bound is claimed.
std::string centre_text(const BigInterval& x, int digits);

/// Outward, with at least that many digits, and more if it takes more to show the width to three.
DecimalInterval decimal_ends(const BigInterval& x, int digits);
std::string enclosure(const BigInterval& x, int digits = table_digits);

/// The digits of x that are certain, up to that many; or an enclosure, if x is too wide to have any.
std::string approximately(const BigInterval& x, int digits = table_digits);
/// The same in the form of upper_bound, for columns.
std::string error_text(const std::optional<BigInterval>& x);

/// A ratio to three digits, as "2.61×"; empty if there is none.
std::string times(const std::optional<BigInterval>& ratio);

/// A short fraction as it is, and anything else to a few digits.
std::string constant_text(const RationalInterval& x);
BigInterval to_big_interval(const RationalInterval& x, int digits);

/// "[0, 0.25]", where no enclosure is claimed.
std::string extent_text(const Panel<BigInterval>& panel);

/// For plots, and no bounds: a double near x, and log10 |x| if x is known well enough to have one.
double nearby_double(const BigInterval& x);
std::optional<double> log_size(const std::optional<BigInterval>& x);

}  // namespace certquad::detail::numbers
