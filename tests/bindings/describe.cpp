// Prints the shape of every struct that crosses the boundary, as JSON, for tests/api/types.test.js.

#include <cxxabi.h>

#include <cstdio>
#include <map>
#include <string>

namespace creditcycle::js {
template <class T>
std::string shape_of();
}
#define CREDITCYCLE_ENLIST(Type, members) (!shape_of<Type>().empty())

#include "wasm/bindings/fields.hpp"

namespace creditcycle::js {

/// Each struct's members, by its name.
std::map<std::string, std::string>& described_structs() {
  static std::map<std::string, std::string> structs;
  return structs;
}

template <class T>
std::string struct_name() {
  const std::string name = abi::__cxa_demangle(typeid(T).name(), nullptr, nullptr, nullptr);
  return name.substr(name.rfind(':') + 1);
}

template <class T>
std::string shape_of() {
  if constexpr (std::is_same_v<T, bool>) {
    return R"("boolean")";
  } else if constexpr (std::is_arithmetic_v<T>) {
    return R"("number")";
  } else if constexpr (std::is_same_v<T, std::string> || std::is_enum_v<T>) {
    return R"("string")";
  } else if constexpr (std::is_same_v<T, Vector>) {
    return shape_of<std::vector<double>>();
  } else if constexpr (std::is_same_v<T, Matrix>) {
    return shape_of<std::vector<Vector>>();
  } else if constexpr (kIsList<T>) {
    return cat(R"({"list":)", shape_of<typename T::value_type>(), "}");
  } else if constexpr (kIsMap<T>) {
    return cat(R"({"map":)", shape_of<typename T::mapped_type>(), "}");
  } else if constexpr (kIsOptional<T>) {
    return shape_of<typename T::value_type>();
  } else {
    if (const auto [known, is_new] = described_structs().try_emplace(struct_name<T>()); is_new) {
      std::string members;
      const T value{};
      Fields<T>::each(value, [&]<class Member>(const char* member, const Member& /*unused*/) {
        members += cat(members.empty() ? "\"" : ",\"", member, "\":", shape_of<Member>());
      });
      known->second = members;
    }
    return cat(R"({"struct":")", struct_name<T>(), "\"}");
  }
}

}  // namespace creditcycle::js

int main() {
  std::string json;
  for (const auto& [name, members] : creditcycle::js::described_structs()) {
    json += creditcycle::cat(json.empty() ? "{\"" : ",\"", name, "\":{", members, "}");
  }
  std::puts((json + "}").c_str());
}
