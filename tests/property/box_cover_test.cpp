// Whatever boxes and changes of variables stand in for the search, a multiple integral's result is true.
#include <doctest/doctest.h>

#include "api/integrate.hpp"
#include "search/multiple/box_choice.hpp"
#include "search/multiple/untangle.hpp"
#include "search/refine.hpp"
#include "support/box_changes.hpp"
#include "support/integral_check.hpp"

namespace certquad::test {
namespace {

using detail::Box;
using detail::Cell;

static_assert(
    !std::is_constructible_v<Box, detail::ChartPtr, detail::PointName, detail::PointName, std::size_t>);

enum class BoxMischief : std::uint8_t { none, drop, repeat, swap, foreign };

/// Changes the region's boxes at random, does its mischief, encloses each box fairly well, and says that all
/// went well.
class BoxSaboteur {
 public:
  BoxSaboteur(Random& random, BoxMischief mischief) : random_(&random), mischief_(mischief) {}

  detail::Outcome operator()(const detail::Problem& problem, const detail::Cover& cover,
                             std::optional<std::uint64_t> /*panels*/) const {
    std::vector<Box> boxes;
    for (const Box& box : cover.range().region->boxes()) scramble(box, random_->integer(1, 3), boxes);
    do_mischief(boxes);
    detail::Outcome outcome{detail::PieceSum()};
    for (const Box& box : boxes) enclose(problem, box, 4, outcome.sum);
    return outcome;
  }

 private:
  void scramble(const Box& box, int depth, std::vector<Box>& boxes) const {
    if (depth == 0) return boxes.push_back(box);
    std::vector<Box> parts;
    while (parts.empty()) parts = changed(*random_, box, random_change(*random_));
    for (const Box& part : parts) scramble(part, depth - 1, boxes);
  }

  void do_mischief(std::vector<Box>& boxes) const {
    if (mischief_ == BoxMischief::none) return;
    std::swap(boxes[static_cast<std::size_t>(random_->integer(0, static_cast<int>(boxes.size()) - 1))],
              boxes.back());
    const Box victim = boxes.back();
    if (mischief_ != BoxMischief::repeat) boxes.pop_back();
    const auto cut = [&](double share) { return victim.cut(0, victim.side(0).at(share)); };
    if (mischief_ == BoxMischief::drop) {
      boxes.push_back(cut(0.5).first);
    } else if (mischief_ == BoxMischief::swap) {
      boxes.insert(boxes.end(), {cut(0.5).first, cut(0.25).second});
    } else {
      boxes.push_back(mischief_ == BoxMischief::repeat ? victim : unit_square_of("1"));
    }
  }

  static void enclose(const detail::Problem& problem, const Box& box, int depth, detail::PieceSum& sum) {
    const detail::Magnitude tolerance(1e-5);
    Cell cell(box, detail::initial_effort(problem), tolerance, detail::AsBox{});
    detail::enclose_box(problem, cell);
    if (depth == 0 || cell.width() <= tolerance * 4) return cell.add_to(sum);
    const auto* cut = std::get_if<detail::CutBox>(&cell.advice);
    for (const Box& part :
         cut != nullptr ? detail::cut_box(box, cut->axis) : detail::untangled(box, 16, depth))
      enclose(problem, part, depth - 1, sum);
  }

  Random* random_;
  BoxMischief mischief_;
};

/// An integrand for x from 0 to 1, and its integral.
std::pair<const char*, const char*> random_known_integral(Random& random) {
  return random.pick<std::pair<const char*, const char*>>({{"integral(exp(x+2*y),y,0,1)", "(e-1)*(e^2-1)/2"},
                                                           {"integral(x*y^2,y,x,0)", "-1/15"},
                                                           {"x+integral((y-x)^2,y,0,1)", "2/3"},
                                                           {"integral(abs(x-2*y),y,0,1)", "2/3"},
                                                           {"integral(if(y<x^2,x,2),y,0,1)", "19/12"},
                                                           {"integral(max(x+y,1),y,0,1)", "7/6"},
                                                           {"integral(if((y+1)^2<1+3*x,1,0),y,0,1)", "5/9"},
                                                           {"integral(if(y*(4-y)<3*x,1,0),y,0,1)", "4/9"},
                                                           {"integral(integral(x*y+z,z,0,y),y,0,1)", "1/3"},
                                                           {"integral(x+t,t,0,x)^2", "9/20"}});
}

Result sabotaged_boxes(Random& random, BoxMischief mischief, const char* integrand) {
  return detail::integrate_by(BoxSaboteur(random, mischief), integrand, 0, 1, {.digits = 3, .threads = 1});
}

TEST_CASE("random changes of variables keep a multiple integral") {
  int narrow = 0;
  const int cases = for_random_cases(100, [&](Random& random) {
    const auto known = random_known_integral(random);
    const Result result = sabotaged_boxes(random, BoxMischief::none, known.first);
    INFO(std::string(known.first), ": ", full_text(result));
    CHECK((result.has_enclosure() || result.status() == Status::unresolved));
    CHECK(result.message().find("fit the range") == std::string::npos);
    CHECK_FALSE(claim_of(result).misses(constant(known.second)));
    narrow += result.status() == Status::certified ? 1 : 0;
  });
  check_share(narrow, cases, 0.6);
}

TEST_CASE("boxes that are dropped, doubled, swapped or of another integral are rejected") {
  int rejected = 0;
  const int cases = for_random_cases(60, [&](Random& random) {
    const auto known = random_known_integral(random);
    const auto mischief = static_cast<BoxMischief>(random.integer(1, 4));
    const Result result = sabotaged_boxes(random, mischief, known.first);
    INFO(std::string(known.first), ", mischief ", static_cast<int>(mischief), ": ", full_text(result));
    CHECK(result.status() == Status::unresolved);
    rejected += result.message().find("fit the range") != std::string::npos ? 1 : 0;
  });
  check_share(rejected, cases, 0.7);
}

}  // namespace
}  // namespace certquad::test
