#pragma once

#include <cstdint>

#include "core/base/message.hpp"
#include "core/base/types.hpp"
#include "core/data/period.hpp"

namespace creditcycle {

inline constexpr int kMostLoans = 5'000'000;
/// Of a loan's remaining term, and of a PD curve.
inline constexpr double kMostYears = 100;
inline constexpr double kDaysInYear = 365.25;

inline constexpr std::int16_t kNoGrade = -1;
inline constexpr Day kNoDay = std::numeric_limits<Day>::min();

enum class Repayment : std::uint8_t { bullet, linear, annuity };
/// In the same order.
Names repayment_names();

/// One row of a loan book. What the book does not give is `kNoData`, `kNoGrade` or `kNoDay`.
struct Loan {
  double exposure = 0;
  double lgd = kNoData;
  double rate = kNoData;      ///< yearly
  double maturity = kNoData;  ///< in years; or else `due`
  double pd = kNoData;        ///< yearly
  Day due = kNoDay;
  std::int32_t count = 1;     ///< the row stands for so many equal loans, to as many obligors
  std::int32_t row = 0;       ///< in the file
  std::int32_t record = 0;    ///< its position in the book's `ids` and columns
  std::int32_t obligor = -1;  ///< its position in the book's `obligors`; -1 if it has one to itself
  std::int32_t days_past_due = 0;
  std::int16_t grade = kNoGrade;
  std::int16_t origination = kNoGrade;  ///< the grade when it was made
  std::uint8_t stage = 0;               ///< 1 to 3, or 0 if the book gives none
  Repayment repayment = Repayment::bullet;
};

/// Many short texts in one block of memory.
struct Texts {
  std::string pool;
  std::vector<std::uint32_t> ends;

  void add(std::string_view text) {
    pool += text;
    ends.push_back(static_cast<std::uint32_t>(pool.size()));
  }
  [[nodiscard]] int size() const { return static_cast<int>(ends.size()); }
  /// Empty if there is none at this position.
  [[nodiscard]] std::string_view at(int position) const;
};

/// A column with few distinct values, by which loans can be totalled.
struct LoanColumn {
  std::string name;
  Names values;
  std::vector<std::uint16_t> codes;  ///< by record: a position in `values`
};

struct LoanBook {
  std::string name;
  Names grades;  ///< best first, default last
  std::vector<Loan> loans;
  Texts ids;
  Texts obligors;
  std::vector<LoanColumn> columns;
  std::string as_of;  ///< its reporting date, if it names one

  [[nodiscard]] int default_grade() const { return static_cast<int>(grades.size()) - 1; }
  /// Its id, or else its row.
  [[nodiscard]] std::string name_of(const Loan& loan) const;
  /// Throws unless every figure is usable and every position exists. For books that were put together by hand.
  void validate() const;
};

/// The loans that one note is about.
class LoanTally {
 public:
  void add(int row) {
    if (++count_ <= kRowsNamed) rows_.push_back(cat(row));
  }
  [[nodiscard]] int count() const { return count_; }
  /// "2 loans (rows 4 and 9)".
  [[nodiscard]] std::string text() const;
  /// Notes "`subject`: 2 loans (rows 4 and 9). `consequence`", if there are any.
  void report(std::string_view subject, std::string_view consequence, bool warning, Notes& notes) const;

 private:
  static constexpr int kRowsNamed = 5;
  Names rows_;
  int count_ = 0;
};

}  // namespace creditcycle
