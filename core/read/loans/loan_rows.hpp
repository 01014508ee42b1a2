#pragma once

// The first pass over a loan book: each row's cells are read, and what needs the whole column is left for later.

#include <map>

#include "core/read/cells/date_column.hpp"
#include "core/read/cells/interner.hpp"
#include "core/read/loans/loan_cells.hpp"
#include "core/read/loans/loan_columns.hpp"
#include "core/read/loans/loan_reader.hpp"
#include "core/read/loans/loan_units.hpp"

namespace creditcycle {

/// Rows that cannot be used. Their loans are marked by a count of 0.
class BadRows {
 public:
  explicit BadRows(std::string file) : file_(std::move(file)) {}

  /// Only a loan's first problem counts. `option` names a setting that could solve it.
  void add(Loan& loan, std::string_view column, std::string_view cell, std::string_view problem,
           const char* option = "");
  /// Refuses the book, or takes them out of it with a warning.
  void settle(std::vector<Loan>& loans, bool skip, Notes& notes) const;

 private:
  std::string file_;
  int count_ = 0;
  double exposure_ = 0;
  std::map<int, std::string> first_;  ///< by row
  std::string option_;
};

/// A column of categories, with the first row of each.
struct CodedColumn : LoanColumn {
  int position = kNoColumn;
  Interner interner;
  std::vector<int> first_rows;
};

/// A column of dates. Each distinct one is read once.
struct CodedDates {
  DateColumn dates;
  Interner interner;

  /// Its position among `dates`, or -1 if it is no date.
  int add(std::string_view cell, int row);
};

/// Numbers stand as printed, unless their cell gave a unit.
struct RawFigures {
  LoanRole role;
  double Loan::*figure;
  UnitQuestion unit;
  std::vector<bool> has_unit;  ///< by record
};

struct LoanRows {
  LoanRows(const Table& head, const LoanLayout& columns, const LoanReadOptions& options, Notes& notes);

  void read(const Source& source, const std::function<void(double)>& progress);
  [[nodiscard]] const CodedColumn* coded(LoanRole role) const;

  LoanBook book;  ///< a loan's `due` is a position among `due_dates`, and it has no grade yet
  BadRows bad;
  std::vector<RawFigures> shares;
  RawFigures terms;
  CodedDates due_dates;
  CodedDates start_dates;
  std::vector<int> starts;  ///< by record, if terms run from them: a position among `start_dates`, or -1
  std::vector<CodedColumn> categories;
  bool ids_rise = true;  ///< and so are distinct

 private:
  using Cells = std::vector<std::string_view>;
  [[nodiscard]] std::string_view cell(const Cells& cells, LoanRole role) const {
    const auto column = static_cast<std::size_t>(layout_.of(role));
    return column < cells.size() ? cells[column] : std::string_view();
  }
  void refuse(Loan& loan, const Cells& cells, LoanRole role, std::string_view problem);
  [[nodiscard]] bool is_no_loan(const Cells& cells, const std::optional<Number>& exposure) const;
  void add(const Cells& cells, int row);
  void add_share(Loan& loan, const Cells& cells, RawFigures& column);
  void add_maturity(Loan& loan, const Cells& cells);
  void add_counts(Loan& loan, const Cells& cells);
  void add_names(Loan& loan, const Cells& cells);
  void add_categories(const Loan& loan, const Cells& cells);

  const Table& head_;
  const LoanLayout& layout_;
  Notes& notes_;
  Filter filter_;
  DecimalMark mark_;
  bool terms_in_days_;
  bool terms_from_start_;
  Interner obligors_;
  SkippedRows skipped_;
  double total_ = 0;
};

}  // namespace creditcycle
