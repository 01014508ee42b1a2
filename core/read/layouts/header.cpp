#include "core/read/layouts/header.hpp"

#include <map>

#include "core/base/text.hpp"
#include "core/data/date.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/layouts/headings.hpp"

namespace creditcycle {
namespace {

constexpr int kSampleRows = 200;
/// Enough filled cells to tell what a column holds.
constexpr int kSampleCells = 40;

bool is_figure(const std::string& cell) { return is_number(cell) || parse_date(cell); }

bool has_figures(const Row& row) { return std::any_of(row.cells.begin(), row.cells.end(), is_figure); }

bool names_a_role(const std::string& cell) {
  return heading::date_rank(cell) >= 2 || heading::is_from(cell) || heading::is_to(cell);
}

/// The commonest extent of the rows that hold figures.
int usual_extent(const Table& table) {
  std::map<int, int> extents;
  int usual = 0;
  for (int r = 0; r < std::min(table.size(), kSampleRows); ++r) {
    const Row& row = table.rows[r];
    if (row.filled() >= 2 && has_figures(row) && ++extents[row.extent()] >= extents[usual]) usual = row.extent();
  }
  return usual;
}

bool lacks_corner(const Table& table, int header) {
  const Row& row = table.rows[header];
  const int end = std::min(table.size(), header + 3);
  if (header + 1 == end || row.at(0).empty()) return false;
  for (int r = header + 1; r < end; ++r) {
    if (table.rows[r].size() != row.size() + 1 || table.rows[r].cells.back().empty()) return false;
  }
  Layout below;
  below.header = header;
  return !names_a_role(row.cells[0]) || is_running_index(table, below, 0);
}

}  // namespace

int numbers_in(const Row& row) {
  return static_cast<int>(std::count_if(row.cells.begin(), row.cells.end(), is_number));
}

bool is_spelt_date(std::string_view cell) { return !is_number(cell) && looks_like_date(cell); }

std::vector<std::string> headings_at(const Table& table, int header) {
  const Row& row = table.rows[header];
  std::vector<std::string> names(row.cells.begin(), row.cells.begin() + row.extent());
  for (std::string& name : names) {
    if (name.find_first_of("\r\n") != std::string::npos) name = plain(name);
  }
  if (lacks_corner(table, header)) {
    names.insert(names.begin(), "");
  } else if (header > 0 && table.rows[header - 1].number + 1 == row.number && table.rows[header - 1].filled() > 1) {
    for (int column = 0; column < std::ssize(names); ++column) {
      if (names[column].empty()) names[column] = table.rows[header - 1].at(column);
    }
  }
  return names;
}

Layout find_header(const Table& table) {
  const int extent = usual_extent(table);
  Layout layout;
  int first_data = -1;
  bool named = false;
  for (int r = 0; r < std::min(table.size(), kHeaderDepth) && !named; ++r) {
    const Row& row = table.rows[r];
    if (has_figures(row)) {
      if (first_data < 0 && row.extent() >= extent && is_figure(row.cells[row.extent() - 1]) &&
          std::count_if(row.cells.begin(), row.cells.end(), is_figure) >= 2) {
        first_data = r;
      }
      if (first_data < 0 && layout.header >= 0 && row.extent() >= extent) first_data = r;
      continue;
    }
    const bool wide_enough = row.extent() + 1 >= extent && (row.filled() >= 2 || (extent == 2 && row.extent() == 2));
    named =
        row.filled() >= 2 && 2 * row.extent() > extent && std::any_of(row.cells.begin(), row.cells.end(), names_a_role);
    // Of two rows of text in a row, the second holds units if it is no fuller than the first.
    const bool is_units = layout.header >= 0 && table.rows[layout.header].number + 1 == row.number &&
                          table.rows[layout.header].extent() == row.extent() &&
                          row.filled() <= table.rows[layout.header].filled();
    if (named || (wide_enough && first_data < 0 && !is_units)) layout.header = r;
  }
  layout.columns = layout.header >= 0 ? headings_at(table, layout.header) : std::vector<std::string>(extent);
  return layout;
}

double share_of(const Table& table, const Layout& layout, int column,
                const std::function<bool(std::string_view)>& test) {
  int filled = 0;
  int passed = 0;
  for (int r = layout.header + 1; r < table.size() && filled < kSampleCells; ++r) {
    const std::string_view cell = table.rows[r].at(column);
    if (is_missing(cell) || table.rows[r].filled() < 2) continue;
    ++filled;
    passed += static_cast<int>(test(cell));
  }
  return filled == 0 ? 0 : static_cast<double>(passed) / filled;
}

bool is_running_index(const Table& table, const Layout& layout, int column) {
  int next = -1;
  for (int r = layout.header + 1; r < std::min(table.size(), layout.header + kSampleRows); ++r) {
    const std::string_view cell = table.rows[r].at(column);
    if (table.rows[r].filled() < 2 || (next > 1 && !is_number(cell))) continue;
    if (next < 0) next = cell == "0" ? 0 : 1;
    if (cell != cat(next++)) return false;
  }
  return next > 1;
}

void find_date_column(const Table& table, Layout& layout, const std::function<bool(int)>& eligible) {
  int best = 0;
  for (int column = 0; column < layout.width(); ++column) {
    if (!eligible(column)) continue;
    const int rank = heading::date_rank(layout.columns[column]);
    const auto is_date = [&](std::string_view cell) {
      return rank > 0 ? parse_date(cell).has_value() : looks_like_date(cell);
    };
    const auto is_year = [](std::string_view cell) { return cell.size() == 4 && looks_like_date(cell); };
    int score = 0;
    if (share_of(table, layout, column, is_date) >= 0.5) {
      // A heading counts most; then a spelling that can only be a date; a bare number may be anything.
      if (rank > 0) {
        score = 10 + rank;
      } else if (share_of(table, layout, column, is_spelt_date) >= 0.5) {
        score = 4;
      } else if (heading::id_rank(layout.columns[column]) == 0 && !heading::is_count(layout.columns[column])) {
        score = share_of(table, layout, column, is_year) >= 0.5 ? 3 : 2;
      }
    } else if (rank >= 4) {
      score = 5;  // named as the date, so its cells deserve an error of their own
    }
    if (score > best) {
      best = score;
      layout.date = column;
    }
  }
  const auto is_whole_year = [](std::string_view cell) { return parse_date(cell).value_or(ParsedDate{}).months == 12; };
  if (layout.date == kNoColumn || share_of(table, layout, layout.date, is_whole_year) < 0.5) return;
  for (int column = 0; column < layout.width(); ++column) {
    if (column == layout.date || !eligible(column) ||
        !is_one_of(squash(layout.columns[column]), {"quarter", "qtr", "q", "quartal", "month", "monat"})) {
      continue;
    }
    const bool stands_alone = share_of(table, layout, column, looks_like_date) >= 0.5;
    (stands_alone ? layout.date : layout.date_part) = column;
  }
}

}  // namespace creditcycle
