cmake_minimum_required(VERSION 3.22)
project(certquad VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "Guaranteed enclosures of definite integrals")

option(CERTQUAD_BUILD_APP "Build the certquad command" ${PROJECT_IS_TOP_LEVEL})
option(CERTQUAD_BUILD_PYTHON "Build the Python package, as pip does" OFF)
option(CERTQUAD_INSTALL "Add install rules" ${PROJECT_IS_TOP_LEVEL})
option(CERTQUAD_WITH_ARB "Use Arb, if it is found, for special functions and long arithmetic" ON)
option(CERTQUAD_UNITY_BUILD "Compile each folder as one unit; turn it off for quick rebuilds" ON)
option(CERTQUAD_BUILD_TESTS "Build the tests and benchmarks, which need doctest and Arb" OFF)
option(CERTQUAD_BUILD_FUZZERS "Build the fuzzers, which need Clang; see tests/fuzz/run" OFF)
option(CERTQUAD_WARNINGS_AS_ERRORS "Look for warnings in certquad's own code, and treat them as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the Release build" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
include(GNUInstallDirs)

# Options for all of certquad's own code. They come after the host's flags and so override them: the proofs need
# each operation rounded once, and link-time optimisation would let a host's -ffast-math reach our code.
function(certquad_configure target)
  target_compile_features(${target} PRIVATE cxx_std_20)
  target_compile_options(${target} PRIVATE -fno-fast-math -ffp-contract=off -fno-math-errno -fno-lto)
  # Looking for warnings takes a tenth of the time of a build, so only one that acts on them does.
  # Of the two GCC warnings, the first mistakes sources in a unity build for headers, and the second misreads optionals.
  if(CERTQUAD_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror -Wall -Wextra -Wpedantic -Wshadow -Wconversion
      -Wno-missing-field-initializers $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage -Wno-maybe-uninitialized>)
  else()
    target_compile_options(${target} PRIVATE -w)
  endif()
  # GCC spends a twentieth of its time on collecting garbage that would take no more than this many kilobytes.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=524288>)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF
    UNITY_BUILD ${CERTQUAD_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source OUTPUT_VARIABLE path)
    cmake_path(GET path PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# For code that takes little of the time of a run. It compiles in two thirds of the time that -O2 takes.
function(certquad_optimise_lightly target)
  if(PROJECT_IS_TOP_LEVEL)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  else()
    target_compile_options(${target} PRIVATE -O1)
  endif()
endfunction()

# GCC takes its optimisation flags from a precompiled header, so targets that share one must have the same flags.
# A compiler cache does better without them, and other compilers then check that each file includes what it needs.
function(certquad_precompile target)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND NOT CMAKE_CXX_COMPILER_LAUNCHER AND NOT CMAKE_CXX_CLANG_TIDY)
    target_precompile_headers(${target} ${ARGN})
  endif()
endfunction()
# CMake's own first line would silence the warnings in our headers.
set(CMAKE_PCH_PROLOGUE "")

add_subdirectory(lib)
if(CERTQUAD_BUILD_APP OR CERTQUAD_BUILD_PYTHON OR CERTQUAD_BUILD_TESTS OR CERTQUAD_BUILD_FUZZERS)
  add_subdirectory(app)
endif()
if(CERTQUAD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(CERTQUAD_BUILD_FUZZERS)
  add_subdirectory(tests/fuzz)
endif()
