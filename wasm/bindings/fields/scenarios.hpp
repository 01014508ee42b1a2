#pragma once

#include "core/creditcycle.hpp"
#include "wasm/bindings/convert.hpp"

namespace creditcycle::js {

CREDITCYCLE_FIELDS(Scenario, name, periods, macro);
CREDITCYCLE_FIELDS(AlignedScenarios, scenarios, notes);

}  // namespace creditcycle::js
