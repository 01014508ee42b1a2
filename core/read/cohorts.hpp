#pragma once

#include <cstdint>

#include "core/data/period.hpp"
#include "core/data/transitions.hpp"
#include "core/read/scale.hpp"

namespace creditcycle {

/// One row of a rating history, packed small because there can be ten million.
struct Record {
  std::int32_t obligor;
  std::int32_t date;   ///< position in History::days
  std::int32_t label;  ///< position in History::labels
};

struct History {
  /// In blocks, so that growing never copies them.
  std::vector<std::vector<Record>> blocks;
  std::vector<Day> days;
  std::vector<Label> labels;
  int obligors = 0;
  std::string first_place;  ///< of the earliest date
  std::string last_place;   ///< of the latest
};

struct Cohorts {
  Transitions transitions;
  /// One-year matrix by the duration method: exp(G), where G is moves over years at risk.
  Matrix duration;
};

/// Cohorts of `months` months up to the day `end`, by the rules in docs/method.md. Empties `history.blocks`.
Cohorts build_cohorts(History& history, const Scale& scale, int months, Day end, Notes& notes);

}  // namespace creditcycle
