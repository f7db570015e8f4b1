# A project of a user's, which finds certquad installed, or fetches it from CERTQUAD_URL.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(CERTQUAD_URL)
  include(FetchContent)
  FetchContent_Declare(certquad GIT_REPOSITORY ${CERTQUAD_URL} GIT_TAG ${CERTQUAD_TAG})
  FetchContent_MakeAvailable(certquad)
else()
  # A project that was written for the first release gets this one.
  find_package(certquad 0.1 REQUIRED)
  if(certquad_VERSION VERSION_LESS 0.2)
    message(FATAL_ERROR "Found certquad ${certquad_VERSION}, not the one under test")
  endif()
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE certquad::certquad)
