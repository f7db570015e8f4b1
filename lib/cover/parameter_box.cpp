#include "cover/parameter_box.hpp"

#include <fmt/core.h>

#include <set>

#include "arithmetic/rounded_text.hpp"
#include "regions/region.hpp"

namespace certquad::detail {
namespace {

constexpr double shortest_side = 0x1p-44;
constexpr std::size_t most_corner_sides = 4;

SyntaxPtr value_at(const Binding& range, double share) {
  if (share == 0 || share == 1) return share == 0 ? range.lower : range.upper;
  const SyntaxPtr length = make_node(Form::subtract, {range.upper, range.lower});
  return make_node(Form::add,
                   {range.lower, make_node(Form::multiply, {make_number(Rational(share)), length})});
}

}  // namespace

ParameterBox::ParameterBox(const Integrand& f, SyntaxPtr a, SyntaxPtr b)
    : f_(&f), a_(std::move(a)), b_(std::move(b)) {
  std::set<std::size_t> used;
  const auto note = [&](const Tape& tape) {
    for (const Instruction& step : tape) {
      if (step.code == Code::parameter) used.insert(step.number.get_num().get_ui());
    }
  };
  if (const auto multiple = region(f)) used = multiple->parameter_ranges();
  note(f.program.tape());
  const auto [first, second] = limits(f);
  if (first.has_parameter_ranges) note(compile(a_, f.bindings));
  if (second.has_parameter_ranges) note(compile(b_, f.bindings));
  for (const std::size_t binding : used) sides_.push_back({binding});
}

ParameterBox ParameterBox::centre() const {
  ParameterBox point = *this;
  for (Side& side : point.sides_) side.from = side.to = (side.from + side.to) / 2;
  return point;
}

std::vector<ParameterBox> ParameterBox::corners() const {
  std::vector<ParameterBox> points(std::size_t{1} << std::min(sides_.size(), most_corner_sides), *this);
  for (std::size_t corner = 0; corner < points.size(); ++corner) {
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      Side& side = points[corner].sides_[i];
      side.from = side.to = (corner >> i % most_corner_sides) % 2 == 0 ? side.from : side.to;
    }
  }
  return points;
}

std::size_t ParameterBox::longest() const {
  const auto side = std::ranges::max_element(sides_, {}, [](const Side& one) { return one.to - one.from; });
  return static_cast<std::size_t>(side - sides_.begin());
}

bool ParameterBox::is_point() const { return sides_[longest()].from == sides_[longest()].to; }

bool ParameterBox::can_be_halved() const {
  return sides_[longest()].to - sides_[longest()].from > shortest_side;
}

std::pair<ParameterBox, ParameterBox> ParameterBox::halves() const {
  const std::size_t i = longest();
  std::pair parts(*this, *this);
  parts.first.sides_[i].to = parts.second.sides_[i].from = (sides_[i].from + sides_[i].to) / 2;
  return parts;
}

std::vector<Binding> ParameterBox::bindings() const {
  std::vector<Binding> result = f_->bindings;
  for (const Side& side : sides_) {
    const Binding& range = f_->bindings[side.binding];
    result[side.binding] = {range.name, value_at(range, side.from),
                            side.from == side.to ? nullptr : value_at(range, side.to)};
  }
  return result;
}

Integrand ParameterBox::integrand() const {
  std::vector<Binding> bound = bindings();
  if (f_->origin) return f_->origin->rebound(std::move(bound));
  if (has_integral(*f_->root, bound)) return multiple_integrand(f_->root, f_->variable, std::move(bound));
  Program program(compile(f_->root, bound));
  return {f_->root, f_->variable, std::move(bound), std::move(program)};
}

std::pair<Limit, Limit> ParameterBox::limits(const Integrand& bound) const {
  return {compile_limit(a_, bound.bindings, "the first limit"),
          compile_limit(b_, bound.bindings, "the second limit")};
}

std::shared_ptr<const Region> ParameterBox::region(const Integrand& bound) const {
  return has_integral(*bound.root, bound.bindings) ? std::make_shared<const Region>(bound, a_, b_) : nullptr;
}

std::string ParameterBox::text() const {
  const std::vector<Binding> bound = bindings();
  const auto decimal = [&](const SyntaxPtr& value) {
    return to_decimal_or_rounded(Program(compile(value, bound)).precise_constants().back().series.value(),
                                 12);
  };
  std::string text;
  for (const Side& side : sides_) {
    const Binding& binding = bound[side.binding];
    const std::string from = decimal(binding.lower);
    const std::string to = binding.upper ? decimal(binding.upper) : from;
    text += text.empty() ? "" : ", ";
    text += from == to ? fmt::format("{} {} {}", binding.name, binding.upper ? "near" : "=", from)
                       : fmt::format("{} in [{}, {}]", binding.name, from, to);
  }
  return text;
}

}  // namespace certquad::detail
