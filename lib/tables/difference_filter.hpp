#pragma once

// Quick looks at divided differences, which spare most of them the exact comparison. No refusal rests on
// this.
#include <span>
#include <vector>

#include "tables/derivative_bounds.hpp"
#include "tables/divided_differences.hpp"

namespace certquad::detail {

inline constexpr std::array<int, table_orders> small_factorials{1, 1, 2, 6, 24, 120, 720};

/// What is given at one point: f and its derivatives, or null.
struct PointData {
  const Exact* place = nullptr;
  std::array<const ExactInterval*, table_orders - 1> derivatives{};
};

/// Rising or falling points, which lie at their place times `unit`. Differences are taken of the derivative
/// of order `lowest`, with up to `depth` orders from that one on.
struct GivenData {
  std::span<const PointData> points;
  const ExactInterval* unit = nullptr;
  std::size_t lowest = 0;
  std::size_t depth = table_orders;

  [[nodiscard]] const ExactInterval& value(std::size_t point, std::size_t r) const {
    return *points[point].derivatives.at(lowest + r);
  }
  [[nodiscard]] Exact distance(std::size_t from, std::size_t to) const {
    return *points[to].place - *points[from].place;
  }
};

/// Whether a difference is within its bounds for all values that the data allow, for some, or perhaps for
/// none.
enum class Agreement : std::uint8_t { certain, possible, doubtful };

/// Roughly the least and greatest mean of one derivative, and the most that uncertainty moves any.
struct DifferenceSpan {
  double least = infinity;
  double greatest = -infinity;
  double uncertainty = 0;
};
using DifferenceSpans = std::array<DifferenceSpan, table_orders>;

/// The differences of neighbouring knots. It keeps its working space from one load to the next.
class DifferenceFilter {
 public:
  /// What `data` points to must live until the next load.
  void load(const GivenData& data);

  [[nodiscard]] const GivenData& data() const { return data_; }
  [[nodiscard]] std::size_t knots() const { return knots_.size(); }
  [[nodiscard]] Knots window(std::size_t first, std::size_t size) const;

  /// Within one load, `size` must not fall.
  Agreement agreement(std::size_t first, std::size_t size, const OrderBounds& bounds);
  void widen(DifferenceSpans& spans);

 private:
  /// A value is held as its exact rise from the point before, so that an offset costs no digits.
  struct RoughKnot {
    std::size_t point;
    std::size_t order;
    double step = 0;
    double lower = 0;
    double width = 0;
  };

  struct RoughMean {
    double centre = 0;
    double radius = 0;
    /// Far more than its rounding error; NaN if doubles cannot hold it.
    double doubt = 0;
  };

  /// The differences of one size, at the centres of the data, where doubles cancel too many digits.
  template <class Number>
  struct FineTable {
    std::vector<Number> differences;
    std::size_t size = 0;
  };

  void convert();
  RoughMean rough_mean(std::size_t first, std::size_t size);
  void choose_fine_numbers();
  /// How far the centre of that mean lies beyond the nearer bound; negative within them.
  template <class Number, class Convert>
  double fine_excess(FineTable<Number>& table, const Convert& number, std::size_t first, std::size_t size,
                     const OrderBounds& bounds) const;

  GivenData data_;
  std::vector<RoughKnot> knots_;
  bool is_converted_ = false;
  /// Short exact data get rationals, as their differences often equal a bound. Others get floats for this
  /// many bits.
  std::optional<int> data_bits_;
  FineTable<Rational> rationals_;
  FineTable<mpf_class> floats_;
};

}  // namespace certquad::detail
