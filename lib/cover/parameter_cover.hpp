#pragma once

#include "cover/cover.hpp"
#include "cover/parameter_box.hpp"

namespace certquad::detail {

/// The integral with its parameters anywhere in one box.
class BoxIntegral {
 public:
  /// Throws InputError if a limit is no real number there.
  explicit BoxIntegral(ParameterBox box);
  BoxIntegral(const BoxIntegral&) = delete;
  BoxIntegral& operator=(const BoxIntegral&) = delete;
  ~BoxIntegral() = default;

  [[nodiscard]] const ParameterBox& box() const { return box_; }
  [[nodiscard]] const Integrand& integrand() const { return integrand_; }
  [[nodiscard]] const Cover& cover() const { return cover_; }

 private:
  ParameterBox box_;
  Integrand integrand_;
  Cover cover_;
};

/// What is proved for every value of the parameters. It keeps boxes that cover their ranges exactly once,
/// since it alone halves them. A search can only ask for that, and offer pieces for the integral over a box.
class ParameterCover {
 public:
  struct Part {
    ParameterBox box;
    BigInterval value = entire<BigInterval>();
    Magnitude mass{};
    Tally tally{};
  };
  /// The integral does not exist for any value in a box.
  struct Counterexample {
    std::shared_ptr<const BoxIntegral> integral;
    Finding finding;
  };
  /// How much wider than the true spread a hull may be and count as tight: 1%, less what printing adds.
  static constexpr double allowed_excess = 1.0099;

  /// The integrand must outlive it.
  ParameterCover(const Integrand& f, SyntaxPtr a, SyntaxPtr b)
      : parts_{{ParameterBox(f, std::move(a), std::move(b))}} {}
  ParameterCover(const ParameterCover&) = delete;
  ParameterCover& operator=(const ParameterCover&) = delete;
  ~ParameterCover() = default;

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  /// The first half takes the part's place and the second comes last. What held for the part holds for both.
  void halve(std::size_t part);
  /// Closes the cover of the integral over a part's box, and keeps what that proves.
  Finding improve(std::size_t part, const std::shared_ptr<const BoxIntegral>& integral, PieceSum sum);
  /// The same for any box, at best a point, to learn how far the integral varies.
  Finding sample(const std::shared_ptr<const BoxIntegral>& integral, PieceSum sum);

  /// Holds for every value.
  [[nodiscard]] BigInterval outer() const;
  /// Contains the sampled integrals; nothing before the first.
  [[nodiscard]] std::optional<BigInterval> sampled() const;
  /// At most the difference between the greatest and the least integral.
  [[nodiscard]] Magnitude spread() const;
  [[nodiscard]] bool is_tight() const { return width(outer()) <= spread() * allowed_excess; }

  [[nodiscard]] const std::optional<Counterexample>& counterexample() const { return counterexample_; }
  /// Of `outer`.
  [[nodiscard]] Finding close() const;

 private:
  Finding judge(bool fits, const std::shared_ptr<const BoxIntegral>& integral, PieceSum sum);

  std::vector<Part> parts_;
  /// Enclose the least and the greatest of the sampled integrals.
  std::optional<BigInterval> least_;
  std::optional<BigInterval> greatest_;
  std::optional<Counterexample> counterexample_;
};

}  // namespace certquad::detail
