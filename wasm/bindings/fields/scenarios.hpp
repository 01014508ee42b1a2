#pragma once

#include "core/creditcycle.hpp"
#include "wasm/bindings/convert.hpp"

namespace creditcycle::js {

CREDITCYCLE_FIELDS(Scenario, name, periods, macro, opening);
CREDITCYCLE_FIELDS(AlignedScenarios, scenarios, notes);

}  // namespace creditcycle::js
