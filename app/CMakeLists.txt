# What the command and Python share.
find_package(nlohmann_json REQUIRED)
file(GLOB_RECURSE shared CONFIGURE_DEPENDS render/*.cpp)
add_library(certquad_render STATIC ${shared})
certquad_configure(certquad_render)
set_target_properties(certquad_render PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(certquad_render PUBLIC .)
target_link_libraries(certquad_render PUBLIC certquad_internals nlohmann_json::nlohmann_json)
certquad_optimise_lightly(certquad_render)
certquad_precompile(certquad_render PRIVATE <fmt/format.h> <nlohmann/json.hpp> <algorithm> <chrono> <filesystem> <set>
  <thread> <api/analysis.hpp> <api/integral.hpp> <api/tables.hpp>)
include(render/report/assets.cmake)

if(CERTQUAD_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(NOT (CERTQUAD_BUILD_APP OR CERTQUAD_BUILD_TESTS OR CERTQUAD_BUILD_FUZZERS))
  return()
endif()

find_package(CLI11 REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CERTQUAD_WORKBOOKS REQUIRED IMPORTED_TARGET GLOBAL libzip expat)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS cli/*.cpp commands/*.cpp files/*.cpp serve/*.cpp)
add_library(certquad_commands STATIC ${sources})
certquad_configure(certquad_commands)
target_link_libraries(certquad_commands PUBLIC certquad_render PkgConfig::CERTQUAD_WORKBOOKS PRIVATE CLI11::CLI11)
set_target_properties(certquad_commands PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
certquad_optimise_lightly(certquad_commands)
certquad_precompile(certquad_commands REUSE_FROM certquad_render)

# files/zip_library.cpp loads libzip by its versioned name, so the command need not load it at each start.
file(REAL_PATH "${pkgcfg_lib_CERTQUAD_WORKBOOKS_zip}" zip_file)
string(REGEX MATCH "libzip\\.so\\.[0-9]+" zip_library "${zip_file}")
target_compile_definitions(certquad_commands PRIVATE CERTQUAD_ZIP_LIBRARY="${zip_library}")
target_link_libraries(certquad_commands PRIVATE ${CMAKE_DL_LIBS})

add_executable(certquad_command main.cpp)
certquad_configure(certquad_command)
target_link_libraries(certquad_command PRIVATE certquad_commands)
target_link_options(certquad_command PRIVATE LINKER:--as-needed)
set_target_properties(certquad_command PROPERTIES OUTPUT_NAME certquad RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(packaging)
