#pragma once

#include <string_view>

// What column headings usually mean. A rank is 0 for no match, and higher for a better one.

namespace creditcycle::heading {

int date_rank(std::string_view name);
int id_rank(std::string_view name);
int rating_rank(std::string_view name);
bool is_from(std::string_view name);
bool is_to(std::string_view name);
bool is_count(std::string_view name);
bool is_probability(std::string_view name);
bool is_total(std::string_view name);
/// Row numbers that a spreadsheet or pandas added.
bool is_index(std::string_view name);
bool is_scenario(std::string_view name);
/// A column that tells agencies or kinds of rating apart.
bool is_rating_kind(std::string_view name);
/// The start of a footnote, or of a row of totals or averages.
bool is_remark(std::string_view text);

}  // namespace creditcycle::heading
