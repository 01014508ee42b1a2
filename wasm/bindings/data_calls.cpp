#include "wasm/bindings/calls.hpp"

namespace creditcycle::js {

Calls data_calls() {
  using A = const Arguments&;
  return {
      {"selectPeriods",
       [](A a) {
         Notes notes;
         val chosen = to_js(select_periods(a.transitions(), a.get<PeriodChoice>("options"), notes));
         chosen.set("notes", to_js(notes));
         return chosen;
       }},
  };
}

}  // namespace creditcycle::js
