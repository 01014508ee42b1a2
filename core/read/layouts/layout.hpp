#pragma once

#include <optional>

#include "core/base/message.hpp"
#include "core/read/cells/table.hpp"

namespace creditcycle {

inline constexpr int kNoColumn = -1;

/// What a table is, and which column plays which part.
struct Layout {
  enum class Kind {
    unknown,
    matrix,        ///< a row for each starting grade and a column for each destination; one block or several
    bare_matrix,   ///< a matrix that lacks its row labels, its headings or both
    list,          ///< a row for each period, starting grade and destination
    history,       ///< a row for each rating record
    series,        ///< macro data: a row for each date
    series_across  ///< macro data: a column for each date
  };
  Kind kind = Kind::unknown;
  int header = -1;  ///< position in the table's rows; -1 if it has none
  std::vector<std::string> columns;

  int date = kNoColumn;
  int date_part = kNoColumn;  ///< the quarter or month, where `date` holds only the year
  int id = kNoColumn;
  int rating = kNoColumn;
  int from = kNoColumn;
  int to = kNoColumn;
  int value = kNoColumn;
  int obligors = kNoColumn;
  int scenario = kNoColumn;
  bool numbered = false;  ///< `date` holds the periods' numbers

  [[nodiscard]] int width() const { return static_cast<int>(columns.size()); }
  [[nodiscard]] bool is_macro() const { return kind == Kind::series || kind == Kind::series_across; }
  /// The heading, or "Column 3" if there is none.
  [[nodiscard]] std::string name_of(int column) const;
  /// The column that the user named. Throws, listing the columns, if there is none.
  [[nodiscard]] int require(const std::string& name, const Table& table, const std::string& option) const;
  /// The date in `row`, with its quarter or month. `year` stands in for an empty cell.
  [[nodiscard]] std::string date_in(const Row& row, std::string_view year = {}) const;
  /// Whether `row` is the header once more.
  [[nodiscard]] bool is_header(const Row& row) const;
  /// Throws if `row` has figures beyond the last column, as it does when a separator is out of place.
  void check_width(const Row& row, const Table& table) const;
};

/// Works out the layout from the first rows of a table.
Layout detect_layout(const Table& head, const ReadOptions& options);

/// The user's row filters, matched to a table's columns.
class Filter {
 public:
  Filter(const Table& table, const Layout& layout, const std::vector<RowFilter>& filters);

  template <class Cells>
  bool accepts(const Cells& cells) {
    for (Rule& rule : rules_) {
      const bool present = static_cast<std::size_t>(rule.column) < cells.size();
      if (!rule.accepts(present ? std::string_view(cells[rule.column]) : std::string_view())) {
        ++rejected_;
        return false;
      }
    }
    ++accepted_;
    return true;
  }
  [[nodiscard]] bool covers(int column) const;
  /// Notes what was left out, or throws if that is everything.
  void report(Notes& notes) const;

 private:
  struct Rule {
    int column;
    std::string name;
    std::vector<std::string> wanted;
    /// The first few distinct values met, which spares folding each cell, and the verdict on each.
    std::vector<std::string> met;
    std::vector<bool> verdicts;

    bool accepts(std::string_view cell);
  };
  std::string file_;
  std::vector<Rule> rules_;
  int accepted_ = 0;
  int rejected_ = 0;
};

/// Rows that hold no data and were passed over, for one note.
class SkippedRows {
 public:
  void add(int number);
  void report(const std::string& file, std::string_view reason, const std::string& topic, Notes& notes,
              bool warning = false) const;

 private:
  std::vector<std::string> first_;
  int count_ = 0;
};

}  // namespace creditcycle
