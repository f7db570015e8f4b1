#pragma once

#include <deque>
#include <optional>

#include "tables/open_slope.hpp"

namespace certquad::detail {

/// What a panel's neighbour needs to know of it.
struct PanelEnd {
  std::uint64_t row = 0;
  ExactInterval x;
  bool is_infinite = false;
  std::optional<ExactInterval> value;
  std::optional<ExactInterval> slope;
  /// The panel's width, if the rule's term in f' here is still to be added.
  std::optional<ExactInterval> unpaid_width;
  /// Whether the width is the same number as any other that is written alike.
  bool is_width_definite = false;
  OpenSlope ties;
};

/// Keeps ends in about as many bytes as their digits need; as they are they take ten times that.
class EndStore {
 public:
  /// The place of the next end.
  [[nodiscard]] std::size_t size() const { return bytes_.size(); }
  void push(const PanelEnd& end);
  /// Moves `place` on to the next end.
  [[nodiscard]] PanelEnd read(std::size_t& place) const;

 private:
  __extension__ using Count = unsigned __int128;

  void push_count(Count count);
  void push_signed(Exact::Digits number);
  void push(const Integer& integer);
  void push(const Exact& value);
  void push(const std::optional<ExactInterval>& value);
  void push(const SlopeTie& tie);
  [[nodiscard]] Count read_count(std::size_t& place) const;
  [[nodiscard]] Exact::Digits read_signed(std::size_t& place) const;
  [[nodiscard]] Integer read_integer(std::size_t& place) const;
  [[nodiscard]] Exact read_exact(std::size_t& place) const;
  [[nodiscard]] std::optional<ExactInterval> read_interval(std::size_t& place) const;
  [[nodiscard]] SlopeTie read_tie(std::size_t& place) const;

  std::deque<std::uint8_t> bytes_;  // a vector would need twice the memory while it grows
};

}  // namespace certquad::detail
