#pragma once

#include "core/data/scenario.hpp"

// Where periods stand in time, for whatever carries a state from one to the next. A period that is left out stays a
// gap.

namespace creditcycle {

/// Whether the labels are rising periods of one length.
bool is_dated(const Names& periods);

/// Consecutive periods have consecutive places. Undated ones count from 0.
Indices places_in_time(const Names& periods);

/// The places of a scenario's periods, on the scale of the `fitted` ones. One that is undated, or over well before
/// they begin, follows them.
Indices places_beside(const Names& fitted, const Scenario& scenario);

/// The study's own periods and macro values.
Scenario history_of(const Study& study);

}  // namespace creditcycle
