#include "support/saboteur.hpp"

#include "methods/expander.hpp"
#include "methods/packed_rule.hpp"
#include "methods/survey.hpp"

namespace certquad::test {

using detail::BigInterval;
using detail::Inspection;
using detail::Piece;
using detail::PieceSum;
using detail::PointPtr;
using detail::Program;
using detail::ProvedPiece;
using detail::Span;

namespace {

std::shared_ptr<const detail::RuleTable> any_table(Random& random) {
  return detail::RuleTable::shared(random.pick({"corrected-simpson", "simpson", "midpoint", "trapezoid"}),
                                   {random.one_in(3), 0});
}

ProvedPiece by_survey(Random& random, detail::Formula f) {
  const auto exponents = [&] {
    return random.one_in(3) ? detail::Exponents::wide : detail::Exponents::plain;
  };
  std::array<double, detail::Ellipses::count> rho{};
  for (double& size : rho) size = 1 + std::abs(random.scattered(-6, 4));
  detail::Survey survey(std::move(f));
  for (int looks = random.integer(0, 2); looks > 0; --looks) survey.look(detail::Ellipses(rho), exponents());
  const auto points = static_cast<unsigned>(random.integer(0, 12));
  return survey.by_gauss({points, random.pick({20, 53, 106, 128}), exponents()}).value_or(survey.by_range());
}

}  // namespace

template <class T>
ProvedPiece Saboteur::by_jets(const Program& program, const Piece& piece) {
  const auto order = [&] { return static_cast<std::size_t>(random_->integer(0, 8)); };
  const std::size_t across = order();
  const Inspection<T> inspection(program, piece, across, order());
  switch (random_->integer(0, 3)) {
    case 0: return inspection.by_rule(*any_table(*random_)).value_or(inspection.by_range());
    case 1:
      return inspection.by_gauss_peano(static_cast<unsigned>(random_->integer(0, 3)))
          .value_or(inspection.by_range());
    case 2: return by_survey(*random_, detail::Formula(inspection));
    default: return inspection.by_range();
  }
}

ProvedPiece Saboteur::try_recipe(const Program& program, const Piece& piece) {
  const int order = random_->integer(1, 8);
  const detail::Expander expander(program, order, random_->pick({53, 53, 128}));
  const detail::WorkingPrecision precision(random_->pick({24, 64, 200}));
  if (piece.tail() != 0 || (piece.kind() == Piece::Kind::vicinity && !random_->one_in(4)))
    return expander.prove(piece).proved;
  ProvedPiece proved(piece);
  switch (random_->integer(0, 6)) {
    case 0: return by_survey(*random_, {program, piece.span()});
    case 1:
      return expander.prove_part(piece.span(),
                                 random_->one_in(2) ? piece.span().start() : detail::number_point(0));
    case 2:
      if (!program.is_piecewise()) {
        const auto format = static_cast<detail::PackedRule::Format>(random_->integer(0, 2));
        detail::PackedRule::prove(program, *any_table(*random_), format, std::array{&proved});
      }
      return proved;
    case 3: return by_jets<BigInterval>(program, piece);
    default: return by_jets<detail::Interval>(program, piece);
  }
}

/// Most results should claim something, so a recipe that proves nothing is followed by others.
ProvedPiece Saboteur::prove(const Program& program, const Piece& piece) {
  ProvedPiece proved = try_recipe(program, piece);
  for (int tries = 0; tries < 8 && !proved.value().is_finite() && proved.failure() == nullptr; ++tries)
    proved = try_recipe(program, piece);
  return proved;
}

void Saboteur::cut(const Span& span, int depth) {
  const double middle = span.coordinate(random_->one_in(8) ? 0x1p-40 : random_->real(0.2, 0.8));
  if (depth == 0 || !(span.from() < middle && middle < span.to()))
    return pieces_.push_back(prove(*program_, span));
  for (const Span& part : {span.part(span.from(), middle), span.part(middle, span.to())}) {
    const bool is_renamed =
        random_->one_in(4) &&
        width(panel_of(detail::As<detail::Interval>{}, part).width) < detail::Magnitude(1);
    cut(is_renamed ? Span::between(part.start(), part.end(), random_->integer(1, 7)) : part.divisible(),
        depth - 1);
  }
}

PointPtr Saboteur::cut_off(const detail::Approach& approach) {
  const Piece vicinity = Piece::near(approach, -random_->integer(3, 4));
  pieces_.push_back(prove(*program_, vicinity));
  return vicinity.edge();
}

void Saboteur::cut_range(const detail::Range& range) {
  const PointPtr start =
      !range.start || !random_->one_in(4) ? cut_off({range.start, range.start ? 1 : -1}) : range.start;
  const PointPtr end =
      !range.end || random_->one_in(2) ? cut_off({range.end, range.end ? -1 : 1}) : range.end;
  cut(Span::between(start, end), random_->integer(1, 6));
}

void Saboteur::do_mischief(const detail::Range& range) {
  const auto victim = pieces_.begin() + random_->integer(0, static_cast<int>(pieces_.size()) - 1);
  const Span span = pieces_.back().piece().span();
  switch (mischief_) {
    case Mischief::none: break;
    case Mischief::drop: pieces_.erase(victim); break;
    case Mischief::repeat: pieces_.push_back(*victim); break;
    case Mischief::foreign: *victim = prove(*foreign_, victim->piece()); break;
    case Mischief::shift: {
      const std::int64_t octave = -random_->integer(1, 90);
      pieces_.back() = prove(*program_, Span::between(offset_point(span.start(), -1, octave),
                                                      offset_point(span.end(), -1, octave)));
      break;
    }
    case Mischief::backtrack:  // the sum is right, but the mass would count three times
      pieces_.push_back(prove(*program_, span));
      pieces_.push_back(prove(*program_, Span::between(span.end(), span.start())));
      break;
    case Mischief::stray_failure:
      pieces_.push_back(prove(*program_, Piece::near({range.start, range.start ? -1 : 1}, -4)));
      pieces_.push_back(prove(*foreign_, Piece::near({detail::number_point(0), 1}, -4)));
      if (random_->one_in(2)) pieces_.pop_back();
      break;
  }
}

detail::Outcome Saboteur::operator()(const detail::Problem& problem, const detail::Cover& cover,
                                     std::optional<std::uint64_t> /*panels*/) {
  program_ = problem.program;
  cut_range(cover.range());
  do_mischief(cover.range());
  // In any order, and through sums of sums.
  std::array<PieceSum, 3> sums{PieceSum(), PieceSum(), PieceSum()};
  while (!pieces_.empty()) {
    std::swap(pieces_.at(static_cast<std::size_t>(random_->integer(0, static_cast<int>(pieces_.size()) - 1))),
              pieces_.back());
    sums.at(static_cast<std::size_t>(random_->integer(0, 2))).add(pieces_.back());
    pieces_.pop_back();
  }
  sums[1].add(sums[2]);
  sums[0].add(sums[1]);
  return {std::move(sums[0])};
}

}  // namespace certquad::test
