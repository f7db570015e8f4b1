#include "api/access.hpp"
#include "api/tracing.hpp"

namespace certquad {
namespace {

/// Names the variable of an inner lambda, while that runs, unlike those of the lambdas around it.
class InnerVariable {
 public:
  InnerVariable() { ++depth; }
  ~InnerVariable() { --depth; }
  InnerVariable(const InnerVariable&) = delete;
  InnerVariable& operator=(const InnerVariable&) = delete;

  [[nodiscard]] const std::string& name() const { return name_; }

 private:
  static inline thread_local int depth = 0;

  std::string name_ = depth == 0 ? "y" : depth == 1 ? "z" : "z" + std::to_string(depth);
};

}  // namespace

Term detail::InnerLimit::of_constant(const Constant& value) {
  return Access::term(
      in_float_environment([&] { return Access::data(value).parse({}, "an inner limit", true); }));
}

Term inner_integral(const std::function<Term(Term)>& f, const detail::InnerLimit& a,
                    const detail::InnerLimit& b) {
  const InnerVariable variable;
  return detail::integral_term(f(detail::named_term(variable.name())), {variable.name(), a.term, b.term});
}

Result integrate_over(const std::function<Term(Term, Term)>& f, const detail::FirstLimits& x,
                      const detail::SecondLimits& y, const Options& options) {
  const auto over_y = [&](const Term& first) {
    return inner_integral([&](const Term& second) { return f(first, second); }, y.from.at(first),
                          y.to.at(first));
  };
  return integrate(over_y, x.from, x.to, options);
}

Result integrate_over(const std::function<Term(Term, Term, Term)>& f, const detail::FirstLimits& x,
                      const detail::SecondLimits& y, const detail::ThirdLimits& z, const Options& options) {
  const auto over_z = [&](const Term& first, const Term& second) {
    return inner_integral([&](const Term& third) { return f(first, second, third); },
                          z.from.at(first, second), z.to.at(first, second));
  };
  return integrate_over(over_z, x, y, options);
}

}  // namespace certquad
