// The stand-in for the variable. Its arithmetic is written against Python's C interface, since a first call
// is to cost no more than SciPy's, and pybind11's dispatch takes longer than an operation.

#include "term.hpp"

#include <array>
#include <span>

#include "api/tracing.hpp"
#include "certquad/error.hpp"

namespace certquad::python {
namespace {

struct TermObject {
  PyObject head;
  Traced traced;
};

/// Node, its subclass Term that _term.py completes, and that module's reader of other numbers. They live as
/// long as the process.
PyTypeObject* node_type = nullptr;
PyTypeObject* term_type = nullptr;
PyObject* read_number = nullptr;

TermObject& term_object(PyObject* object) { return *reinterpret_cast<TermObject*>(object); }

py::object new_term(PyTypeObject* type, Traced traced) {
  py::object object = checked(type->tp_alloc(type, 0));
  std::construct_at(&term_object(object.ptr()).traced, std::move(traced));
  return object;
}

void destroy_term(PyObject* object) {
  std::destroy_at(&term_object(object).traced);
  free_object(object);
}

/// Nothing for what is no number.
std::optional<Traced> as_operand(py::handle object) {
  if (is_term(object)) return traced_of(object);
  if (const std::optional<double> value = exact_double(object); value && std::isfinite(*value))
    return Traced{Term(*value)};
  const py::object term = py::handle(read_number)(object);
  return is_term(term) ? std::optional(traced_of(term)) : std::nullopt;
}

Traced operand(py::handle object) {
  std::optional<Traced> traced = as_operand(object);
  if (!traced) throw py::type_error(std::string("a number is needed, not ") + Py_TYPE(object.ptr())->tp_name);
  return std::move(*traced);
}

/// As for_python, but no refusal of the library can be swallowed.
template <class Body>
PyObject* operation(const Body& body) {
  return for_python([&] {
    try {
      return body();
    } catch (const InputError& error) {
      refuse_to_trace(error);
    }
  });
}

template <Term (*operate)(const Term&, const Term&)>
PyObject* binary(PyObject* left, PyObject* right) {
  return operation([&] {
    const std::optional<Traced> a = as_operand(left);
    const std::optional<Traced> b = a ? as_operand(right) : std::nullopt;
    if (!b) return py::reinterpret_borrow<py::object>(Py_NotImplemented);
    return to_python({operate(a->term, b->term), common_trace(a->trace, b->trace)});
  });
}

PyObject* raise_to_power(PyObject* base, PyObject* exponent, PyObject* modulus) {
  return modulus == Py_None ? binary<pow>(base, exponent) : py::handle(Py_NotImplemented).inc_ref().ptr();
}

PyObject* negated(PyObject* term) {
  return operation([&] { return to_python({-traced_of(term).term, traced_of(term).trace}); });
}

/// Node(value), from a Term, a number, or the text of a constant.
PyObject* construct(PyTypeObject* type, PyObject* arguments, PyObject* /*keywords*/) {
  return operation([&] {
    const py::object value = py::reinterpret_borrow<py::tuple>(arguments)[0];
    return new_term(type, py::isinstance<py::str>(value) ? Traced{Term(Constant(value.cast<std::string>()))}
                                                         : operand(value));
  });
}

PyObject* printed(PyObject* term) {
  return for_python([&] { return py::str(detail::text_of(traced_of(term).term)); });
}

struct Operands {
  explicit Operands(std::span<PyObject* const> objects) {
    terms.reserve(objects.size());
    for (PyObject* const object : objects) {
      Traced traced = operand(object);
      trace = common_trace(trace, traced.trace);
      terms.push_back(std::move(traced.term));
    }
  }

  std::vector<Term> terms;
  TraceNumber trace = no_trace;
};

/// call(module, spelling, *arguments)
PyObject* call_function(PyObject* /*module*/, PyObject* const* first, Py_ssize_t count) {
  return operation([&] {
    const std::span arguments(first, static_cast<std::size_t>(count));
    if (count < 2) throw py::type_error("call needs a module and a spelling");
    const Operands operands(arguments.subspan(2));
    return to_python({detail::function_term(text_in(arguments[0]), text_in(arguments[1]), operands.terms),
                      operands.trace});
  });
}

/// if_less(a, b, where_less, elsewhere)
PyObject* if_less(PyObject* /*module*/, PyObject* const* first, Py_ssize_t count) {
  return operation([&] {
    const Operands operands(std::span(first, static_cast<std::size_t>(count)));
    const std::vector<Term>& terms = operands.terms;
    return to_python({if_else(terms.at(0) < terms.at(1), terms.at(2), terms.at(3)), operands.trace});
  });
}

/// A limit is a Term, or the text of a constant.
py::object integral(py::handle integrand, std::string variable, py::handle a, py::handle b) {
  const Traced f = operand(integrand);
  TraceNumber trace = f.trace;
  for (const py::handle limit : {a, b}) {
    if (is_term(limit)) trace = common_trace(trace, traced_of(limit).trace);
  }
  return to_python(
      {detail::integral_term(f.term, {std::move(variable), text_or_term(a), text_or_term(b)}), trace});
}

}  // namespace

detail::TextOrTerm text_or_term(py::handle object) {
  if (is_term(object)) return detail::TextOrTerm(std::in_place_type<Term>, traced_of(object).term);
  return detail::TextOrTerm(std::in_place_type<std::string>, object.cast<std::string>());
}

bool is_term(py::handle object) { return PyObject_TypeCheck(object.ptr(), node_type) != 0; }
const Traced& traced_of(py::handle term) { return term_object(term.ptr()).traced; }
py::object to_python(Traced traced) { return new_term(term_type, std::move(traced)); }

std::optional<double> exact_double(py::handle number) {
  if (PyFloat_CheckExact(number.ptr())) return PyFloat_AS_DOUBLE(number.ptr());
  if (!PyLong_CheckExact(number.ptr())) return std::nullopt;
  constexpr long long largest_exact = 1LL << std::numeric_limits<double>::digits;
  int overflow = 0;
  const long long whole = PyLong_AsLongLongAndOverflow(number.ptr(), &overflow);
  if (overflow != 0 || whole > largest_exact || whole < -largest_exact) return std::nullopt;
  return static_cast<double>(whole);
}

TraceNumber common_trace(TraceNumber a, TraceNumber b) {
  if (a == b || a == no_trace || b == no_trace) return std::max(a, b);
  throw InputError(
      "the variables of two integrals have met: an integrand cannot use a value that was kept from an "
      "earlier call, and only quad of a function may be called for an integral that depends on its variable");
}

void bind_terms(py::module_& module) {
  static std::array slots{slot(Py_tp_new, construct),
                          slot(Py_tp_dealloc, destroy_term),
                          slot(Py_tp_repr, printed),
                          slot(Py_nb_add, binary<(operator+)>),
                          slot(Py_nb_subtract, binary<(operator-)>),
                          slot(Py_nb_multiply, binary<(operator*)>),
                          slot(Py_nb_true_divide, binary<(operator/)>),
                          slot(Py_nb_power, raise_to_power),
                          slot(Py_nb_negative, negated),
                          PyType_Slot{}};
  static PyType_Spec node{"certquad._native.Node", sizeof(TermObject), 0,
                          Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE, slots.data()};
  module.attr("Node") = checked(PyType_FromSpec(&node));
  node_type = term_type = reinterpret_cast<PyTypeObject*>(py::object(module.attr("Node")).release().ptr());

  static std::array functions{fast_function("call", call_function), fast_function("if_less", if_less),
                              PyMethodDef{}};
  if (PyModule_AddFunctions(module.ptr(), functions.data()) != 0) throw py::error_already_set();
  module.def("bound_variable",
             [](std::string name) { return to_python({detail::named_term(std::move(name))}); });
  module.def("integral", integral);
  module.def("has_function", &detail::has_function);
  module.def("complete_terms", [](py::type type, py::function reader) {
    term_type = reinterpret_cast<PyTypeObject*>(type.release().ptr());
    read_number = reader.release().ptr();
  });
}

}  // namespace certquad::python
