#pragma once

// For the rest of the api, and for tests.

#include <functional>

#include "api/access.hpp"
#include "search/search.hpp"

namespace certquad::detail {

using Searcher = std::function<Outcome(const Problem&, const Cover&, std::optional<std::uint64_t> panels)>;

/// Whatever the searcher does, the result is true. `enough` is as in a Goal.
Result integrate_by(const Searcher& searcher, const Expression& f, const Constant& a, const Constant& b,
                    const Options& options, const Magnitude& enough = {});

/// Between real limits. Requires a supervisor, and may throw Interrupted.
ResultData integrate_real(const Searcher& searcher, const Integrand& f, Problem problem, const Constant& a,
                          const Constant& b, const Options& options);

/// The same where some parameter is a range.
ResultData integrate_over_ranges(const Integrand& f, const Problem& problem, const Constant& a,
                                 const Constant& b, const Options& options);

/// Throws InputError.
[[noreturn]] void refuse_infinite_panels();

/// A result, and the pieces behind it.
struct Itemised {
  Result result;
  Finding finding;
  bool is_reversed = false;
};

/// Lists up to `most_pieces`. Ranges of parameters are taken whole, as the pieces of many boxes would make no
/// table. Requires a supervisor, and may throw Interrupted.
Itemised integrate_itemised(const Expression& f, const Constant& a, const Constant& b, const Options& options,
                            std::size_t most_pieces);

}  // namespace certquad::detail
