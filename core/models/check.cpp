#include "core/models/check.hpp"

#include <array>

#include "core/base/text.hpp"

namespace creditcycle {

void publish_checks(Checks& checks, Notes& notes) {
  static constexpr std::array<std::string_view, 7> kByWeight{"convergence", "sign",  "noise", "calibration",
                                                             "order",       "range", "zero"};
  const auto rank = [](const Check& check) { return std::pair(!check.serious, position_of(kByWeight, check.kind)); };
  std::stable_sort(checks.begin(), checks.end(), [&](const Check& a, const Check& b) { return rank(a) < rank(b); });
  for (const Check& check : checks) {
    const std::string general = check.scenario.empty() ? "fit" : "scenario";
    notes.push_back({check.model.empty() ? general : check.model, check.text, check.serious});
  }
}

}  // namespace creditcycle
