#pragma once

#include <cstdint>

#include "api/tracing.hpp"
#include "binding.hpp"

namespace certquad::python {

/// Names one call of `trace`. Terms of two traces never meet, since each has a variable of its own.
using TraceNumber = std::uint64_t;
inline constexpr TraceNumber no_trace = 0;

/// What a Python Term holds.
struct Traced {
  Term term;
  /// None for a constant.
  TraceNumber trace = no_trace;
};

bool is_term(py::handle object);
/// Requires a Term.
const Traced& traced_of(py::handle term);
py::object to_python(Traced traced);
/// From a str or a Term.
detail::TextOrTerm text_or_term(py::handle object);

/// The trace of whichever has one. Throws if they have two.
TraceNumber common_trace(TraceNumber a, TraceNumber b);

/// Tells the trace that this thread runs, if any, of an error that must end it even if the traced function
/// catches it.
void note_refusal(const py::object& error);
/// Notes the error and throws it, as Python's TraceError.
[[noreturn]] void refuse_to_trace(const InputError& error);

}  // namespace certquad::python
