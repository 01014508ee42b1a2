#include "core/base/text.hpp"
#include "core/read/inspect.hpp"
#include "core/read/layouts/macro_reader.hpp"
#include "core/read/read.hpp"
#include "core/read/survey.hpp"

namespace creditcycle {
namespace {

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
