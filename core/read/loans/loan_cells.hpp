#pragma once

// The cells of a loan book, as banks write them. Each function gives nothing for a cell that it cannot read.

#include "core/data/loans.hpp"
#include "core/read/cells/number.hpp"

namespace creditcycle {

/// A number, which may have a currency's code ("EUR 1,200"), a scale ("1.5m", "250k") or basis points ("35 bp").
std::optional<Number> parse_amount(std::string_view cell, DecimalMark mark);
/// In years, from a number with its unit: "36 months", "5Y", "90d".
std::optional<double> parse_term(std::string_view cell, DecimalMark mark);
/// "revolving", "on demand" and the like.
bool is_open_ended(std::string_view cell);
/// A number, or the least in a band: "31-60" is 31, and "90+" is 91.
std::optional<int> parse_days_past_due(std::string_view cell, DecimalMark mark);
std::optional<int> parse_stage(std::string_view cell);
std::optional<Repayment> parse_repayment(std::string_view cell);
std::optional<bool> parse_yes_no(std::string_view cell);

}  // namespace creditcycle
