#pragma once

// The series that a download holds, and the user's choice among them.

#include "core/read/macro/download.hpp"
#include "core/read/macro/series_cells.hpp"

namespace creditcycle {

class Catalogue {
 public:
  struct Dimension : Download::Descriptor {
    Names values;  ///< distinct, in the file's order
    bool in_code = false;
  };
  /// One series. Rows without any figure have none.
  struct Entry {
    std::vector<int> values;  ///< a position in each dimension's values
    int row_key = 0;          ///< the same for all rows that are described alike
    int figure = 0;           ///< where dates run down, its position among the figures' columns
  };

  /// Reads the whole source once, and keeps no figure.
  Catalogue(const Source& source, const Table& head, const Download& download);

  [[nodiscard]] const std::vector<Dimension>& dimensions() const { return dimensions_; }
  [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
  /// Positions of the dimensions by role, with words before codes.
  [[nodiscard]] const std::vector<int>& preferred() const { return preferred_; }
  /// For each row under the headings that has something in it: its key, or -1 for a remark.
  [[nodiscard]] const std::vector<int>& row_keys() const { return row_keys_; }
  [[nodiscard]] const std::string& value(const Entry& entry, int dimension) const {
    return dimensions_[dimension].values[entry.values[dimension]];
  }

  /// The dimensions in which a filter on `column` looks. Any word for a country means every column of countries, so
  /// that its name and its code both serve; likewise for a series.
  [[nodiscard]] std::vector<int> dimensions_called(const std::string& column) const;
  /// The entries that pass all filters that apply here. Filters on one column are alternatives.
  [[nodiscard]] std::vector<const Entry*> matching(const std::vector<RowFilter>& filters) const;

 private:
  std::vector<Dimension> dimensions_;
  std::vector<Entry> entries_;
  std::vector<int> preferred_;
  std::vector<int> row_keys_;
};

using RowCells = std::vector<std::string_view>;

/// Empty if there is no such column.
inline std::string_view cell_in(const RowCells& cells, int column) {
  return column >= 0 && column < std::ssize(cells) ? cells[column] : std::string_view();
}

/// A cell without the flags that may follow its figure, and empty if it says that there is none.
std::string_view figure_in(std::string_view cell, const Download& download);

}  // namespace creditcycle
