#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/data/series.hpp"

namespace creditcycle {

/// A model variable: a column, `A - B`, `lag(A,k)`, `diff(A)`, `growth(A)` (in percent) or `log(A)`, nested freely.
/// The formula applies to values already brought to the transition periods, so lags count those periods.
class Variable {
 public:
  /// A column's exact name wins over reading it as a formula. Throws if `text` is neither.
  Variable(const std::string& text, const std::vector<std::string>& columns);

  /// Gives the value of the column at this position in one period.
  using Lookup = std::function<Observation(int, Period)>;
  [[nodiscard]] Observation at(Period period, const Lookup& lookup) const;

  /// The same, but NaN wherever the formula has no value.
  [[nodiscard]] double value_or_nan(Period period, const Lookup& lookup) const;

  /// Positions of the columns that it uses.
  [[nodiscard]] std::vector<int> columns() const;
  /// How many periods it looks back.
  [[nodiscard]] int reach() const;

 private:
  enum class Operation { column, minus, lag, diff, growth, log };
  struct Node {
    Operation operation;
    int left;   ///< a column, or the node of the argument
    int right;  ///< the node that is subtracted, or the number of periods back
  };
  struct Parser;
  [[nodiscard]] Observation evaluate(int position, Period period, const Lookup& lookup) const;

  std::string text_;
  std::vector<Node> nodes_;  ///< the last is the whole formula
};

}  // namespace creditcycle
