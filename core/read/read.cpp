#include "core/read/read.hpp"

#include "core/base/text.hpp"
#include "core/read/cells/date_column.hpp"
#include "core/read/inspect.hpp"
#include "core/read/layouts/macro_reader.hpp"
#include "core/read/layouts/matrix_header.hpp"
#include "core/read/layouts/readers.hpp"
#include "core/read/tally.hpp"

namespace creditcycle {
namespace {

[[noreturn]] void refuse_layout(const SurveyedFile& file, bool macro_wanted) {
  const Table& head = file.head;
  if (head.rows.empty()) throw InputError(cat(head.name, " is empty. Choose a file with a table in it."));
  if (head.size() == file.layout.header + 1)
    throw InputError(cat(head.name, " has a header but no rows under it. Add them."));
  if (file.layout.kind != Layout::Kind::unknown) {
    throw InputError(
        cat(head.name, macro_wanted ? " holds ratings, not macro series. Give it as the transitions."
                                    : " holds dated series, but no grades or ratings. Give it as macro data, or name "
                                      "the columns that hold the ratings."));
  }
  const Row& top = head.rows[std::max(file.layout.header, 0)];
  throw InputError(cat(place(head.name, top.number), ": no table of ", macro_wanted ? "macro series" : "transitions",
                       " starts at ", in_quotes(top.text()), ". ",
                       macro_wanted
                           ? "Put dates in one column and each variable in another, under a row of names."
                           : "Use the columns period, from and one for each grade; or period, from, to and count; "
                             "or id, date and rating."));
}

/// The sources of the wanted kind, with their layouts. A workbook needs only one such sheet.
std::vector<SurveyedFile> survey(const std::vector<Source>& sources, const ReadOptions& options,
                                 const std::string& topic, Notes& notes) {
  if (sources.empty()) throw InputError(cat("There is no ", topic, " file. Choose one."));
  const bool macro_wanted = topic != "transitions";
  std::vector<SurveyedFile> wanted;
  std::vector<SurveyedFile> others;
  for (const Source& source : sources) {
    SurveyedFile file{&source, read_head(source, options), {}};
    // The columns that the user named belong to the transitions, and not to a workbook's other sheets.
    if (!source.sheet.empty()) file.layout = detect_layout(file.head, {});
    if (!file.layout.is_macro()) file.layout = detect_layout(file.head, options);
    const bool fits = file.layout.kind != Layout::Kind::unknown && file.layout.is_macro() == macro_wanted;
    (fits ? wanted : others).push_back(std::move(file));
  }
  for (const SurveyedFile& other : others) {
    const bool has_sibling = !other.source->sheet.empty() &&
                             std::any_of(wanted.begin(), wanted.end(),
                                         [&](const auto& file) { return file.source->file == other.source->file; });
    if (!has_sibling) refuse_layout(other, macro_wanted);
    if (other.head.rows.empty() || other.layout.kind != Layout::Kind::unknown) continue;
    notes.push_back({topic, cat(other.head.name, " is passed over: no table was recognised in it."), true});
  }
  return wanted;
}

void describe_ratings(const std::vector<Label>& labels, const Scale& scale, TransitionData& data) {
  for (std::size_t k = 0; k < labels.size(); ++k) {
    const int state = scale.states[k];
    data.ratings.push_back({labels[k].text, state >= 0            ? scale.grades[state]
                                            : state == kWithdrawn ? "withdrawn"
                                                                  : "left out"});
  }
}

void read_histories(const std::vector<SurveyedFile>& files, const ReadOptions& options, const Progress& progress,
                    TransitionData& data) {
  History history = read_history(files, options, progress, data.notes);
  const Scale scale = build_scale(history.labels, LabelOrigin::history, options, data.notes);
  const Day last = *std::max_element(history.days.begin(), history.days.end());
  const Day end = options.end.empty() ? last : read_date_option(options.end, "end", options.dates).last_day();
  const int months = options.period == "month" ? 1 : options.period == "quarter" ? 3 : 12;
  data.notes.push_back(
      {"transitions", cat(count_of(history.obligors, "obligor"), ", followed to ", day_label(end),
                          options.end.empty() ? cat(", the last date read (", history.last_place, ").") : ".")});
  Cohorts cohorts = build_cohorts(history, scale, months, end, data.notes);
  static_cast<Transitions&>(data) = std::move(cohorts.transitions);
  data.duration = cohorts.duration;
  describe_ratings(history.labels, scale, data);
}

void read_tables(const std::vector<SurveyedFile>& files, const ReadOptions& options, TransitionData& data) {
  Figures figures;
  for (const SurveyedFile& file : files) {
    const Table table = read_table(*file.source, file.head.separator);
    if (file.layout.kind == Layout::Kind::list) {
      read_list(*file.source, table, file.layout, options, figures, data.notes);
    } else if (file.layout.kind == Layout::Kind::matrix) {
      read_matrices(*file.source, table, file.layout, options, figures, data.notes);
    } else {
      const auto labelled = label_bare_matrix(table);
      const auto layout = labelled ? find_matrix(*labelled, {}) : std::nullopt;
      if (!layout) refuse_layout({file.source, file.head, {}}, false);
      data.notes.push_back({"transitions", cat(table.name,
                                               ": the matrix is not labelled on both sides, so its rows and "
                                               "columns are taken to be in the same order.")});
      read_matrices(*file.source, *labelled, *layout, options, figures, data.notes);
    }
  }
  if (!options.period.empty() || !options.end.empty()) {
    data.notes.push_back({"transitions",
                          "The length of periods and the end date apply only to rating histories, and are not used.",
                          true});
  }
  Tally counted = tally(figures, options, data.notes);
  static_cast<Transitions&>(data) = std::move(counted.transitions);
  describe_ratings(figures.labels, counted.scale, data);
}

void settle_withdrawals(const ReadOptions& options, TransitionData& data) {
  const double withdrawn = data.withdrawn.sum();
  if (withdrawn == 0) return;
  const bool stay = options.withdrawn == "stay";
  for (Index t = 0; stay && t < data.withdrawn.rows(); ++t)
    data.counts[t].diagonal() += data.withdrawn.row(t).transpose();
  data.notes.push_back(
      {"transitions", cat("Withdrawn ratings (", format_number(std::round(withdrawn), 12), " in all) ",
                          stay ? "count as having stayed in their grade." : "leave the denominator.")});
}

/// Only the options that are about how a file is written apply to macro data.
ReadOptions spelling_options(const ReadOptions& options) {
  ReadOptions spelling;
  spelling.separator = options.separator;
  spelling.decimal = options.decimal;
  spelling.dates = options.dates;
  spelling.ignore = options.ignore;
  return spelling;
}

/// Where a workbook has sheets of macro history and sheets of scenarios, keeps those of the wanted kind.
std::vector<SurveyedFile> survey_series(const std::vector<Source>& sources, const ReadOptions& options,
                                        const std::string& topic, Notes& notes) {
  std::vector<SurveyedFile> files = survey(sources, options, topic, notes);
  Names mixed;
  const auto is_wanted = [&](const SurveyedFile& file) { return inspect(*file.source, options).kind == topic; };
  for (const SurveyedFile& file : files) {
    if (!file.source->sheet.empty() && is_wanted(file)) add_once(mixed, file.source->file);
  }
  std::erase_if(
      files, [&](const SurveyedFile& file) { return position_of(mixed, file.source->file) >= 0 && !is_wanted(file); });
  return files;
}

}  // namespace

TransitionData read_transitions(const std::vector<Source>& sources, const ReadOptions& options,
                                const Progress& progress) {
  if (!(options.obligors > 0 && options.obligors <= 1e12)) {
    throw InputError("The number of obligors in a grade must be above 0.", "obligors");
  }
  TransitionData data;
  const std::vector<SurveyedFile> files = survey(sources, options, "transitions", data.notes);
  const bool is_history = files.front().layout.kind == Layout::Kind::history;
  for (const SurveyedFile& file : files) {
    if ((file.layout.kind == Layout::Kind::history) == is_history) continue;
    throw InputError(
        cat(files.front().head.name, " and ", file.head.name,
            " cannot be combined: one is a rating history and the other a table of transitions. Use one of them."));
  }
  if (is_history) {
    read_histories(files, options, progress, data);
  } else {
    read_tables(files, options, data);
  }
  settle_withdrawals(options, data);
  const Matrix obligors = obligors_of(data.counts);
  if (obligors.sum() + data.withdrawn.sum() == 0) {
    throw InputError(cat(files.front().head.name,
                         " has no obligor that starts a period in a live grade. Check its figures and dates."));
  }
  Names empty;
  for (Index i = 0; i < obligors.cols(); ++i) {
    if (obligors.col(i).sum() == 0) empty.push_back(data.grades[i]);
  }
  if (!empty.empty())
    data.notes.push_back(
        {"transitions", cat("No data for ", list_of(empty), ": no obligor starts there and stays rated.")});
  data.average = long_run_matrix(data.counts);
  if (is_history)
    data.yearly_cohort = chain(std::vector<Matrix>(12 / period_length(data.periods), data.average)).back();
  return data;
}

MacroData read_macro(const std::vector<Source>& sources, const ReadOptions& options) {
  MacroData data;
  const ReadOptions spelling = spelling_options(options);
  for (const SurveyedFile& file : survey_series(sources, spelling, "macro", data.notes)) {
    std::vector<SeriesSet> sets = read_series(*file.source, file.head, file.layout, spelling, "macro", data.notes);
    auto chosen = std::find_if(sets.begin(), sets.end(),
                               [](const SeriesSet& set) { return set.name.empty() || is_history_name(set.name); });
    if (chosen == sets.end() && sets.size() != 1) {
      throw InputError(cat(file.head.name, " holds several scenarios and no history. Give it as a scenario file."));
    }
    if (chosen == sets.end()) {
      chosen = sets.begin();
      data.notes.push_back(
          {"macro", cat(file.head.name, ": the scenario ", in_quotes(chosen->name), " is used as if it were history."),
           true});
    } else if (sets.size() > 1) {
      data.notes.push_back({"macro", cat(file.head.name, ": rows of scenarios are left out of the history.")});
    }
    for (Series& series : chosen->series) join_series(data.series, std::move(series));
  }
  return data;
}

ScenarioData read_scenarios(const std::vector<Source>& sources, const ReadOptions& options) {
  ScenarioData data;
  const ReadOptions spelling = spelling_options(options);
  for (const SurveyedFile& file : survey_series(sources, spelling, "scenario", data.notes)) {
    std::vector<SeriesSet> sets = read_series(*file.source, file.head, file.layout, spelling, "scenario", data.notes);
    for (SeriesSet& set : sets) {
      if (is_history_name(set.name) && sets.size() > 1) continue;
      std::string_view stem = file.source->file;
      stem.remove_prefix(stem.find_last_of("/\\") + 1);
      if (set.name.empty())
        set.name = file.source->sheet.empty() ? stem.substr(0, stem.rfind('.')) : file.source->sheet;
      auto same = std::find_if(data.scenarios.begin(), data.scenarios.end(),
                               [&](const SeriesSet& other) { return other.name == set.name; });
      if (same == data.scenarios.end()) same = data.scenarios.insert(same, {set.name, {}});
      for (Series& series : set.series) join_series(same->series, std::move(series));
    }
  }
  return data;
}

}  // namespace creditcycle
