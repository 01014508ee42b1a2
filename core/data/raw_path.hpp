#pragma once

// The step between a scenario's origin and its variables: the history's columns, carried on period by period.

#include "core/data/scenario_plan.hpp"
#include "core/data/variable.hpp"

namespace creditcycle {

/// Headings in a scenario file. "lag(X,1) (as given)" is used in place of that formula, wherever it has a value.
inline constexpr std::string_view kAsGiven = " (as given)";
/// "X (last quarter)" is the value of X on which the next period opens.
inline constexpr std::string_view kLastQuarter = " (last quarter)";

/// What every scenario of a study is made against.
struct ScenarioContext {
  ScenarioContext(const std::vector<Series>& macro, const Study& fitted, const ScenarioOptions& options);

  const std::vector<Series>& history;
  const Study& study;
  std::vector<ColumnMapping> mapping;
  bool take_last;
  Period calendar;  ///< stands for the length and the year end of the study's periods
  std::vector<Variable> variables;
  std::vector<int> used;  ///< the columns of the history that they are made of

  [[nodiscard]] Observation past(int column, Period period) const;
  [[nodiscard]] Observation past_opening(int column, Period period) const;
  /// Throws if the study is undated.
  [[nodiscard]] Period last_fitted() const;
};

struct RawPath {
  struct Cell {
    Observation mean;
    double closing = kNoData;  ///< NaN if the next period opens on `mean`
    bool follows = false;      ///< it extends the path, and repeats the cell before it until it is changed itself

    static Cell of(const Observation& mean, double closing) {
      return {mean, mean.value == closing ? kNoData : closing};
    }
  };
  struct Column {
    std::string name;
    int history = -1;   ///< the column that it carries on, or
    int variable = -1;  ///< the variable that it gives ready made
    std::vector<Cell> cells;
  };

  Period first;   ///< where the cells stand in history: formulas look back from here
  Period start;   ///< what that period is called in the scenario
  Period today;   ///< the scenario opens as this period of the history does
  int begin = 0;  ///< the scenario is cells [begin, end)
  int end = 0;
  std::vector<Column> columns;
};

/// Each throws if the path cannot be made. `unmatched` gains the history's columns that the set lacks.
RawPath path_of_series(SeriesSet set, const ScenarioContext& context, Notes& notes, Names& unmatched);
RawPath path_of_replay(const std::string& first, const std::string& last, std::optional<Period> start,
                       const ScenarioContext& context);
RawPath path_of_held(int periods, std::optional<Period> start, const ScenarioContext& context);

/// "2008 to 2010 again" and "Baseline (2024 goes on)".
std::string replay_name(const RawPath& path);
std::string held_name(const RawPath& path);

/// Cuts the path short, or extends it with its last values.
void resize(RawPath& path, int periods);
/// Returns false, and does nothing, if the path has no such column or period.
bool apply(RawPath& path, const ScenarioChange& change);

/// Whether the path has every column that the variable is made of.
bool can_compute(const RawPath& path, const Variable& variable);
/// A variable in cell `t`, or why it has no value there.
Observation value_on(const RawPath& path, int variable, int t, const ScenarioContext& context);
/// Throws if a variable lacks a value.
Scenario derive(const RawPath& path, const std::string& name, const ScenarioContext& context);

/// A warning for each mapping that names no column of the history.
Notes notes_on_mapping(const ScenarioContext& context);
/// A warning for each variable that measures change, since holding the series brings it to 0.
Notes notes_on_holding(const Scenario& held, const Study& study);

}  // namespace creditcycle
