#include "api/branch_trace.hpp"

#include <fmt/format.h>

#include <set>

#include "api/access.hpp"
#include "expression/straight_line.hpp"
#include "methods/point.hpp"

namespace certquad::detail {
namespace {

/// The values that a variable may have on a path: a superset, so no path is lost.
class Stretch {
 public:
  /// Keeps the x with side·x above the level, or on it unless the bound is strict.
  void keep_above(int side, const Rational& level, bool is_strict) {
    std::optional<End>& end = side > 0 ? least_ : least_negated_;
    if (!end || level > end->level || (level == end->level && is_strict)) end = End{level, is_strict};
  }

  /// Keeps the x at which "line < 0" has that truth. Requires a slope.
  void keep(const StraightLine& line, bool is_negative) {
    const int side = is_negative ? -sgn(line.slope) : sgn(line.slope);
    keep_above(side, -side * line.intercept / line.slope, is_negative);
  }

  [[nodiscard]] bool is_empty() const {
    if (!least_ || !least_negated_) return false;
    const int overlap = sgn(Rational(-least_negated_->level - least_->level));
    return overlap < 0 || (overlap == 0 && (least_->is_strict || least_negated_->is_strict));
  }

  /// The truth of "line < 0", if it is the same throughout.
  [[nodiscard]] std::optional<bool> decides(const StraightLine& line) const {
    if (line.slope == 0) return line.intercept < 0;
    for (const bool truth : {false, true}) {
      Stretch contrary = *this;
      contrary.keep(line, !truth);
      if (contrary.is_empty()) return truth;
    }
    return std::nullopt;
  }

 private:
  struct End {
    Rational level;
    bool is_strict;
  };

  std::optional<End> least_;
  std::optional<End> least_negated_;
};

Interval enclosure_of(const Constant& constant) {
  constexpr double largest = std::numeric_limits<double>::max();
  try {
    const WorkingPrecision precision(double_double_bits);
    const Limit limit = Access::data(constant).limit({}, "a limit");
    if (limit.point) return to_interval(limit.point->precise());
    return Interval(largest, infinity) * Interval(limit.direction);
  } catch (const InputError&) {
    return entire<Interval>();  // it uses a parameter, or it is refused later
  }
}

Stretch stretch_between(const Constant& a, const Constant& b) {
  const Interval range = hull(enclosure_of(a), enclosure_of(b));
  Stretch stretch;
  if (range.lower() > -infinity) stretch.keep_above(1, range.lower(), false);
  if (range.upper() < infinity) stretch.keep_above(-1, -range.upper(), false);
  return stretch;
}

/// Compares two trees that share nodes, each pair of nodes once.
class Likeness {
 public:
  bool operator()(const SyntaxPtr& a, const SyntaxPtr& b) {
    if (a == b) return true;
    if (a->form != b->form || a->depth != b->depth || a->name != b->name) return false;
    if (a->form == Form::number) return a->value == b->value;
    return !seen_.emplace(a.get(), b.get()).second ||
           std::ranges::equal(a->operands, b->operands, std::ref(*this));
  }

 private:
  /// A difference ends the whole comparison, so these were found alike.
  std::set<std::pair<const Syntax*, const Syntax*>> seen_;
};

[[noreturn]] void fail_unrepeatable() {
  throw InputError(
      "the function took different steps when it was called again; its value must depend on its arguments "
      "alone");
}

}  // namespace

class BranchTrace::Paths {
 public:
  explicit Paths(const std::vector<Variable>& variables) {
    for (const auto& [name, limits] : variables) {
      variables_.push_back(name);
      ranges_.push_back(limits ? stretch_between(limits->first, limits->second) : Stretch());
    }
    stretches_ = ranges_;
  }

  bool is_less(const SyntaxPtr& a, const SyntaxPtr& b) {
    const SyntaxPtr test = make_node(Form::less, {a, b});
    const auto [line, stretch] = line_in_one_variable(*make_node(Form::subtract, {a, b}));
    if (const std::optional<bool> known = line ? stretch->decides(*line) : earlier_answer(test))
      return *known;
    if (passed_ == forks_.size()) {
      add_fork(test);
    } else if (!Likeness()(test, forks_[passed_].test)) {
      fail_unrepeatable();
    }
    const bool answer = forks_[passed_++].answer;
    if (line) stretch->keep(*line, answer);
    return answer;
  }

  bool start_next_path() {
    if (passed_ != forks_.size()) fail_unrepeatable();
    steps_.emplace_back();
    for (; !forks_.empty() && !forks_.back().answer; forks_.pop_back()) steps_.push_back(forks_.back().test);
    if (!forks_.empty()) forks_.back().answer = false;
    passed_ = 0;
    stretches_ = ranges_;
    return !forks_.empty();
  }

  [[nodiscard]] SyntaxPtr joined(const std::vector<Term>& values) const {
    std::vector<SyntaxPtr> stack;
    std::size_t taken = 0;
    for (const SyntaxPtr& test : steps_) {
      if (!test) {
        stack.push_back(Access::node(values.at(taken++)));
        continue;
      }
      const SyntaxPtr otherwise = stack.back();
      stack.pop_back();
      stack.back() = make_node(Form::choice, {test, stack.back(), otherwise});
    }
    return stack.at(0);
  }

 private:
  /// The paths on which the test holds are run first.
  struct Fork {
    SyntaxPtr test;
    bool answer = true;
  };

  /// With the stretch of that variable.
  std::pair<std::optional<StraightLine>, Stretch*> line_in_one_variable(const Syntax& node) {
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      if (std::optional<StraightLine> line = as_straight_line(node, variables_[i]))
        return {std::move(line), &stretches_[i]};
    }
    return {};
  }

  [[nodiscard]] std::optional<bool> earlier_answer(const SyntaxPtr& test) const {
    for (std::size_t i = 0; i < passed_; ++i) {
      if (Likeness()(test, forks_[i].test)) return forks_[i].answer;
    }
    return std::nullopt;
  }

  void add_fork(const SyntaxPtr& test) {
    if (++paths_ > most_paths) {
      throw InputError(
          fmt::format("the function has more than {} paths through its comparisons of {}. Choices that are "
                      "written as functions, such as where, min, max and floor, add none; a loop needs a "
                      "count that does not depend on the variable",
                      most_paths, fmt::join(variables_, " and ")));
    }
    forks_.push_back({test});
  }

  std::vector<std::string> variables_;
  std::vector<Stretch> ranges_;
  std::vector<Stretch> stretches_;
  /// Those of the present path, of which this run has passed some.
  std::vector<Fork> forks_;
  std::size_t passed_ = 0;
  std::size_t paths_ = 1;
  /// The tree in postfix order: null for the value of a path, and a test for a choice between the last two.
  std::vector<SyntaxPtr> steps_;
};

BranchTrace::BranchTrace(const std::vector<Variable>& variables)
    : paths_(in_float_environment([&] { return std::make_unique<Paths>(variables); })) {}

BranchTrace::~BranchTrace() = default;

bool BranchTrace::is_less(const Term& a, const Term& b) {
  return paths_->is_less(Access::node(a), Access::node(b));
}

bool BranchTrace::start_next_path() { return paths_->start_next_path(); }

Term BranchTrace::joined(const std::vector<Term>& values) const {
  return Access::term(paths_->joined(values));
}

}  // namespace certquad::detail
