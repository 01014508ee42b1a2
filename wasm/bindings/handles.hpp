#pragma once

// JavaScript values that every conversion needs. Each is fetched once, since a call across the boundary is slow.

#include <emscripten/val.h>

namespace creditcycle::js {

using emscripten::val;

/// The camelCase key for a member's name, which must be a literal.
const val& key_of(const char* member);

/// The functions of wasm/api/arrays.ts.
struct ArrayFunctions {
  val unpack_rows;
  val width_of_rows;
  val pack_rows;
};
const ArrayFunctions& array_functions();

}  // namespace creditcycle::js
