#include "files/zip_library.hpp"

#include <dlfcn.h>
#include <fmt/core.h>

#include <certquad/certquad.hpp>

namespace certquad::app {

void* ZipFunction::address() const {
  static void* const library = dlopen(CERTQUAD_ZIP_LIBRARY, RTLD_NOW);
  void* const function = library != nullptr ? dlsym(library, name) : nullptr;
  if (function == nullptr)
    throw InputError(fmt::format("workbooks need {}, which cannot be loaded", CERTQUAD_ZIP_LIBRARY));
  return function;
}

const ZipLibrary& libzip() {
  static const ZipLibrary functions;
  return functions;
}

}  // namespace certquad::app
