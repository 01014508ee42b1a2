#include "core/base/text.hpp"
#include "core/data/date.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/cells/rating.hpp"
#include "core/read/layouts/header.hpp"
#include "core/read/layouts/headings.hpp"
#include "core/read/layouts/matrix_header.hpp"

namespace creditcycle {
namespace {

bool is_known_rating(std::string_view cell) { return interpret_rating(cell).kind != Rating::Kind::other; }

/// Gives parts to the columns of a table that has a row for each observation.
class RoleFinder {
 public:
  RoleFinder(const Table& table, const ReadOptions& options)
      : table_(table), options_(options), layout_(find_header(table)) {}

  /// A long table whose headings say so, or whose columns the user named.
  std::optional<Layout> as_named_list() {
    reset();
    const ColumnChoice& chosen = options_.columns;
    if (!chosen.rating.empty() || !chosen.id.empty()) return std::nullopt;
    const auto holds_labels = [&](int c) { return share(c, looks_like_date) < 0.5; };
    if (!chosen.to.empty()) layout_.to = require(chosen.to);
    if (layout_.to == kNoColumn) layout_.to = best([&](int c) { return heading::is_to(name(c)) && holds_labels(c); });
    if (layout_.to == kNoColumn) return std::nullopt;
    layout_.from = !chosen.from.empty() ? require(chosen.from)
                                        : best([&](int c) { return heading::is_from(name(c)) && holds_labels(c); });
    if (layout_.from == kNoColumn) return std::nullopt;
    // A merged "To" above a row of grades heads a matrix.
    const Row& next = table_.rows[std::min(layout_.header + 1, table_.size() - 1)];
    if (next.at(layout_.from).empty() && next.extent() > layout_.to + 1) return std::nullopt;
    return finish_list();
  }

  /// A long table known by its two columns of ratings and its column of numbers.
  std::optional<Layout> as_unnamed_list() {
    reset();
    if (!options_.columns.rating.empty() || best([&](int c) { return heading::id_rank(name(c)) > 1; }) != kNoColumn) {
      return std::nullopt;
    }
    const auto holds_ratings = [&](int c) { return share(c, is_known_rating) > 0.7; };
    layout_.from = best(holds_ratings);
    layout_.to = best(holds_ratings);
    if (layout_.to == kNoColumn) return std::nullopt;
    auto list = finish_list();
    return list && list->value != kNoColumn ? list : std::nullopt;
  }

  std::optional<Layout> as_history() {
    reset();
    const ColumnChoice& chosen = options_.columns;
    if (!chosen.id.empty()) layout_.id = require(chosen.id);
    layout_.rating = !chosen.rating.empty() ? require(chosen.rating) : best([&](int c) {
      const int rank = heading::rating_rank(name(c));
      if (share(c, is_known_rating) > 0.5 && heading::id_rank(name(c)) == 0) return 4 + rank;
      return share(c, [](std::string_view cell) { return cell.size() <= 20; }) > 0.5 && !holds_decimals(c) ? rank : 0;
    });
    if (layout_.rating == kNoColumn) return std::nullopt;
    find_date();
    if (layout_.id == kNoColumn) layout_.id = best([&](int c) { return id_score(c); });
    // A macro series may well be called "score" or "state".
    const bool is_plain = !chosen.rating.empty() || heading::rating_rank(name(layout_.rating)) >= 3 ||
                          share(layout_.rating, is_number) < 0.5;
    if (layout_.id == kNoColumn && !is_plain) return std::nullopt;
    if (layout_.id == kNoColumn) {
      // With no heading to go by, a lone spare column is the obligor.
      const auto is_spare = [&](int c) {
        return !is_running_index(table_, layout_, c) && filled_share(c) > 0 && !heading::is_count(name(c)) &&
               !heading::is_probability(name(c));
      };
      layout_.id = best(is_spare);
      if (best(is_spare) != kNoColumn) layout_.id = kNoColumn;
    }
    if (layout_.date == kNoColumn && layout_.id == kNoColumn && chosen.rating.empty()) return std::nullopt;
    layout_.kind = Layout::Kind::history;
    return layout_;
  }

  std::optional<Layout> as_series() {
    reset();
    layout_.scenario = best([&](int c) { return heading::is_scenario(name(c)); });
    find_date();
    if (layout_.date == kNoColumn || best([&](int c) { return share(c, is_number) > 0.5; }) == kNoColumn) {
      return std::nullopt;
    }
    layout_.kind = Layout::Kind::series;
    return layout_;
  }

  Layout as_unknown() {
    reset();
    return layout_;
  }

 private:
  void reset() { layout_ = Layout{Layout::Kind::unknown, layout_.header, layout_.columns}; }
  [[nodiscard]] const std::string& name(int column) const { return layout_.columns[column]; }
  [[nodiscard]] int require(const std::string& column) const { return layout_.require(column, table_, "columns"); }
  double share(int column, const std::function<bool(std::string_view)>& test) const {
    return share_of(table_, layout_, column, test);
  }

  [[nodiscard]] bool is_free(int c) const {
    for (const int taken : {layout_.date, layout_.date_part, layout_.id, layout_.rating, layout_.from, layout_.to,
                            layout_.value, layout_.obligors, layout_.scenario}) {
      if (c == taken) return false;
    }
    return find_name(options_.ignore, layout_.name_of(c)) < 0;
  }

  /// The first free column with the highest score above 0.
  template <class Score>
  int best(const Score& score) const {
    int found = kNoColumn;
    double highest = 0;
    for (int c = 0; c < layout_.width(); ++c) {
      const double value = is_free(c) ? static_cast<double>(score(c)) : 0;
      if (value > highest) {
        highest = value;
        found = c;
      }
    }
    return found;
  }

  void find_date() {
    if (options_.columns.date.empty()) {
      find_date_column(table_, layout_, [&](int c) { return is_free(c); });
    } else {
      layout_.date = require(options_.columns.date);
    }
  }

  [[nodiscard]] bool holds_decimals(int c) const {
    return share(c, [](std::string_view cell) { return is_number(cell) && !all_digits(rating_key(cell)); }) > 0.5;
  }

  /// Among the rows that the filters keep.
  [[nodiscard]] double filled_share(int column) const {
    Filter filter(table_, layout_, options_.where);
    double rows = 0;
    double filled = 0;
    for (int r = layout_.header + 1; r < table_.size(); ++r) {
      if (table_.rows[r].filled() < 2 || !filter.accepts(table_.rows[r].cells)) continue;
      ++rows;
      filled += static_cast<double>(!table_.rows[r].at(column).empty());
    }
    return rows > 0 ? filled / rows : 1;
  }

  /// A column that is filled in beats one with a better name, and one that merely numbers the rows comes last.
  [[nodiscard]] double id_score(int column) const {
    const int rank = heading::id_rank(name(column));
    if (rank == 0) return 0;
    return is_running_index(table_, layout_, column) ? 0.01 : filled_share(column) * (20 + rank);
  }

  /// Whether the column has one value for each run of rows with the same period and starting grade.
  [[nodiscard]] bool is_constant_within_rows(int column) const {
    for (int r = layout_.header + 2; r < table_.size(); ++r) {
      const Row& row = table_.rows[r];
      const Row& above = table_.rows[r - 1];
      if (row.at(layout_.from) == above.at(layout_.from) && layout_.date_in(row) == layout_.date_in(above) &&
          row.at(column) != above.at(column)) {
        return false;
      }
    }
    return true;
  }

  std::optional<Layout> finish_list() {
    const ColumnChoice& chosen = options_.columns;
    if (!chosen.value.empty()) layout_.value = require(chosen.value);
    if (!chosen.obligors.empty()) layout_.obligors = require(chosen.obligors);
    find_date();
    const bool has_ids = best([&](int c) { return id_score(c) > 1; }) != kNoColumn;
    if (layout_.value == kNoColumn) {
      const auto is_count = [&](int c) {
        return (heading::is_count(name(c)) || heading::is_total(name(c))) && !heading::is_probability(name(c)) &&
               heading::id_rank(name(c)) == 0;
      };
      layout_.value = best([&](int c) {
        if (is_count(c)) return is_constant_within_rows(c) ? 2 : 4;
        if (heading::is_probability(name(c))) return 3;
        return !has_ids && share(c, is_number) > 0.5 && !is_running_index(table_, layout_, c) ? 1 : 0;
      });
      if (layout_.obligors == kNoColumn && layout_.value != kNoColumn && heading::is_probability(name(layout_.value))) {
        layout_.obligors = best(is_count);
      }
    }
    // Rating actions (obligor, day, old rating, new rating) leave out those who stayed, so they are a history.
    const auto is_day = [](std::string_view cell) {
      return parse_date(cell).value_or(ParsedDate{{}, {}, 1}).months == 0;
    };
    if (layout_.value == kNoColumn && has_ids && options_.columns.to.empty() && share(layout_.date, is_day) > 0.5) {
      return std::nullopt;
    }
    layout_.kind = Layout::Kind::list;
    return layout_;
  }

  const Table& table_;
  const ReadOptions& options_;
  Layout layout_;
};

/// Macro data with the dates as headings.
std::optional<Layout> as_series_across(const Table& table) {
  for (int r = 0; r < std::min(table.size() - 1, kHeaderDepth); ++r) {
    const Row& row = table.rows[r];
    const auto first_date = std::find_if(row.cells.begin(), row.cells.end(), looks_like_date);
    const auto end = row.cells.begin() + row.extent();
    const bool ends_in_dates = end - first_date >= 3 && std::all_of(first_date, end, looks_like_date);
    const bool rows_are_named = !is_number(table.rows[r + 1].at(0)) && !parse_date(table.rows[r + 1].at(0));
    if (ends_in_dates && first_date != row.cells.begin() && rows_are_named && !is_known_rating(row.at(0)) &&
        !std::all_of(table.rows[r + 1].cells.begin() + 1, table.rows[r + 1].cells.end(), is_spelt_date)) {
      return Layout{Layout::Kind::series_across, r, row.cells};
    }
    if (numbers_in(row) >= 2) break;
  }
  return std::nullopt;
}

}  // namespace

Layout detect_layout(const Table& head, const ReadOptions& options) {
  RoleFinder finder(head, options);
  const bool history_chosen = !options.columns.rating.empty() || !options.columns.id.empty();
  std::optional<Layout> layout = finder.as_named_list();
  if (!layout && !history_chosen) layout = find_matrix(head, options);
  if (!layout && !history_chosen) layout = as_series_across(head);
  if (!layout && !history_chosen && label_bare_matrix(head)) layout = Layout{Layout::Kind::bare_matrix, -1, {}};
  if (!layout) layout = finder.as_unnamed_list();
  if (!layout) layout = finder.as_history();
  if (!layout) layout = finder.as_series();
  return layout ? *layout : finder.as_unknown();
}

}  // namespace creditcycle
