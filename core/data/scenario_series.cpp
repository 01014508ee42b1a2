// A scenario's own series, matched to the history's columns and brought to the study's periods.

#include <array>
#include <cmath>

#include "core/base/limits.hpp"
#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/data/raw_path.hpp"

namespace creditcycle {
namespace {

/// How the built-in example's columns are made from those of the Federal Reserve's supervisory files.
constexpr std::array<std::pair<std::string_view, std::string_view>, 2> kSupervisoryFormulas{
    {{"vix", "Market Volatility Index (Level)"}, {"bbb spread", "BBB corporate yield - 10-year Treasury yield"}}};

/// A ratio of typical sizes that no recession explains. It is well under 100, as a scenario is not typical of history.
constexpr double kOtherUnits = 20;
/// How far past the history's largest value a scenario in smaller units must typically lie.
constexpr double kFarBeyondHistory = 3;
/// Series such as interest rates spend years near 0. A scenario in larger units stays below this quantile of history.
constexpr double kRarelySmall = 0.1;

/// The formula over a scenario's columns that continues one column of the history.
struct Continuation {
  std::string text;
  Variable formula;
};

std::optional<Continuation> continuation(const std::string& column, const SeriesSet& set,
                                         const std::vector<ColumnMapping>& mapping, Notes& notes) {
  const Names names = names_of(set.series);
  const auto taken_from = [&](const std::string& text) -> std::optional<Continuation> {
    try {
      Continuation found{text, {text, names}};
      notes.push_back({"scenario", cat(set.name, ": ", in_quotes(column), " is taken to be ", in_quotes(text), ".")});
      return found;
    } catch (const InputError&) {
      return std::nullopt;  // The mapping may be meant for other scenarios.
    }
  };
  std::string refused;
  for (const ColumnMapping& pair : mapping) {
    if (fold(pair.history) != fold(column) || fold(pair.scenario) == fold(column)) continue;
    if (auto found = taken_from(pair.scenario)) return found;
    refused = pair.scenario;
  }
  if (find_name(names, column) >= 0) {
    if (!refused.empty()) {
      notes.push_back({"scenario",
                       cat(set.name, " has no ", in_quotes(refused), ", so its own ", in_quotes(column), " is used."),
                       true});
    }
    return Continuation{column, {column, names}};
  }
  for (const auto& [known, formula] : kSupervisoryFormulas) {
    if (refused.empty() && fold(column) == known && find_name(names, kSupervisoryFormulas[0].second) >= 0)
      return taken_from(std::string(formula));
  }
  return std::nullopt;
}

/// A scenario that starts within a period takes the rest of that period from the history.
void prepend_history(Series& series, const Series& past, Period calendar) {
  if (series.days.empty() || past.months != series.months) return;
  const Day start =
      series.months > 0 ? Period::containing(series.days.front(), series.months).first_day() : series.days.front();
  const auto first = std::lower_bound(past.days.begin(), past.days.end(), calendar.holding(start).first_day());
  const auto end = std::lower_bound(past.days.begin(), past.days.end(), start);
  series.values.insert(series.values.begin(), past.values.begin() + (first - past.days.begin()),
                       past.values.begin() + (end - past.days.begin()));
  series.days.insert(series.days.begin(), first, end);
}

/// The periods that the set touches, with no columns yet.
RawPath span_of(const SeriesSet& set, Period calendar) {
  Day first_day = std::numeric_limits<Day>::max();
  Day last_day = std::numeric_limits<Day>::min();
  for (const Series& series : set.series) {
    if (series.days.empty()) continue;
    first_day = std::min(first_day, series.days.front());
    last_day = std::max(last_day, series.days.back());
  }
  if (first_day > last_day)
    throw InputError(cat("The scenario ", in_quotes(set.name), " has no values. Fill them in."));
  const Period first = calendar.holding(first_day);
  const int length = calendar.holding(last_day).index - first.index + 1;
  if (length > kMostPeriods) {
    throw InputError(cat(set.series.front().file, ": the scenario ", in_quotes(set.name), " has more than ",
                         kMostPeriods, " periods. Shorten it."));
  }
  return {first, first, first, 0, length, {}};
}

/// Models were fitted to a last quarter only where the history has one (`finer`), so only there is the scenario's used.
std::vector<RawPath::Cell> cells_of(const std::string& name, const Variable& formula, bool finer, const SeriesSet& set,
                                    const RawPath& path, bool take_last) {
  const auto mean = [&](int column, Period period) { return aggregate(set.series[column], period, take_last); };
  const auto opening = [&](int column, Period period) { return opening_of(set.series[column], period, take_last); };
  const int stated = find_name(names_of(set.series), cat(name, kLastQuarter));
  std::vector<RawPath::Cell> cells;
  for (int t = 0; t < path.end; ++t) {
    const Period period = path.first.shifted(t);
    double closing = kNoData;
    if (finer) {
      closing =
          stated >= 0 ? mean(stated, period).value.value_or(kNoData) : formula.value_or_nan(period.shifted(1), opening);
    }
    cells.push_back(RawPath::Cell::of(formula.at(period, mean), closing));
  }
  return cells;
}

std::vector<double> sorted_sizes(std::vector<double> values) {
  for (double& value : values) value = std::abs(value);
  std::sort(values.begin(), values.end());
  return values;
}

/// Percent against fractions, or basis points against percent.
void note_units(const std::string& scenario, const RawPath::Column& column, const Series& past, Notes& notes) {
  std::vector<double> values;
  for (const RawPath::Cell& cell : column.cells) {
    if (cell.mean.value) values.push_back(*cell.mean.value);
  }
  if (values.empty() || past.values.empty()) return;
  const std::vector<double> own = sorted_sizes(values);
  const std::vector<double> known = sorted_sizes(past.values);
  const double typical = own[own.size() / 2];
  const double usual = known[known.size() / 2];
  if (typical == 0 || usual == 0) return;
  const double rarely = known[static_cast<std::size_t>(kRarelySmall * static_cast<double>(known.size()))];
  const bool large = typical > kOtherUnits * usual && typical > kFarBeyondHistory * known.back();
  const bool small = usual > kOtherUnits * typical && own.back() < rarely;
  if (!large && !small) return;
  const double times = std::pow(10, std::max(2.0, std::round(std::abs(std::log10(typical / usual)))));
  notes.push_back({"scenario",
                   cat(scenario, ": ", in_quotes(column.name), " is typically ", format_number(typical, 3),
                       " in size, and ", format_number(usual, 3), " in the history. It may be ", times, " times too ",
                       large ? "large" : "small", ": check that both files use the same unit, such as percent."),
                   true});
}

/// Adds the variables that the set gives ready made, where it says so or lacks what they are made of.
void add_given_variables(RawPath& path, const SeriesSet& set, const ScenarioContext& context, Names& lacking) {
  const Names names = names_of(set.series);
  for (int v = 0; v < std::ssize(context.variables); ++v) {
    const std::string& text = context.study.variables[v];
    const std::string heading = cat(text, kAsGiven);
    const bool computable = can_compute(path, context.variables[v]);
    int source = find_name(names, heading);
    if (source < 0 && !computable) source = find_name(names, text);
    if (source >= 0 && !set.series[source].days.empty()) {
      path.columns.push_back(
          {heading, -1, v, cells_of(heading, {names[source], names}, true, set, path, context.take_last)});
    } else if (!computable) {
      for (const int c : context.variables[v].columns()) {
        const auto carries_on = [&](const RawPath::Column& column) { return column.history == c; };
        if (std::none_of(path.columns.begin(), path.columns.end(), carries_on))
          add_once(lacking, context.history[c].name);
      }
    }
  }
}

/// A last period without values is left out, and so is a first that is covered only in part.
void trim_ends(RawPath& path, const std::string& name, const ScenarioContext& context, Notes& notes) {
  const int length = path.end;
  for (int t = 0; t < length; ++t) {
    Observation found{0, {}};
    for (int v = 0; v < std::ssize(context.variables) && found.value; ++v) found = value_on(path, v, t, context);
    if (found.value) continue;
    const std::string label = path.first.shifted(t).label();
    if (t == length - 1 && t > path.begin) {
      path.end = t;
    } else if (t == 0 && length > 1 && found.in_part) {
      path.begin = 1;
    } else {
      throw InputError(cat("The scenario ", in_quotes(name), " has no values for ", label, ": ", found.gap,
                           ". Fill in the gap; a scenario must run without one."));
    }
    notes.push_back({"scenario", cat(name, ": ", label, " is left out: ", found.gap, ".")});
  }
}

}  // namespace

Notes notes_on_mapping(const ScenarioContext& context) {
  Notes notes;
  for (const ColumnMapping& pair : context.mapping) {
    if (find_name(names_of(context.history), pair.history) >= 0) continue;
    notes.push_back({"scenario",
                     cat("The macro history has no column ", in_quotes(pair.history), ", so mapping ",
                         in_quotes(pair.scenario), " to it has no effect."),
                     true});
  }
  return notes;
}

RawPath path_of_series(SeriesSet set, const ScenarioContext& context, Notes& notes, Names& unmatched) {
  RawPath path = span_of(set, context.calendar);
  const Names names = names_of(set.series);
  std::vector<std::pair<int, Continuation>> continued;
  for (const int c : context.used) {
    if (auto found = continuation(context.history[c].name, set, context.mapping, notes))
      continued.emplace_back(c, std::move(*found));
  }
  const Names history_names = names_of(context.history);
  for (Series& series : set.series) {
    int past = find_name(history_names, series.name);
    for (const auto& [c, found] : continued) past = fold(found.text) == fold(series.name) ? c : past;
    if (past >= 0) prepend_history(series, context.history[past], context.calendar);
  }
  for (const auto& [c, found] : continued) {
    const Series& past = context.history[c];
    // A blank column is as good as none: another scenario of the file may have needed it.
    const int own = find_name(names, found.text);
    if (own >= 0 && set.series[own].days.empty() && set.series[own].fault.empty()) continue;
    path.columns.push_back(
        {past.name, c, -1,
         cells_of(past.name, found.formula, past.months < context.calendar.months, set, path, context.take_last)});
    note_units(set.name, path.columns.back(), past, notes);
  }
  Names lacking;
  add_given_variables(path, set, context, lacking);
  if (!lacking.empty()) {
    for (std::string& column : lacking) {
      add_once(unmatched, column);
      const auto mapped = std::find_if(context.mapping.begin(), context.mapping.end(),
                                       [&](const ColumnMapping& pair) { return fold(pair.history) == fold(column); });
      column = in_quotes(column);
      if (mapped != context.mapping.end()) column += cat(" (nor ", in_quotes(mapped->scenario), ", its match)");
    }
    throw InputError(
        cat(set.series.front().file, ": the scenario ", in_quotes(set.name),
            lacking.size() > 1 ? " has no columns " : " has no column ", list_of(lacking),
            ". Say which of its columns stands for that of the macro history, add it, or choose other variables."),
        "mapping", names);
  }
  trim_ends(path, set.name, context, notes);
  return path;
}

}  // namespace creditcycle
