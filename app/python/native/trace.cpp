// Runs a Python function on stand-ins for its variables, once for each path through its comparisons.

#include <utility>

#include "api/branch_trace.hpp"
#include "api/tracing.hpp"
#include "certquad/error.hpp"
#include "diversion.hpp"
#include "term.hpp"

namespace certquad::python {
namespace {

/// What the runs of a function gave, for _trace.py to make one term of.
struct Runs {
  /// For each path, the value that it returned or the exception that it raised.
  py::list outcomes;
  /// Null unless the function asked for the truth of a comparison.
  std::shared_ptr<detail::BranchTrace> branches;
  TraceNumber number = no_trace;

  [[nodiscard]] py::object joined(const std::vector<py::handle>& values) const {
    std::vector<Term> terms;
    for (const py::handle value : values) {
      if (!is_term(value)) throw py::type_error("a Term is needed");
      try {
        common_trace(number, traced_of(value).trace);
      } catch (const InputError& error) {
        refuse_to_trace(error);
      }
      terms.push_back(traced_of(value).term);
    }
    return to_python({branches ? branches->joined(terms) : terms.at(0), number});
  }
};

/// The trace that a thread is running.
class Trace {
 public:
  /// A tuple of (name, a, b) for each variable, where a and b may both be None. The terms of an inner
  /// trace may meet those of the one around it.
  Trace(py::tuple ranges, bool is_inner)
      : number_(is_inner && outer_ != nullptr ? outer_->number_ : ++last_number),
        ranges_(std::move(ranges)) {}
  ~Trace() { current = outer_; }
  Trace(const Trace&) = delete;
  Trace& operator=(const Trace&) = delete;

  static inline thread_local Trace* current = nullptr;

  [[nodiscard]] py::object named(std::string name) {
    names_.push_back(name);
    return to_python({detail::named_term(std::move(name)), number_});
  }

  /// One that neither this trace nor any around it has given out.
  [[nodiscard]] std::string fresh_name() const {
    std::string name = "t";
    for (int count = 1; has_name(name); ++count) name = "t" + std::to_string(count);
    return name;
  }

  /// None if it depends on no term of this trace.
  [[nodiscard]] py::object integral(py::handle integrand, const std::string& variable, py::handle a,
                                    py::handle b) const {
    const auto own = [this](py::handle term) {
      if (!is_term(term)) throw py::type_error("a Term is needed");
      common_trace(number_, traced_of(term).trace);
      return traced_of(term).term;
    };
    const auto limit = [&](py::handle value) {
      return is_term(value) ? detail::TextOrTerm(own(value)) : value.cast<std::string>();
    };
    const Term body = own(integrand);
    const detail::TextOrTerm first = limit(a);
    const detail::TextOrTerm second = limit(b);
    const Term term = detail::integral_term(body, {variable, first, second});
    return detail::is_closed(term) ? py::none() : to_python({term, number_});
  }

  /// A Term if there is one path, whose value is a term of this trace; and otherwise the Runs.
  py::object run(py::handle function, const py::tuple& arguments, py::handle keywords) {
    const Diversion diversion;
    py::object outcome = run_path(function, arguments, keywords);
    if (!branches_ && is_term(outcome) && traced_of(outcome).trace == number_) return outcome;
    Runs runs{py::list(), branches_, number_};
    runs.outcomes.append(outcome);
    while (branches_ && branches_->start_next_path())
      runs.outcomes.append(run_path(function, arguments, keywords));
    return py::cast(std::move(runs));
  }

  bool is_less(const Traced& a, const Traced& b) {
    try {
      common_trace(number_, common_trace(a.trace, b.trace));
      if (!branches_) branches_ = std::make_shared<detail::BranchTrace>(variables());
      return branches_->is_less(a.term, b.term);
    } catch (const InputError& error) {
      refuse_to_trace(error);
    }
  }

  [[nodiscard]] bool has_complex_path() const {
    return std::ranges::any_of(variables(), [](const detail::BranchTrace::Variable& variable) {
      return variable.limits && (detail::is_written_complex(variable.limits->first) ||
                                 detail::is_written_complex(variable.limits->second));
    });
  }

  void refuse(const py::object& error) {
    if (!refusal_) refusal_ = error;
  }

 private:
  [[nodiscard]] bool has_name(const std::string& name) const {
    return std::ranges::count(names_, name) != 0 || (outer_ != nullptr && outer_->has_name(name));
  }

  [[nodiscard]] std::vector<detail::BranchTrace::Variable> variables() const {
    std::vector<detail::BranchTrace::Variable> all;
    for (const py::handle range : ranges_) {
      const auto [name, a, b] = range.cast<std::tuple<std::string, py::handle, py::handle>>();
      all.push_back(
          {name, a.is_none() ? std::nullopt : std::optional(std::pair(as_constant(a), as_constant(b)))});
    }
    return all;
  }

  py::object run_path(py::handle function, const py::tuple& arguments, py::handle keywords) {
    py::object outcome;
    try {
      outcome = checked(PyObject_Call(function.ptr(), arguments.ptr(), keywords.ptr()));
    } catch (const py::error_already_set& error) {
      if (!error.matches(PyExc_Exception)) throw;
      outcome = error.value();
      if (error.trace()) PyException_SetTraceback(outcome.ptr(), error.trace().ptr());
    }
    if (!refusal_) return outcome;
    set_error(refusal_);
    throw py::error_already_set();
  }

  /// Guarded by the GIL.
  static inline TraceNumber last_number = no_trace;

  Trace* outer_ = std::exchange(current, this);
  TraceNumber number_;
  py::tuple ranges_;
  std::vector<std::string> names_;
  std::shared_ptr<detail::BranchTrace> branches_;
  py::object refusal_;
};

/// Calls function(*variables, *arguments, **keywords), with a variable for each of the ranges. Each of
/// `names` is a keyword that stands for a parameter.
py::object trace(py::handle function, const py::tuple& arguments, const py::tuple& ranges,
                 py::handle keywords, const py::tuple& names, bool is_inner) {
  Trace running(ranges, is_inner);
  const py::tuple positional(ranges.size() + arguments.size());
  for (std::size_t i = 0; i < ranges.size(); ++i)
    positional[i] = running.named(std::string(text_in(py::tuple(ranges[i])[0].ptr())));
  for (std::size_t i = 0; i < arguments.size(); ++i) positional[ranges.size() + i] = arguments[i];
  if (keywords.is_none()) return running.run(function, positional, {});
  const py::object named = checked(PyDict_Copy(keywords.ptr()));
  for (const py::handle name : names) named[name] = running.named(name.cast<std::string>());
  return running.run(function, positional, named);
}

bool is_of_complex_type(py::handle term) {
  if (!is_term(term)) throw py::type_error("a Term is needed");
  return detail::has_complex_type(traced_of(term).term,
                                  Trace::current != nullptr && Trace::current->has_complex_path());
}

bool decide_less(py::handle a, py::handle b) {
  if (!is_term(a) || !is_term(b)) throw py::type_error("two Terms are needed");
  if (Trace::current == nullptr)
    throw InputError(
        "a comparison of terms has a truth value only in the thread that is tracing an integrand");
  return Trace::current->is_less(traced_of(a), traced_of(b));
}

}  // namespace

void note_refusal(const py::object& error) {
  if (Trace::current != nullptr) Trace::current->refuse(error);
}

void refuse_to_trace(const InputError& error) {
  const py::object refusal = new_error("TraceError", error);
  note_refusal(refusal);
  set_error(refusal);
  throw py::error_already_set();
}

void bind_trace(py::module_& module) {
  py::class_<Runs>(module, "Runs")
      .def_readonly("outcomes", &Runs::outcomes)
      .def_property_readonly("has_comparisons", [](const Runs& runs) { return runs.branches != nullptr; })
      .def("joined", &Runs::joined);
  module.def("trace", trace);
  module.def("inner_name",
             [] { return Trace::current != nullptr ? Trace::current->fresh_name() : std::string(); });
  module.def("inner_integral",
             [](py::handle integrand, const std::string& variable, py::handle a, py::handle b) {
               if (Trace::current == nullptr)
                 throw InputError("an inner integral needs an integrand that is being traced");
               return Trace::current->integral(integrand, variable, a, b);
             });
  module.def("is_complex", is_of_complex_type);
  module.def("is_less", decide_less);
  module.def("is_constant",
             [](py::handle term) { return is_term(term) && traced_of(term).trace == no_trace; });
  module.def("note_refusal", note_refusal);
  module.def("divert", divert);
}

}  // namespace certquad::python
