#pragma once

#include "evaluation/rewriter.hpp"

namespace certquad::detail {

/// amplitude·cos(phase) or amplitude·sin(phase).
struct WaveTerm {
  Slot amplitude = 0;
  Slot phase = 0;
  bool is_sine = false;
};

/// Whether it is the sine, cosine or sinc of something that varies.
bool is_wave(const Instruction& step);

/// Terms that add up to the tape's result wherever they and it are defined. The chosen waves occur only in
/// their phases, which are sums of multiples of those waves' arguments. Nothing unless the result is a
/// polynomial in those waves, of moderate size.
std::optional<std::vector<WaveTerm>> as_wave_sum(const Tape& tape, const std::vector<Slot>& chosen,
                                                 Rewriter& into);

}  // namespace certquad::detail
