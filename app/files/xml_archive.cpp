#include "files/xml_archive.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <exception>
#include <vector>

#include "files/header.hpp"
#include "files/zip_library.hpp"

namespace certquad::app {
namespace {

constexpr int most_xml_depth = 100;
/// The parser keeps a tag whole, and every name that it has seen.
constexpr std::size_t most_xml_names = 10'000;

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

InputError damaged(std::string_view cause) {
  return InputError{fmt::format("this workbook or archive is damaged: {}", cause)};
}

class XmlParser {
 public:
  XmlParser(const std::string& path, const XmlHandlers& handlers)
      : path_(excerpt(path)), handlers_(handlers), parser_(XML_ParserCreate(nullptr), XML_ParserFree) {
    if (!parser_) throw std::bad_alloc();
    XML_SetUserData(parser_.get(), this);
    XML_SetElementHandler(parser_.get(), call<&XmlParser::open>, call<&XmlParser::close>);
    XML_SetCharacterDataHandler(parser_.get(), call<&XmlParser::add_text>);
    XML_SetStartDoctypeDeclHandler(parser_.get(), call<&XmlParser::refuse_document_type>);
  }

  /// No bytes are the end.
  void parse(std::string_view bytes) {
    bytes_since_tag_ += bytes.size();
    const XML_Status status =
        XML_Parse(parser_.get(), bytes.data(), static_cast<int>(bytes.size()), bytes.empty() ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status != XML_STATUS_OK) fail(XML_ErrorString(XML_GetErrorCode(parser_.get())));
    if (bytes_since_tag_ > 2 * max_line_length) fail("a tag or its text is too long");
  }

 private:
  /// No exception may pass through the parser's C.
  template <auto method, class... Arguments>
  static void call(void* data, Arguments... arguments) {
    auto& self = *static_cast<XmlParser*>(data);
    try {
      if (!self.failure_) (self.*method)(arguments...);
    } catch (...) {
      self.failure_ = std::current_exception();
      XML_StopParser(self.parser_.get(), XML_FALSE);
    }
  }

  [[noreturn]] void fail(std::string_view cause) const { throw damaged(fmt::format("{}: {}", path_, cause)); }

  void note_name(std::string_view name) {
    if (names_.contains(name)) return;
    names_.emplace(name);
    if (names_.size() > most_xml_names) fail("it has too many kinds of tag");
  }

  void open(const char* name, const char** attributes) {
    if (++depth_ > most_xml_depth) fail("its tags are nested too deeply");
    note_name(name);
    for (const char** attribute = attributes; *attribute != nullptr; attribute += 2) note_name(*attribute);
    bytes_since_tag_ = 0;
    text_.clear();
    handlers_.open({local_name(name), attributes});
  }

  void close(const char* name) {
    --depth_;
    bytes_since_tag_ = 0;
    if (handlers_.close) handlers_.close(local_name(name), text_);
    text_.clear();
  }

  void add_text(const char* text, int length) { text_.append(text, static_cast<std::size_t>(length)); }

  /// Its entities could expand without bound.
  void refuse_document_type(const char*, const char*, const char*, int) const {
    fail("it declares a document type");
  }

  std::string path_;
  const XmlHandlers& handlers_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser_;
  std::set<std::string, std::less<>> names_;
  std::string text_;
  std::size_t bytes_since_tag_ = 0;
  int depth_ = 0;
  std::exception_ptr failure_;
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
  for (const char* const* pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == attribute) return pair[1];
  }
  return {};
}

XmlArchive::XmlArchive(std::string bytes, std::function<void()> check)
    : bytes_(std::move(bytes)), check_(std::move(check)), archive_(nullptr, libzip().discard) {
  zip_source_t* const source = libzip().source_buffer_create(bytes_.data(), bytes_.size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(libzip().open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  libzip().source_free(source);
  throw damaged("its list of contents is missing or cut short");
}

bool XmlArchive::has(const std::string& path) const {
  return libzip().name_locate(archive_.get(), path.c_str(), ZIP_FL_NOCASE) >= 0;
}

void XmlArchive::read(const std::string& path, std::uint64_t most_bytes, const XmlHandlers& handlers) const {
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      libzip().fopen(archive_.get(), path.c_str(), ZIP_FL_NOCASE), libzip().fclose);
  if (!file) throw damaged(fmt::format("{}: {}", excerpt(path), libzip().strerror(archive_.get())));
  XmlParser parser(path, handlers);
  std::vector<char> buffer(std::size_t{1} << 16U);
  for (std::uint64_t total = 0; !handlers.is_done || !handlers.is_done();) {
    check_();
    const zip_int64_t count = libzip().fread(file.get(), buffer.data(), buffer.size());
    if (count < 0) throw damaged(fmt::format("{}: {}", excerpt(path), libzip().file_strerror(file.get())));
    total += static_cast<std::uint64_t>(count);
    if (total > most_bytes) {
      throw InputError(fmt::format("the workbook's {} unpacks to more than {} bytes; save the sheet as CSV",
                                   excerpt(path), most_bytes));
    }
    parser.parse({buffer.data(), static_cast<std::size_t>(count)});
    if (count == 0) return;
  }
}

}  // namespace certquad::app
