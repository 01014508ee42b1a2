#pragma once

#include <functional>

namespace creditcycle {

/// A root of `f` between two points at which its signs differ, to about 13 digits (TOMS algorithm 748).
double find_root(const std::function<double(double)>& f, double low, double high);

}  // namespace creditcycle
