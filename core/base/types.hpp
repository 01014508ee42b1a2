#pragma once

#include <Eigen/Core>
#include <iterator>
#include <limits>
#include <string>
#include <vector>

namespace creditcycle {

using Index = Eigen::Index;
using Vector = Eigen::VectorXd;
using Matrix = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;
using Indices = std::vector<Index>;
using Names = std::vector<std::string>;

/// "No data". It reaches users as null or as those words, never as a number.
inline constexpr double kNoData = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

}  // namespace creditcycle
