#pragma once

namespace creditcycle {

inline constexpr int kMostGrades = 40;
inline constexpr int kMostPeriods = 1200;
inline constexpr int kMostVariables = 50;
inline constexpr int kMostColumns = 5000;
inline constexpr int kLongestCell = 100'000;
/// Distinct spellings of ratings, marks included.
inline constexpr int kMostLabels = 2000;
/// Cells of a table that is held whole. Rating histories are streamed, and have no such limit.
inline constexpr int kMostCells = 20'000'000;

}  // namespace creditcycle
