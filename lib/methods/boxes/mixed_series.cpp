#include "methods/boxes/mixed_series.hpp"

#include "regions/unary_step.hpp"
#include "runtime/interrupt.hpp"

namespace certquad::detail {
namespace {

template <class T>
class MixedSweep {
 public:
  using Value = std::optional<MixedSeries<T>>;
  using Orders = PerAxis<std::size_t>;

  MixedSweep(const BoxFormula& f, const Orders& orders, std::size_t highest)
      : f_(f), orders_(orders), highest_(std::max(highest, orders[0] + orders[1] + orders[2])) {
    for (std::size_t i = 0; i <= orders[0]; ++i) {
      for (std::size_t j = 0; j <= orders[1]; ++j) {
        for (std::size_t k = 0; k <= orders[2]; ++k) indices_.push_back({i, j, k});
      }
    }
  }

  Value run(const std::vector<Jet<T>>& constants, const std::vector<T>& shares) && {
    for (const Instruction& step : f_.program->tape()) {
      const Jet<T>& constant = constants[values_.size()];
      if (step.varies) {
        values_.push_back(step.code == Code::variable ? variable(step.axis, shares[step.axis])
                                                      : compute(step));
      } else {
        values_.push_back(constant.domain == Domain::inside ? Value(of(constant.series.value()))
                                                            : std::nullopt);
      }
    }
    return std::move(values_.back());
  }

 private:
  [[nodiscard]] MixedSeries<T> of(const T& constant) const { return {orders_, {constant}}; }

  [[nodiscard]] MixedSeries<T> variable(std::size_t axis, const T& share) const {
    const T length = f_.template length<T>(axis);
    MixedSeries<T> x = of(intersection(T(f_.sides[axis].from) + length * share, T(f_.sides[axis].range())));
    Orders first{};
    first[axis] = 1;
    if (orders_[axis] == 0) return x;
    x.terms.resize(static_cast<std::size_t>(std::ranges::find(indices_, first) - indices_.begin()), T(0.0));
    x.terms.push_back(length);
    return x;
  }

  [[nodiscard]] MixedSeries<T> sum(MixedSeries<T> a, const MixedSeries<T>& b) const {
    a.terms.resize(std::max(a.terms.size(), b.terms.size()), T(0.0));
    for (std::size_t i = 0; i < b.terms.size(); ++i) a.terms[i] = a.terms[i] + b.terms[i];
    a.smoothness = a.smoothness & b.smoothness;
    return a;
  }

  /// Places add up as indices do, while those stay within the orders.
  [[nodiscard]] MixedSeries<T> product(const MixedSeries<T>& a, const MixedSeries<T>& b) const {
    MixedSeries<T> result{
        orders_, std::vector<T>(std::min(a.terms.size() + b.terms.size() - 1, indices_.size()), T(0.0)),
        a.smoothness & b.smoothness};
    const auto fits = [&](const Orders& p, const Orders& q) {
      return p[0] + q[0] <= orders_[0] && p[1] + q[1] <= orders_[1] && p[2] + q[2] <= orders_[2];
    };
    for (std::size_t i = 0; i < a.terms.size(); ++i) {
      for (std::size_t j = 0; !is_zero(a.terms[i]) && j < b.terms.size(); ++j) {
        if (fits(indices_[i], indices_[j]) && !is_zero(b.terms[j]))
          result.terms[i + j] = result.terms[i + j] + a.terms[i] * b.terms[j];
      }
    }
    return result;
  }

  [[nodiscard]] MixedSeries<T> negated(const MixedSeries<T>& a) const { return product(of(T(-1.0)), a); }

  /// Horner's rule in u - u₀, as in `compose`. Where a power p passes through zero, its series stops at
  /// floor(p), and the derivatives below p are continuous.
  [[nodiscard]] Value applied(const UnaryStep<T>& step, Value u, bool is_whole_power = false,
                              std::optional<Branch> branch = {}) const {
    if (!u) return std::nullopt;
    check_interrupt();
    const Jet<T> outer = step.taylor(u->terms.front(), highest_ + 1, branch);
    if (outer.domain != Domain::inside || outer.series.order == 0) return std::nullopt;
    Smoothness smoothness = u->smoothness;
    if (outer.series.order <= highest_)
      smoothness =
          smoothness & Smoothness{outer.series.order - (is_whole_power ? 1 : 0), axes_[values_.size()]};
    u->terms.front() = T(0.0);
    const std::size_t last = std::min(orders_[0] + orders_[1] + orders_[2], outer.series.size() - 1);
    MixedSeries<T> result = of(outer.series.coefficient(last));
    for (std::size_t j = last; j-- > 0;) {
      result = product(result, *u);
      result.terms.front() = outer.series.coefficient(j);
    }
    result.smoothness = smoothness;
    return result;
  }

  [[nodiscard]] Value times(const Value& a, const Value& b) const {
    return a && b ? Value(product(*a, *b)) : std::nullopt;
  }

  /// A decided branch may ignore operands, for the reasons given in Sweep.
  [[nodiscard]] Value compute(const Instruction& step) const {
    const Value& a = values_[step.a];
    const Value& b = values_[step.b];
    const Branch branch = step.is_piecewise() ? f_.branches[values_.size()] : Branch{};
    switch (step.code) {
      case Code::negate: return a ? Value(negated(*a)) : std::nullopt;
      case Code::add: return a && b ? Value(sum(*a, *b)) : std::nullopt;
      case Code::subtract: return a && b ? Value(sum(*a, negated(*b))) : std::nullopt;
      case Code::multiply: return times(a, b);
      case Code::divide: return times(a, applied(UnaryStep<T>::reciprocal(), b));
      case Code::function:
      case Code::special: return applied(UnaryStep<T>(step, T(0.0)), a);
      case Code::power:
        return applied(UnaryStep<T>(step, b->terms.front()), a, is_integer(step.number), branch);
      case Code::pow:
        return applied(UnaryStep<T>(Function::exp), times(b, applied(UnaryStep<T>(Function::log), a)));
      default: break;
    }
    if (branch.side == Branch::Side::undecided || std::isnan(branch.whole)) return std::nullopt;
    if (step.code == Code::floor) return of(T(branch.whole));
    return branch.side == Branch::Side::negative ? a : b;
  }

  const BoxFormula& f_;
  Orders orders_;
  std::size_t highest_;
  std::vector<unsigned> axes_ = axes_of_slots(f_.program->tape());
  /// By place.
  std::vector<Orders> indices_;
  std::vector<Value> values_;
};

}  // namespace

template <class T>
std::optional<MixedSeries<T>> mixed_series(const BoxFormula& f, const std::vector<Jet<T>>& constants,
                                           const std::vector<T>& shares, const PerAxis<std::size_t>& orders,
                                           std::size_t highest) {
  return MixedSweep<T>(f, orders, highest).run(constants, shares);
}

template std::optional<MixedSeries<Interval>> mixed_series(const BoxFormula&,
                                                           const std::vector<Jet<Interval>>&,
                                                           const std::vector<Interval>&,
                                                           const PerAxis<std::size_t>&, std::size_t);
template std::optional<MixedSeries<BigInterval>> mixed_series(const BoxFormula&,
                                                              const std::vector<Jet<BigInterval>>&,
                                                              const std::vector<BigInterval>&,
                                                              const PerAxis<std::size_t>&, std::size_t);

}  // namespace certquad::detail
