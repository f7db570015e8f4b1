#pragma once

// An integral from the caller's own values and derivative enclosures. See docs/files.md.
#include <concepts>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "certquad/options.hpp"
#include "certquad/result.hpp"

namespace certquad {

/// One cell of a table: nothing, a number, two ends, or text such as "0.1", "1/3", "[1, 2]" or "1.5 +/-
/// 0.01". A floating-point number stands for its exact binary value. `enclose` checks the text.
class Quantity {
 public:
  Quantity() = default;
  Quantity(std::string text);
  Quantity(const char* text) : Quantity(std::string(text)) {}
  Quantity(double value);
  template <std::integral Integer>
  Quantity(Integer value) : Quantity(std::to_string(value) + "/1") {}
  Quantity(double lower, double upper);
  /// It would be rounded.
  Quantity(long double value) = delete;

  /// The cell as a file would hold it.
  [[nodiscard]] std::string_view text() const { return text_ ? *text_ : std::string_view(); }

 private:
  std::shared_ptr<const std::string> text_;
};

/// One panel. Set the fields by name; they are the columns of `certquad panels`.
struct PanelRow {
  Quantity a{}, b{};
  /// f at a, at the midpoint and at b.
  Quantity fa{}, fm{}, fb{};
  /// Derivatives at the ends. f' may be left out between equal panels, and the others anywhere.
  Quantity d1a{}, d1b{}, d2a{}, d2b{}, d3a{}, d3b{}, d4a{}, d4b{}, d5a{}, d5b{};
  /// Bounds on the derivative of each order across the panel; any subset.
  Quantity lo0{}, hi0{}, lo1{}, hi1{}, lo2{}, hi2{}, lo3{}, hi3{}, lo4{}, hi4{}, lo5{}, hi5{}, lo6{}, hi6{};
  /// An enclosure of the panel's integral, where the rule cannot give one.
  Quantity integral{};
};

struct PanelOptions {
  /// Or "simpson" or "trapezoid", which need no f'.
  std::string rule = "corrected-simpson";
  Bounds bounds = Bounds::all;
  std::optional<int> k{};
  /// Widens each plain decimal that is given as text, but for a and b, by half a unit of its last digit.
  bool rounded = false;
};

/// Encloses the integral over panels that fit together, in any order. The guarantee is conditional on their
/// data being true. Throws an InputError that names the row, from 1, and the column.
Result enclose(const std::vector<PanelRow>& panels, const PanelOptions& options = {});

/// One sample: f at x, and optionally f' there and how far f may be from the truth.
struct SampleRow {
  Quantity x{}, f{}, d1{}, uncertainty{};
};

/// Set the fields by name. They mean what the options of `certquad panels` mean.
struct SampleOptions {
  /// For an order K from 0 to 6, bounds on the K-th derivative across the whole range: {{4, {-1, 1}}}.
  std::vector<std::pair<int, Quantity>> deriv{};
  Quantity uncertainty{};
  Quantity d1a{}, d1b{};
  Quantity step{};
  /// Empty for the tightest, or "trapezoid", "simpson" or "corrected-simpson".
  std::string rule{};
  Bounds bounds = Bounds::all;
  std::optional<int> k{};
  bool rounded = false;
};

/// Encloses the integral from the least x to the greatest, for samples at any steps, rising or falling. The
/// guarantee is conditional on the samples and the bounds being true. Throws an InputError that names the
/// rows, from 1, also where the samples disprove a bound.
Result enclose_samples(const std::vector<SampleRow>& samples, const SampleOptions& options);
/// The same, for two lists of one length.
Result enclose_samples(std::span<const double> x, std::span<const double> f, const SampleOptions& options);

}  // namespace certquad
