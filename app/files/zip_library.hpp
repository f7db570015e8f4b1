#pragma once

// libzip is loaded when a workbook first needs it. Linked as usual, it and the cryptography library that it
// brings would add a fifth to the start-up of every command.
#include <zip.h>

namespace certquad::app {

/// Converts to a pointer to the function of that name.
struct ZipFunction {
  template <class Function>
  operator Function*() const {
    return reinterpret_cast<Function*>(address());
  }
  [[nodiscard]] void* address() const;

  const char* name;
};

struct ZipLibrary {
  decltype(&zip_close) close = ZipFunction{"zip_close"};
  decltype(&zip_discard) discard = ZipFunction{"zip_discard"};
  decltype(&zip_fclose) fclose = ZipFunction{"zip_fclose"};
  decltype(&zip_file_add) file_add = ZipFunction{"zip_file_add"};
  decltype(&zip_file_strerror) file_strerror = ZipFunction{"zip_file_strerror"};
  decltype(&zip_fopen) fopen = ZipFunction{"zip_fopen"};
  decltype(&zip_fread) fread = ZipFunction{"zip_fread"};
  decltype(&zip_name_locate) name_locate = ZipFunction{"zip_name_locate"};
  decltype(&zip_open_from_source) open_from_source = ZipFunction{"zip_open_from_source"};
  decltype(&zip_source_buffer) source_buffer = ZipFunction{"zip_source_buffer"};
  decltype(&zip_source_buffer_create) source_buffer_create = ZipFunction{"zip_source_buffer_create"};
  decltype(&zip_source_filep) source_filep = ZipFunction{"zip_source_filep"};
  decltype(&zip_source_free) source_free = ZipFunction{"zip_source_free"};
  decltype(&zip_source_keep) source_keep = ZipFunction{"zip_source_keep"};
  decltype(&zip_source_open) source_open = ZipFunction{"zip_source_open"};
  decltype(&zip_source_read) source_read = ZipFunction{"zip_source_read"};
  decltype(&zip_strerror) strerror = ZipFunction{"zip_strerror"};
};

/// Throws InputError if libzip is not installed.
const ZipLibrary& libzip();

}  // namespace certquad::app
