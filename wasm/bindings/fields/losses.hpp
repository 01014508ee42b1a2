#pragma once

#include "core/creditcycle.hpp"
#include "wasm/bindings/convert.hpp"

namespace creditcycle::js {

CREDITCYCLE_FIELDS(Portfolio, exposures, lgd, discount_rate, weights);
CREDITCYCLE_FIELDS(ExpectedLoss, twelve_month, lifetime);
CREDITCYCLE_FIELDS(ScenarioLoss, name, periods, mix, twelve_month, lifetime);
CREDITCYCLE_FIELDS(ModelLoss, scenarios, weighted);
CREDITCYCLE_FIELDS(PortfolioReport, exposure, weights, models, notes);
CREDITCYCLE_FIELDS(ReverseStressModel, distance, macro, pd);
CREDITCYCLE_FIELDS(ReverseStress, periods, distances, models);

}  // namespace creditcycle::js
