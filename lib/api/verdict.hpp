#pragma once

#include "api/access.hpp"
#include "search/parameter_search.hpp"

namespace certquad::detail {

/// What was asked.
struct Asked {
  const Integrand& f;
  const Problem& problem;
  const Options& options;
};

/// What the search says of itself. It words the advice in a message, but never decides that one is certified.
struct Account {
  Ending ending = Ending::done;
  const Cell* culprit = nullptr;
};

/// Decides the status of what is proved, and puts the reason for it into words.
ResultData verdict(const Asked& asked, Finding finding, const Account& account);
ResultData verdict(const Asked& asked, const ParameterCover& cover, const ParameterOutcome& outcome);

/// See ResultData::resolution.
Magnitude resolution_for(const Problem& problem, const Magnitude& scale);
/// The message of a certified enclosure that holds zero.
std::string zero_to_within(const Magnitude& size);

/// In the words of a Result.
BoundUse named_use(const ResultData& data, const Usage& usage, std::uint64_t count);

/// Says in the message that it is a principal value, if it is.
void mention_poles(ResultData& result);

/// "interrupted" or "out of time after 2 s".
std::string interruption(const Options& options);

}  // namespace certquad::detail
