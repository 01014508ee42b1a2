#pragma once

// Members of the models' structs that knowingly stay in the core. This must be included before their lists.

#include "core/creditcycle.hpp"
#include "wasm/bindings/members.hpp"

namespace creditcycle::js {

template <>
inline constexpr int kLeftOut<ModelEntry> = 1;  // fit
template <class Options>
requires std::is_base_of_v<FitOptions, Options>
inline constexpr int kLeftOut<Options> = 2;  // details and may_fall_back

}  // namespace creditcycle::js
