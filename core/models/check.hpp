#pragma once

#include "core/base/note.hpp"
#include "core/base/types.hpp"

namespace creditcycle {

/// A change of one setting that answers a check. There is none if `option` is empty.
struct Remedy {
  std::string label;
  std::string option;  ///< "calibrate", "rho", "variables" or "models"
  Names values;
};

/// A reason to doubt a result.
struct Check {
  std::string kind;   ///< "calibration", "order", "zero", "sign", "range", "noise" or "convergence"
  std::string model;  ///< empty if it holds for every model
  std::string text;
  bool serious = false;  ///< it could change a decision, and must stay in sight
  Names grades;          ///< those whose figures it concerns; all if empty
  std::string scenario;  ///< the one that it concerns; all if empty
  std::string variable;
  Remedy remedy;
};
using Checks = std::vector<Check>;

/// Puts the checks that matter most first, and adds their sentences to `notes`.
void publish_checks(Checks& checks, Notes& notes);

}  // namespace creditcycle
