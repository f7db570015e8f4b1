#include <condition_variable>
#include <mutex>
#include <thread>

#include "answer.hpp"
#include "api/coq_formula.hpp"
#include "api/estimate.hpp"
#include "api/limits.hpp"
#include "api/preview.hpp"
#include "api/tracing.hpp"
#include "api/written_names.hpp"
#include "integrator.hpp"
#include "term.hpp"

namespace certquad::python {
namespace {

using Values = std::vector<std::pair<std::string, std::string>>;

std::vector<Parameter> as_parameters(const Values& values) {
  std::vector<Parameter> parameters;
  for (const auto& [name, value] : values) parameters.push_back({name, value});
  return parameters;
}

/// A text with its own limits, which the caller has taken from it.
struct WholeIntegral {
  std::string text;
};

/// Text or a Term, within the integrals over any inner ranges.
struct Iterated {
  detail::TextOrTerm integrand;
  std::vector<detail::TracedRange> inner{};
};

Iterated new_iterated(py::handle integrand,
                      const std::vector<std::tuple<std::string, py::handle, py::handle>>& ranges) {
  Iterated iterated{text_or_term(integrand)};
  for (const auto& [variable, a, b] : ranges)
    iterated.inner.push_back({variable, text_or_term(a), text_or_term(b)});
  return iterated;
}

/// An integrand that can be compiled without the GIL.
class Recipe {
 public:
  /// From text, a Term, or one of the Source types. An empty `variable` leaves it to the text.
  Recipe(py::handle source, std::string variable, const Values& values)
      : source_(source_of(source)), variable_(std::move(variable)), parameters_(as_parameters(values)) {}

  [[nodiscard]] Expression compiled() const {
    if (const auto* iterated = std::get_if<Iterated>(&source_))
      return detail::expression_of(iterated->integrand, variable_, parameters_, iterated->inner);
    if (const auto* whole = std::get_if<WholeIntegral>(&source_))
      return detail::Integral::read({whole->text, {}, parameters_}).integrand;
    const auto& expression = std::get<Expression>(source_);
    return parameters_.empty() ? expression : expression.with(parameters_);
  }

 private:
  using Source = std::variant<Iterated, WholeIntegral, Expression>;

  static Source source_of(py::handle source) {
    if (is_term(source) || py::isinstance<py::str>(source)) return Iterated{text_or_term(source)};
    if (py::isinstance<Iterated>(source))
      return Source(std::in_place_type<Iterated>, source.cast<const Iterated&>());
    if (py::isinstance<WholeIntegral>(source))
      return Source(std::in_place_type<WholeIntegral>, source.cast<const WholeIntegral&>());
    return Source(std::in_place_type<Expression>, source.cast<const Expression&>());
  }

  Source source_;
  std::string variable_;
  std::vector<Parameter> parameters_;
};

struct Job {
  Recipe integrand;
  Constant a;
  Constant b;
};

Answer run_job(const Job& job, const Options& options) {
  std::optional<Expression> integrand;
  Result result = detail::under_one_timeout(options, [&] {
    integrand = job.integrand.compiled();
    return integrate(*integrand, job.a, job.b, options);
  });
  return {std::move(result), std::move(integrand)};
}

/// With the text of the Coq file.
std::pair<Answer, std::string> prove_job(const Job& job, const Options& options) {
  return Unlocked::run(options, [&](const Options& own) {
    std::optional<Expression> integrand;
    auto [integrated, file] = detail::integrate_for_coq(
        [&] {
          return detail::Integral{integrand.emplace(job.integrand.compiled()), job.a, job.b};
        },
        own);
    return std::pair(Answer{std::move(integrated.result), std::move(integrand)},
                     detail::text_or_refusal(std::move(file)));
  });
}

/// The jobs on a team of threads, while this one listens for signals. After a refusal no more are begun.
class Team {
 public:
  Team(const std::vector<Job>& jobs, const Options& options)
      : jobs_(jobs), options_(options), answers_(jobs.size()) {
    const std::size_t threads = detail::thread_count(options.threads);
    const std::size_t size = std::max<std::size_t>(std::min(threads, jobs.size()), 1);
    options_.threads = static_cast<unsigned>(threads / size);
    options_.progress = nullptr;
    std::vector<std::jthread> workers;
    while (workers.size() < size) workers.emplace_back([this] { work(); });
    std::unique_lock lock(mutex_);
    while (!finished_.wait_for(lock, std::chrono::milliseconds(100), [&] { return retired_ == size; }))
      options.progress({});
  }

  /// For each job its answer or the exception that it threw, or nothing if it was not begun.
  std::vector<std::variant<std::monostate, Answer, std::exception_ptr>> take_answers() {
    return std::move(answers_);
  }

 private:
  void work() {
    for (std::size_t i = next_++; i < jobs_.size() && !options_.stop->load(); i = next_++) {
      try {
        answers_[i] = run_job(jobs_[i], options_);
      } catch (const std::exception&) {
        answers_[i] = std::current_exception();
        next_ = jobs_.size();
      }
    }
    const std::scoped_lock lock(mutex_);
    ++retired_;
    finished_.notify_one();
  }

  const std::vector<Job>& jobs_;
  Options options_;
  std::vector<std::variant<std::monostate, Answer, std::exception_ptr>> answers_;
  std::atomic<std::size_t> next_ = 0;
  std::mutex mutex_;
  std::condition_variable finished_;
  std::size_t retired_ = 0;
};

/// The answers in order. If a job is refused, the list ends with its exception.
py::list integrate_each(const std::vector<Job>& jobs, const Options& options) {
  py::list list;
  for (auto& answer :
       Unlocked::run(options, [&](const Options& own) { return Team(jobs, own).take_answers(); })) {
    if (const auto* exception = std::get_if<std::exception_ptr>(&answer)) {
      set_python_error(*exception);
      list.append(py::error_already_set().value());
      break;
    }
    list.append(std::get<Answer>(std::move(answer)));
  }
  return list;
}

/// (value, error) if the goal is met, and otherwise (value, error, answer). They are complex unless the
/// imaginary part is proved to be zero.
py::tuple quad(py::handle source, const std::string& variable, py::handle a, py::handle b, double absolute,
               double relative, double timeout, bool principal_value) {
  const Job job{Recipe(source, variable, {}), as_constant(a), as_constant(b)};
  std::optional<detail::Estimate> found;
  Result result =
      Unlocked::run({.timeout = timeout, .principal_value = principal_value}, [&](const Options& options) {
        return detail::under_one_timeout(options, [&] {
          found = detail::estimate({job.integrand.compiled(), job.a, job.b}, {absolute, relative}, options);
          return found->result;
        });
      });
  const double none = std::numeric_limits<double>::infinity();
  if (!found) return py::make_tuple(none, none, Answer{std::move(result)});
  const bool is_real = found->imaginary.value == 0 && found->imaginary.error == 0;
  const auto number = [&](double detail::Rounded::*member) {
    return checked(is_real ? PyFloat_FromDouble(found->real.*member)
                           : PyComplex_FromDoubles(found->real.*member, found->imaginary.*member));
  };
  const py::object value = number(&detail::Rounded::value);
  const py::object error = number(&detail::Rounded::error);
  return found->meets_goal ? py::make_tuple(value, error)
                           : py::make_tuple(value, error, Answer{std::move(result)});
}

Expression compile(py::handle source, const std::string& variable, const Values& values, double timeout) {
  const Recipe recipe(source, variable, values);
  return Unlocked::run({.timeout = timeout}, [&](const Options& options) {
    std::optional<Expression> expression;
    detail::within_limits(options, [&](const auto& /*check*/) { expression = recipe.compiled(); });
    return std::move(expression).value();
  });
}

Options new_options(std::optional<int> digits, const py::object& tol, std::optional<std::uint64_t> panels,
                    std::string rule, std::optional<bool> paper_bounds, std::optional<int> k, double timeout,
                    unsigned threads, bool refine, bool principal_value) {
  Options options{.digits = digits,
                  .panels = panels,
                  .rule = std::move(rule),
                  .k = k,
                  .timeout = timeout,
                  .threads = threads,
                  .refine = refine,
                  .principal_value = principal_value};
  if (!tol.is_none()) options.tol = as_constant(tol);
  if (paper_bounds) options.bounds = *paper_bounds ? Bounds::paper : Bounds::all;
  return options;
}

}  // namespace

Constant as_constant(py::handle value) {
  if (const std::optional<double> number = exact_double(value)) return *number;
  if (py::isinstance<Constant>(value)) return value.cast<const Constant&>();
  return py::str(value).cast<std::string>();
}

void bind_integration(py::module_& module) {
  py::class_<Constant>(module, "Constant").def(py::init<std::string>());
  py::class_<Options>(module, "Options").def(py::init(&new_options));
  py::class_<Expression>(module, "Expression")
      .def(py::init(&compile))
      .def("text", &Expression::text)
      .def("variable", &detail::variable_of)
      .def("integrator", new_integrator);
  py::class_<Job>(module, "Job")
      .def(py::init([](py::handle source, const std::string& variable, const Values& values, py::handle a,
                       py::handle b) {
        return Job{Recipe(source, variable, values), as_constant(a), as_constant(b)};
      }))
      .def("prove", prove_job)
      .def("run", [](const Job& job, const Options& options) {
        return Unlocked::run(options, [&](const Options& own) { return run_job(job, own); });
      });
  module.def("integrate_each", integrate_each);
  module.def("quad", quad);
  module.def("is_range", &detail::is_range);
  module.def("read_ranges", [](const std::string& text) {
    py::list ranges;
    for (const auto& [variable, a, b] : detail::parse_ranges({text}))
      ranges.append(py::make_tuple(variable, a, b));
    return ranges;
  });
  py::class_<Iterated>(module, "Iterated").def(py::init(&new_iterated));
  py::class_<WholeIntegral>(module, "WholeIntegral").def(py::init<std::string>());
  module.def("has_own_limits", &detail::has_own_limits);
  module.def("own_range", [](const std::string& text, const std::vector<std::string>& names) {
    const auto [variable, a, b] = detail::own_range(text, names);
    return py::make_tuple(variable, a, b);
  });
  module.def("may_have_name", &detail::may_have_name);
  module.attr("most_digits") = detail::max_digits;
  module.attr("most_panels") = detail::max_panels;
  module.attr("most_threads") = detail::max_threads;
  module.attr("most_variables") = detail::max_variables;
}

}  // namespace certquad::python
