cmake_minimum_required(VERSION 3.20)
project(creditcycle VERSION 0.1.0 LANGUAGES CXX)

option(CREDITCYCLE_TESTS "Build the tests and the native benchmark" OFF)
option(CREDITCYCLE_SANITIZE "Build with the address and undefined-behaviour sanitizers, and the fuzzer (Clang)" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

# No fused multiply-add, so that every build rounds the same way.
add_compile_options(-Wall -Wextra -Wno-missing-field-initializers -ffp-contract=off)
if(EMSCRIPTEN)
  # An engine compiles each function whole on its first call, and again once it is hot. Modest inlining keeps
  # functions small, which saves more time at start-up than it costs later. For the same reason, the core marks
  # the rarely run parts of hot functions `noinline`.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  add_compile_options(-msimd128 -fwasm-exceptions "SHELL:-mllvm -inline-threshold=75" "SHELL:-mllvm -inlinehint-threshold=200")
  add_link_options(-msimd128 -fwasm-exceptions -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=19)
endif()
if(CREDITCYCLE_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all -gline-tables-only -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

include(cmake/Dependencies.cmake)
add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(wasm/bindings)
else()
  include(cmake/Install.cmake)
endif()
if(CREDITCYCLE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
