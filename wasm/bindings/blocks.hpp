#pragma once

// A simulation's blocks cross the boundary hundreds of times a second, and only the core reads them. So all their sums
// travel in one Float64Array, and not member by member.

#include <emscripten/val.h>

#include "core/analysis/simulation.hpp"

namespace creditcycle::js {

emscripten::val pack_block(SimulationBlock block);

/// Fills `block`, which must be an empty one of the same simulation.
SimulationBlock unpack_block(const emscripten::val& packed, SimulationBlock block);

}  // namespace creditcycle::js
