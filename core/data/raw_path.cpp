#include "core/data/raw_path.hpp"

#include <cmath>

#include "core/base/limits.hpp"
#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/data/date.hpp"

namespace creditcycle {
namespace {

void check_path_length(int periods) {
  if (periods < 1 || periods > kMostPeriods)
    throw InputError(cat("A scenario needs from 1 to ", kMostPeriods, " periods, not ", periods, "."), "periods");
}

const RawPath::Column* column_where(const RawPath& path, int RawPath::Column::*role, int position) {
  for (const RawPath::Column& column : path.columns) {
    if (column.*role == position) return &column;
  }
  return nullptr;
}

const RawPath::Cell* given_cell(const RawPath& path, int variable, int t, const ScenarioContext& context) {
  const RawPath::Column* given = column_where(path, &RawPath::Column::variable, variable);
  if (given == nullptr) return nullptr;
  return given->cells[t].mean.value || !can_compute(path, context.variables[variable]) ? &given->cells[t] : nullptr;
}

double opening_on(const RawPath& path, int variable, int t, const ScenarioContext& context) {
  const Variable& formula = context.variables[variable];
  if (t == 0)
    return formula.value_or_nan(path.today,
                                [&](int column, Period when) { return context.past_opening(column, when); });
  if (const RawPath::Cell* given = given_cell(path, variable, t - 1, context)) return given->closing;
  return formula.value_or_nan(path.first.shifted(t), [&](int column, Period period) {
    const int before = period.index - path.first.index - 1;
    if (before < 0) return context.past_opening(column, period);
    const RawPath::Cell& cell = column_where(path, &RawPath::Column::history, column)->cells[before];
    return std::isnan(cell.closing) ? cell.mean : Observation{cell.closing, {}};
  });
}

RawPath::Cell cell_of_history(int column, Period period, const ScenarioContext& context) {
  return RawPath::Cell::of(context.past(column, period),
                           context.past_opening(column, period.shifted(1)).value.value_or(kNoData));
}

bool has_every_column(Period period, const ScenarioContext& context) {
  return std::all_of(context.used.begin(), context.used.end(),
                     [&](int column) { return context.past(column, period).value.has_value(); });
}

}  // namespace

ScenarioContext::ScenarioContext(const std::vector<Series>& macro, const Study& fitted, const ScenarioOptions& options)
    : history(macro),
      study(fitted),
      mapping(options.mapping),
      take_last(options.aggregate == "last"),
      calendar(first_period(fitted.periods)) {
  const Names names = names_of(history);
  for (const std::string& text : study.variables) {
    for (const int column : variables.emplace_back(text, names).columns()) add_once(used, column);
  }
  std::sort(used.begin(), used.end());
}

Observation ScenarioContext::past(int column, Period period) const {
  return aggregate(history[column], period, take_last);
}

Observation ScenarioContext::past_opening(int column, Period period) const {
  return opening_of(history[column], period, take_last);
}

Period ScenarioContext::last_fitted() const {
  if (const auto last = Period::from_label(study.periods.back())) return *last;
  throw InputError("A scenario needs dated periods before it. Give the transitions a column of periods.");
}

RawPath path_of_replay(const std::string& first, const std::string& last, std::optional<Period> start,
                       const ScenarioContext& context) {
  const Period from = context.calendar.holding(read_date_option(first, "replay").day);
  const int length = context.calendar.holding(read_date_option(last, "replay").last_day()).index - from.index + 1;
  if (length < 1 || length > kMostPeriods) {
    throw InputError(
        cat("A replay from ", first, " to ", last, " must run forward, for at most ", kMostPeriods, " periods."),
        "replay");
  }
  const Period label = start.value_or(Period::from_label(context.study.periods.back()).value_or(from).shifted(1));
  RawPath path{from, label, label, 0, length, {}};
  for (const int c : context.used) {
    RawPath::Column& column = path.columns.emplace_back(RawPath::Column{context.history[c].name, c, -1, {}});
    for (int t = 0; t < length; ++t) column.cells.push_back(cell_of_history(c, from.shifted(t), context));
  }
  for (int t = 0; t < length; ++t) {
    for (int v = 0; v < std::ssize(context.variables); ++v) {
      const Observation found = value_on(path, v, t, context);
      if (found.value) continue;
      throw InputError(cat(from.shifted(t).label(), " cannot be replayed: ", found.gap, ". Choose other periods."),
                       "replay");
    }
  }
  return path;
}

RawPath path_of_held(int periods, std::optional<Period> start, const ScenarioContext& context) {
  check_path_length(periods);
  const Period last =
      start && has_every_column(start->shifted(-1), context) ? start->shifted(-1) : context.last_fitted();
  // A series that enters only with a lag may end before the study does. The path then takes over from that end.
  int lead = 0;
  while (lead < kMostPeriods && !has_every_column(last.shifted(-lead), context)) ++lead;
  const Period today = last.shifted(1);
  RawPath path{today.shifted(-lead), start.value_or(today).shifted(-lead), today, lead, lead + periods, {}};
  for (const int c : context.used) {
    RawPath::Column& column = path.columns.emplace_back(RawPath::Column{context.history[c].name, c, -1, {}});
    Observation latest = context.past(c, path.first.shifted(-1));
    for (int t = 0; t < path.end; ++t) {
      const bool is_known = t < lead && context.past(c, path.first.shifted(t)).value;
      column.cells.push_back(is_known ? cell_of_history(c, path.first.shifted(t), context) : RawPath::Cell{latest});
      latest = column.cells.back().mean;
    }
  }
  return path;
}

std::string replay_name(const RawPath& path) {
  return cat(path.first.label(), path.end > 1 ? " to " + path.first.shifted(path.end - 1).label() : "", " again");
}

std::string held_name(const RawPath& path) { return cat("Baseline (", path.today.shifted(-1).label(), " goes on)"); }

void resize(RawPath& path, int periods) {
  check_path_length(periods);
  const int end = path.begin + periods;
  for (RawPath::Column& column : path.columns) {
    std::vector<RawPath::Cell>& cells = column.cells;
    cells.resize(std::min(path.end, end));
    if (end <= path.end) continue;
    // A series that enters only with a lag may lack its last value.
    if (column.variable < 0 && cells.size() > 1 && !cells.back().mean.value) cells.pop_back();
    const RawPath::Cell held{cells.back().mean, kNoData, true};
    cells.resize(end, held);
  }
  path.end = end;
}

bool apply(RawPath& path, const ScenarioChange& change) {
  const auto column = std::find_if(path.columns.begin(), path.columns.end(),
                                   [&](const RawPath::Column& one) { return fold(one.name) == fold(change.column); });
  if (column == path.columns.end()) return false;
  const double factor = 1 + change.percent / 100;
  bool found = false;
  for (int t = path.begin; t < path.end; ++t) {
    RawPath::Cell& cell = column->cells[t];
    if (!change.period.empty() && change.period != path.start.shifted(t).label()) {
      if (found && cell.follows) cell.mean = column->cells[t - 1].mean;
      continue;
    }
    found = true;
    const double old = cell.mean.value.value_or(kNoData);
    const double base = std::isnan(change.set) ? old : change.set;
    if (std::isnan(base)) continue;
    // The quarters within the period move with their mean.
    cell = {{base * factor + change.add, {}},
            (cell.closing + (base - old)) * factor + change.add,
            cell.follows && change.period.empty()};
  }
  return found;
}

bool can_compute(const RawPath& path, const Variable& variable) {
  const std::vector<int> columns = variable.columns();
  return std::all_of(columns.begin(), columns.end(),
                     [&](int column) { return column_where(path, &RawPath::Column::history, column) != nullptr; });
}

Observation value_on(const RawPath& path, int variable, int t, const ScenarioContext& context) {
  if (const RawPath::Cell* given = given_cell(path, variable, t, context)) return given->mean;
  return context.variables[variable].at(path.first.shifted(t), [&](int column, Period period) {
    const int cell = period.index - path.first.index;
    return cell < 0 ? context.past(column, period)
                    : column_where(path, &RawPath::Column::history, column)->cells[cell].mean;
  });
}

Scenario derive(const RawPath& path, const std::string& name, const ScenarioContext& context) {
  const Matrix blank(path.end - path.begin, std::ssize(context.variables));
  Scenario scenario{name, {}, blank, blank, context.study.variables};
  for (int t = path.begin; t < path.end; ++t) {
    const Index row = t - path.begin;
    scenario.periods.push_back(path.start.shifted(t).label());
    for (int v = 0; v < blank.cols(); ++v) {
      const Observation found = value_on(path, v, t, context);
      if (!found.value || !std::isfinite(*found.value)) {
        throw InputError(cat("The scenario ", in_quotes(name), " has no value of ", in_quotes(scenario.variables[v]),
                             " for ", scenario.periods.back(), ": ", found.value ? "it is too large" : found.gap,
                             ". Shorten the scenario, or take back its last change."));
      }
      scenario.macro(row, v) = *found.value;
      const double opening = opening_on(path, v, t, context);
      scenario.opening(row, v) = row > 0 && opening == scenario.macro(row - 1, v) ? kNoData : opening;
    }
  }
  return scenario;
}

Notes notes_on_holding(const Scenario& held, const Study& study) {
  Names stopped;
  for (Index v = 0; v < held.macro.cols(); ++v) {
    if (held.macro(held.macro.rows() - 1, v) == 0 && study.macro(study.macro.rows() - 1, v) != 0)
      stopped.push_back(in_quotes(study.variables[v]));
  }
  if (stopped.empty()) return {};
  return {{"scenario",
           cat(held.name, " holds each series where it stands, so ", list_of(stopped),
               " comes to 0. For a series that usually grows, that is a standstill."),
           true}};
}

}  // namespace creditcycle
