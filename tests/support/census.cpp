#include "support/census.hpp"

#include <cstdio>
#include <cstdlib>
#include <unordered_set>

namespace certquad::test {
namespace {

struct Census {
  ~Census() { std::printf("census: %zu %zu %zu\n", checked, enclosed, different.size()); }

  std::size_t checked = 0;
  std::size_t enclosed = 0;
  std::unordered_set<std::size_t> different;
};

}  // namespace

void count_integral(const Result& result) {
  static const bool is_wanted = std::getenv("CERTQUAD_TEST_CENSUS") != nullptr;
  if (!is_wanted) return;
  static Census census;
  ++census.checked;
  if (!result.has_enclosure()) return;
  ++census.enclosed;
  census.different.insert(std::hash<std::string>()(result.lower() + result.upper()));
}

}  // namespace certquad::test
