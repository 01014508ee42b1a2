#pragma once

#include <functional>

#include "core/read/layouts/layout.hpp"

// Finding a table's header under its titles, and telling what its columns hold.

namespace creditcycle {

/// How far down a header is looked for.
inline constexpr int kHeaderDepth = 60;

int numbers_in(const Row& row);

/// A date that cannot be anything else, unlike a bare number.
bool is_spelt_date(std::string_view cell);

/// The headings in row `header`. Gaps that merged cells leave are filled from the row above, and a header that
/// lacks its corner cell (as R writes it) is moved over its columns.
std::vector<std::string> headings_at(const Table& table, int header);

/// A layout of no kind yet, with the header of a table that has a row for each observation.
Layout find_header(const Table& table);

/// The share of the column's filled cells, in the first rows under the header, that pass `test`; 0 if none is filled.
double share_of(const Table& table, const Layout& layout, int column,
                const std::function<bool(std::string_view)>& test);

/// Whether the column counts the rows: 0, 1, 2 or 1, 2, 3.
bool is_running_index(const Table& table, const Layout& layout, int column);

/// Sets `date` and `date_part`, choosing among the columns for which `eligible` holds.
void find_date_column(const Table& table, Layout& layout, const std::function<bool(int)>& eligible);

}  // namespace creditcycle
