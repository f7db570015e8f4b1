#pragma once

#include "arithmetic/enclosure.hpp"
#include "arithmetic/routine.hpp"

namespace certquad::detail {

// The sum of the lanes; not finite if one is invalid.
Enclosure total(const IntervalPack& x);
Enclosure total(const BallPack& x);
Enclosure total(const Scaled<IntervalPack>& x);
Enclosure total(const Scaled<BallPack>& x);

/// Adds up the outputs of replays, none longer than the first. There is a sum for each of their packs, so
/// that no addition waits for the one before.
template <class P>
class PackSums {
 public:
  void add(const Replay<P>& replay, std::size_t count) {
    run(count_ == 0 ? PackOp::copy : PackOp::add, &replay.output(0), count);
    count_ = std::max(count_, count);
  }
  /// Requires an addition before.
  const P& finish() {
    for (; count_ > 1; count_ -= count_ / 2) run(PackOp::add, &sums_[count_ - count_ / 2], count_ / 2);
    return sums_[0];
  }

 private:
  void run(PackOp operation, const P* terms, std::size_t count) {
    kernels().of<typename P::Data>().run(operation, sums_.data(), terms, sums_.data(),
                                         {static_cast<std::uint8_t>(count)});
  }

  std::size_t count_ = 0;
  std::array<P, Replay<P>::most_packs> sums_;
};

template <class P>
class PackSums<Scaled<P>> {
 public:
  void add(const Replay<P>& replay, std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
      const Scaled<P> term(replay.output(0, i), replay.output(1, i));
      sum_ = sum_ ? *sum_ + term : term;
    }
  }
  const Scaled<P>& finish() { return *sum_; }

 private:
  std::optional<Scaled<P>> sum_;
};

}  // namespace certquad::detail
