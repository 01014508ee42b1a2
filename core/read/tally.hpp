#pragma once

#include "core/data/transitions.hpp"
#include "core/read/layouts/figures.hpp"

namespace creditcycle {

struct Tally {
  Transitions transitions;
  Scale scale;
};

/// Turns the figures of wide and long tables into counts by period and grade.
Tally tally(Figures& figures, const ReadOptions& options, Notes& notes);

}  // namespace creditcycle
