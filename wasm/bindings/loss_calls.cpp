#include "wasm/bindings/calls.hpp"

namespace creditcycle::js {

Calls loss_calls() {
  using A = const Arguments&;
  return {
      {"portfolio",
       [](A a) {
         return to_js(assess_portfolio(a.study(), a.scenarios(), a.get<Portfolio>("portfolio"), a.choice()));
       }},
      {"reverseStress",
       [](A a) {
         return to_js(reverse_stress(a.study(), a.get<Scenario>("baseline"), a.get<Scenario>("scenario"),
                                     a.get<Portfolio>("portfolio"), a.get<double>("target"), a.choice()));
       }},
  };
}

}  // namespace creditcycle::js
