#pragma once

#include "core/analysis/backtest.hpp"

namespace creditcycle {

/// Says who scores best, whether a model beats the long-run average, and, separately, whether its variables help.
std::string backtest_verdict(const std::map<std::string, Score>& scores, bool has_variables);

}  // namespace creditcycle
