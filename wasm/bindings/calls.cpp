#include "wasm/bindings/calls.hpp"

#include <emscripten/bind.h>

namespace creditcycle::js {
namespace {

val failure(const std::string& message, const std::string& option = {}, const Names& choices = {}) {
  val error = val::object();
  error.set("message", message);
  error.set("option", option);
  error.set("choices", to_js(choices));
  val result = val::object();
  result.set("error", error);
  return result;
}

Calls all_calls() {
  Calls all;
  for (const auto part : {data_calls, scenario_calls, model_calls, loss_calls}) all.merge(part());
  return all;
}

val call(const std::string& name, const val& arguments) {
  static const Calls calls = all_calls();
  return guarded([&] { return calls.at(name)(Arguments(arguments)); });
}

std::string& enlisted_options() {
  static std::string names;
  return names;
}

std::string option_names() { return enlisted_options(); }

}  // namespace

bool enlist_options(const char* members) {
  enlisted_options().append(members).append(",");
  return true;
}

val guarded(const std::function<val()>& work) {
  try {
    val result = val::object();
    result.set("value", work());
    return result;
  } catch (const InputError& error) {
    return failure(error.what(), error.option, error.choices);
  } catch (const std::bad_alloc&) {
    return failure("There is not enough memory for these data. Use fewer or smaller files.");
  } catch (const std::exception& error) {
    return failure(cat("The calculation failed on these data (", error.what(), "). Check them for extreme values."));
  }
}

EMSCRIPTEN_BINDINGS(calls) {
  emscripten::function("call", &call);
  emscripten::function("optionNames", &option_names);
}

}  // namespace creditcycle::js
