#pragma once

#include <fstream>
#include <sstream>

#include "core/creditcycle.hpp"

namespace creditcycle::test {

inline std::string project_file(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(std::string(CREDITCYCLE_ROOT) + "/" + path).rdbuf();
  return text.str();
}

inline std::vector<Source> example_file(const std::string& name) {
  return {{name, "", project_file("web/example/" + name)}};
}

inline const std::vector<Series>& example_macro() {
  static const std::vector<Series> series = read_macro(example_file("macro.csv")).series;
  return series;
}

/// A built-in example, with the paper's three variables.
inline const AlignedStudy& example_study(const std::string& file = "transitions.csv") {
  static std::map<std::string, AlignedStudy> studies;
  if (!studies.contains(file)) {
    studies[file] = align(read_transitions(example_file(file)), example_macro(),
                          {{}, {"VIX", "Nominal GDP growth", "BBB spread"}, ""});
  }
  return studies.at(file);
}

inline std::vector<Scenario> example_scenarios() {
  return align_scenarios(read_scenarios(example_file("scenarios.csv")).scenarios, example_macro(), example_study(), "")
      .scenarios;
}

}  // namespace creditcycle::test
