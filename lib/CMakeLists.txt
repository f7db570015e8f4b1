find_package(Boost 1.74 CONFIG REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(CERTQUAD_NUMERICS REQUIRED IMPORTED_TARGET GLOBAL mpfr>=4.0 gmpxx libhwy)

# functions/catalogue.hpp includes every definition, so that a new one needs only its line in the list.
file(GLOB definitions RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS functions/catalogue/*.hpp)
list(TRANSFORM definitions REPLACE ".+" "#include \"\\0\"")
list(JOIN definitions "\n" definitions)
set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
file(CONFIGURE OUTPUT ${generated}/functions/catalogue.hpp CONTENT "#pragma once\n\n${definitions}\n")

if(CERTQUAD_WITH_ARB)
  include(packaging/certquad-arb.cmake)
endif()
file(GLOB_RECURSE sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS *.cpp)
if(CERTQUAD_WITH_ARB AND TARGET certquad::arb)
  set(arb certquad::arb)
  set(CERTQUAD_HAS_ARB ON)
  get_target_property(CERTQUAD_ARB_LIBRARIES certquad::arb INTERFACE_LINK_LIBRARIES)
else()
  message(STATUS "certquad is built without Arb, and so without special functions")
  set(arb "")
  set(CERTQUAD_HAS_ARB OFF)
  set(CERTQUAD_ARB_LIBRARIES "")
  list(FILTER sources EXCLUDE REGEX "^(arb|special/.+)/")
endif()
set(CERTQUAD_ARB_LIBRARIES "${CERTQUAD_ARB_LIBRARIES}" PARENT_SCOPE)
configure_file(arb/available.hpp.in ${generated}/arb/available.hpp)
include(coq/embed.cmake)

# The cold folders run once for a question, or leave most of their work to GMP, MPFR, Arb and the hot ones.
set(cold_folders "analysis|complex|coq|expression/dialects|methods/boxes|regions|rules|search/multiple|special|tables|waves")
set(cold "^(${cold_folders})/|^api/(analysis|coq|export|multiple|plan|preview|rules|tables_options|[a-z]+_text)")
set(cold_sources ${sources})
list(FILTER cold_sources INCLUDE REGEX ${cold})
list(REMOVE_ITEM sources ${cold_sources})
add_library(certquad_cold OBJECT ${cold_sources} ${generated}/coq/embedded.cpp)
add_library(certquad_hot OBJECT ${sources})
# Of an inline function the linker keeps the first copy that it loads, and that should be a hot one. So the archive
# starts with the api, which a program calls and which brings in the other hot units.
add_library(certquad STATIC $<FILTER:$<TARGET_OBJECTS:certquad_hot>,INCLUDE,[/_]api[/_]>
  $<FILTER:$<TARGET_OBJECTS:certquad_hot>,EXCLUDE,[/_]api[/_]> $<TARGET_OBJECTS:certquad_cold>)
add_library(certquad::certquad ALIAS certquad)

foreach(target certquad certquad_hot certquad_cold)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:Boost::headers> fmt::fmt PkgConfig::CERTQUAD_NUMERICS
    Threads::Threads ${arb})
endforeach()
foreach(part certquad_hot certquad_cold)
  certquad_configure(${part})
  set_target_properties(${part} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  target_compile_definitions(${part} PRIVATE CERTQUAD_VERSION="${PROJECT_VERSION}")
  target_include_directories(${part} PRIVATE . ${generated})
  certquad_precompile(${part} PRIVATE <fmt/format.h> <algorithm> <atomic> <chrono> <deque> <functional> <map> <mutex>
    <set> <variant> evaluation/panel_jets.hpp expression/tape_builder.hpp functions/definition.hpp
    functions/special_values.hpp)
endforeach()

# Highway includes this file into itself. With sanitizers, its inlined kernels take Clang half an hour.
set_source_files_properties(arithmetic/simd/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  SKIP_PRECOMPILE_HEADERS ON COMPILE_OPTIONS -fno-sanitize=all)
# The families of special functions instantiate the same templates, so they share one unit.
list(FILTER cold_sources INCLUDE REGEX "^special/")
set_source_files_properties(${cold_sources} PROPERTIES UNITY_GROUP special)
# GCC stops inlining once a unit has grown by 40%, which a whole folder does long before its hot paths.
target_compile_options(certquad_hot PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=150>)
certquad_optimise_lightly(certquad_cold)
if(NOT PROJECT_IS_TOP_LEVEL)
  # Unoptimised, we would call functions such as std::isnan, and the linker could pick a host's -ffast-math copy.
  target_compile_options(certquad_hot PRIVATE -O2)
endif()

# What the command and the tests need beyond the library: its internal headers.
add_library(certquad_internals INTERFACE)
target_include_directories(certquad_internals INTERFACE . ${generated})
target_link_libraries(certquad_internals INTERFACE certquad Boost::headers fmt::fmt PkgConfig::CERTQUAD_NUMERICS
  ${arb})

if(CERTQUAD_INSTALL)
  include(packaging/install.cmake)
endif()
