#include "wasm/bindings/calls.hpp"

namespace creditcycle::js {

Calls data_calls() {
  using A = const Arguments&;
  return {
      {"selectPeriods",
       [](A a) {
         auto all = a.get<TransitionData>("transitions");
         static_cast<Transitions&>(all) = a.transitions();
         const TransitionData data = narrow_to_periods(all, a.get<PeriodChoice>("options"));
         val chosen = to_js(static_cast<const Transitions&>(data));
         chosen.set("average", to_js(data.average));
         chosen.set("yearlyCohort", to_js(data.yearly_cohort));
         chosen.set("duration", to_js(data.duration));
         chosen.set("notes", to_js(data.notes));
         return chosen;
       }},
  };
}

}  // namespace creditcycle::js
