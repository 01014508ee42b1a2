#pragma once

#include "core/read/loans/loan_columns.hpp"

namespace creditcycle {

/// How well a heading names a role, as banks write them: 0 for not at all, and higher for better.
int loan_heading_rank(LoanRole role, std::string_view heading);

/// An exposure of this rank is the exposure at default, and one of the lowest is merely some amount.
inline constexpr int kEadRank = 5;
inline constexpr int kAmountRank = 1;
/// A maturity of this rank may be the whole term from the loan's start.
inline constexpr int kWholeTermRank = 1;

}  // namespace creditcycle
