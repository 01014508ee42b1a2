#include "wasm/bindings/handles.hpp"

#include <map>
#include <string>

namespace creditcycle::js {

const val& key_of(const char* member) {
  static std::map<const char*, val> known;
  if (const auto found = known.find(member); found != known.end()) return found->second;
  std::string key;
  for (const char* c = member; *c != '\0'; ++c) key += *c == '_' ? static_cast<char>(*++c - 'a' + 'A') : *c;
  return known.emplace(member, val(key)).first->second;
}

const ArrayFunctions& array_functions() {
  static const ArrayFunctions functions{val::module_property("unpackRows"), val::module_property("widthOfRows"),
                                        val::module_property("packRows")};
  return functions;
}

}  // namespace creditcycle::js
