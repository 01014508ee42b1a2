#pragma once

#include "core/read/cells/date_column.hpp"

namespace creditcycle {

/// The time, from 0 and below 1000, that a cell gives by number: "7", "Period 7", "t7" or "2.5".
std::optional<double> period_number(std::string_view text);

/// A column of dates, or of periods that are only numbered. Period 7 is the year 7, and time 6.5 is its middle.
class PeriodColumn {
 public:
  PeriodColumn(const std::string& file, const std::string& column, bool numbered)
      : file_(file), column_(column), numbered_(numbered), dates_(file, column) {}

  /// Adds a cell and returns its position. Throws if it is not of the column's kind.
  int add(std::string_view text, int row);
  [[nodiscard]] int row_of(int position) const { return rows_[position]; }
  /// Every cell's date. See DateColumn::settle.
  std::vector<Dated> settle(const ReadOptions& options, const std::string& topic, Notes& notes) const;

 private:
  std::string file_;
  std::string column_;
  bool numbered_;
  DateColumn dates_;
  std::vector<double> numbers_;
  std::vector<int> rows_;
};

}  // namespace creditcycle
