#include "core/read/read.hpp"

#include "core/base/text.hpp"
#include "core/read/cells/date_column.hpp"
#include "core/read/layouts/matrix_header.hpp"
#include "core/read/layouts/readers.hpp"
#include "core/read/survey.hpp"
#include "core/read/tally.hpp"

namespace creditcycle {
namespace {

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

}  // namespace creditcycle
