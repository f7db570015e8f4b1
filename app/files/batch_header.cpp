#include "files/batch_header.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "files/header.hpp"

namespace certquad::app {
namespace {

using KeyPair = std::pair<std::string_view, std::string_view>;

constexpr KeyPair own_limit_keys{"a", "b"};

/// Besides a and b, in the order in which they are preferred.
constexpr std::array<KeyPair, 11> limit_keys{{{"from", "to"},
                                              {"lowerlimit", "upperlimit"},
                                              {"xmin", "xmax"},
                                              {"lower", "upper"},
                                              {"lowerbound", "upperbound"},
                                              {"start", "end"},
                                              {"start", "stop"},
                                              {"lo", "hi"},
                                              {"low", "high"},
                                              {"min", "max"},
                                              {"left", "right"}}};

class HeaderKeys {
 public:
  explicit HeaderKeys(const std::vector<std::string>& names) : names_(names), keys_(names.size()) {
    std::ranges::transform(names, keys_.begin(), key_of);
  }

  [[nodiscard]] bool has(std::string_view key) const { return std::ranges::find(keys_, key) != keys_.end(); }
  [[nodiscard]] bool has(const KeyPair& pair) const { return has(pair.first) && has(pair.second); }

  /// Those of the first group of keys of which the header has any.
  [[nodiscard]] std::vector<std::size_t> places(
      std::initializer_list<std::initializer_list<std::string_view>> groups) const {
    std::vector<std::size_t> found;
    for (const auto& group : groups) {
      for (std::size_t place = 0; place < keys_.size(); ++place) {
        if (std::ranges::find(group, keys_[place]) != group.end()) found.push_back(place);
      }
      if (!found.empty()) break;
    }
    return found;
  }

  [[nodiscard]] std::vector<std::size_t> spelled(std::string_view name) const {
    std::vector<std::size_t> found = places({{name}});
    std::erase_if(found, [&](std::size_t place) { return trimmed(names_[place]) != name; });
    return found;
  }

  /// Beside a status, lower and upper are the results of an earlier run.
  [[nodiscard]] std::vector<KeyPair> other_limits() const {
    std::vector<KeyPair> pairs;
    for (const KeyPair& pair : limit_keys) {
      if (has(pair) && !(pair.first == "lower" && has("status") && has(own_limit_keys)))
        pairs.push_back(pair);
    }
    return pairs;
  }

 private:
  const std::vector<std::string>& names_;
  std::vector<std::string> keys_;
};

}  // namespace

BatchHeader::BatchHeader(const std::vector<std::string>& names, Limits limits) {
  const HeaderKeys keys(names);
  const auto set = [&](BatchColumn column, const std::vector<std::size_t>& found) {
    if (found.empty()) {
      if (column <= b_column && !fit.missing) fit.missing = batch_columns.at(column);
      return;
    }
    places.at(column) = found.front();
    ++fit.known;
    if (found.size() == 1) return;
    repeated = batch_columns.at(column);
    if (names[found[0]] != names[found[1]])
      *repeated += fmt::format(" (as {} and as {})", excerpt(names[found[0]]), excerpt(names[found[1]]));
  };
  set(integrand_column,
      keys.places({{"integrand"}, {"function", "func", "expr", "expression", "formula"}, {"f"}}));
  const std::vector<KeyPair> others = keys.other_limits();
  has_both_pairs = keys.has(own_limit_keys) && !others.empty();
  const bool has_limits = keys.has(own_limit_keys) || !others.empty();
  set(ranges_column,
      has_limits ? keys.places({{"ranges"}}) : keys.places({{"ranges"}, {"range"}, {"limits"}}));
  if (!others.empty() && (!has_both_pairs || limits == Limits::other_pair)) {
    // Only from and to say plainly enough that another pair is something else.
    const KeyPair& rival = others.size() == 1 || others[0].first == "from" ? others[0] : others[1];
    set(a_column, keys.places({{others[0].first, rival.first}}));
    set(b_column, keys.places({{others[0].second, rival.second}}));
  } else if (has_limits || !places[ranges_column]) {
    // Beside a and b, A and B can be parameters.
    const bool is_spelled = !keys.spelled("a").empty() && !keys.spelled("b").empty();
    set(a_column, is_spelled ? keys.spelled("a") : keys.places({{"a"}}));
    set(b_column, is_spelled ? keys.spelled("b") : keys.places({{"b"}}));
  }
  fit.suits_whole_cells = places[integrand_column] && !places[a_column] && !places[b_column];
  set(digits_column, keys.places({{"digits"}}));
  set(tol_column, keys.places({{"tol"}, {"tolerance"}}));
  set(rule_column, keys.places({{"rule"}}));
  set(variable_column, keys.places({{"variable"}}));
  set(id_column, keys.places({{"id"}}));
}

}  // namespace certquad::app
