#include "core/read/macro/download_reader.hpp"

#include <array>
#include <map>
#include <set>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/read/cells/date_column.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/cells/row_reader.hpp"

namespace creditcycle {
namespace {

using Entry = Catalogue::Entry;
using Entries = std::vector<const Entry*>;

constexpr std::size_t kMostListed = 12;

/// The values that these entries have in one dimension.
Names values_among(const Catalogue& catalogue, const Entries& entries, int dimension) {
  std::set<int> positions;
  for (const Entry* entry : entries) positions.insert(entry->values[dimension]);
  Names values;
  for (const int at : positions) values.push_back(catalogue.dimensions()[dimension].values[at]);
  return values;
}

InputError ask_among(const std::string& problem, const std::string& heading, Names values) {
  Names quoted;
  for (std::string& value : values) {
    quoted.push_back(in_quotes(value));
    value = cat(heading, "=", value);
  }
  return InputError(
      cat(problem, " Choose among ", list_of(quoted, kMostListed), ", in column ", in_quotes(heading), "."),
      kMacroWhere, std::move(values));
}

/// Dates of any mix of kinds: a download may give years, quarters and months together.
class MixedDates {
 public:
  /// The date's kind, as its length in months, and its position among those of that kind.
  using Handle = std::pair<int, int>;

  MixedDates(std::string file, std::string column) : file_(std::move(file)), column_(std::move(column)) {}

  Handle add(const std::string& text, int row) {
    const int months = parse_date(text).value_or(ParsedDate{}).months;
    return {months, kinds_.try_emplace(months, file_, column_).first->second.add(text, row)};
  }

  std::map<int, std::vector<Dated>> settle(const MacroReading& reading) const {
    std::map<int, std::vector<Dated>> dates;
    for (const auto& [months, kind] : kinds_)
      dates[months] = kind.settle(reading.options, reading.topic, reading.notes);
    return dates;
  }

 private:
  std::string file_;
  std::string column_;
  std::map<int, DateColumn> kinds_;
};

class DownloadReader {
 public:
  DownloadReader(const Download& download, const Catalogue& catalogue, const Entries& chosen,
                 const MacroReading& reading)
      : download_(download), catalogue_(catalogue), chosen_(chosen), reading_(reading) {}

  std::vector<DescribedSeries> read() {
    check_choice();
    collect_cells();
    const auto dates = dates_.settle(reading_);
    std::vector<SeriesCells> all;
    std::vector<DescribedSeries> described;
    std::set<int> with_figures;
    const std::optional<int> last_actual = last_actual_year();
    // As a scenario, an outlook is what follows its last actual year.
    const bool only_outlook = last_actual && reading_.topic == "scenario";
    for (auto& [key, found] : found_) {
      const auto [choice, months] = key;
      const Entry& entry = *chosen_[choice];
      if (find_name(reading_.options.ignore, name_of(entry)) >= 0) continue;
      SeriesCells series{name_of(entry), {}, spacing_in_months(dates.at(months))};
      for (auto& [position, cell] : found) {
        cell.date = dates.at(months)[position];
        if (!only_outlook || Period::containing(cell.date.day, 12).index > *last_actual)
          series.cells.push_back(std::move(cell));
      }
      if (std::all_of(series.cells.begin(), series.cells.end(), [](const auto& cell) { return is_missing(cell.text); }))
        continue;
      with_figures.insert(choice);
      all.push_back(std::move(series));
      described.push_back(describe(entry));
    }
    if (all.empty()) {
      throw InputError(cat(reading_.head.name, " has no figures for the chosen series",
                           only_outlook ? cat(" after ", *last_actual) : "", ". Choose others."),
                       kMacroWhere);
    }
    std::vector<Series> series = to_series(std::move(all), reading_);
    for (std::size_t k = 0; k < series.size(); ++k) described[k].series = std::move(series[k]);
    report(std::ssize(with_figures), last_actual);
    return described;
  }

 private:
  [[nodiscard]] const Catalogue::Dimension& dimension(int d) const { return catalogue_.dimensions()[d]; }

  /// The first dimension in one of these roles, or -1.
  [[nodiscard]] int dimension_in(std::initializer_list<Describes> roles) const {
    for (const int d : catalogue_.preferred()) {
      if (position_of(roles, dimension(d).role) >= 0) return d;
    }
    return -1;
  }

  /// Before namesakes are told apart.
  [[nodiscard]] std::string name_of(const Entry& entry) const {
    for (const int d : catalogue_.preferred()) {
      const Describes role = dimension(d).role;
      if (position_of(std::array{Describes::title, Describes::subject, Describes::key, Describes::dataset}, role) >=
              0 &&
          !catalogue_.value(entry, d).empty()) {
        return plain(label_of(catalogue_.value(entry, d)));
      }
    }
    return stem_of(reading_.source);
  }

  /// One series for several countries is a mistake, unless the user has named them.
  void check_choice() const {
    const auto& filters = reading_.options.macro_where;
    const int country = dimension_in({Describes::place});
    const bool is_settled = country < 0 || std::any_of(filters.begin(), filters.end(), [&](const RowFilter& filter) {
                              return position_of(catalogue_.dimensions_called(filter.column), country) >= 0;
                            });
    std::map<std::string, int> country_of;
    for (const Entry* entry : is_settled ? Entries{} : chosen_) {
      if (country_of.emplace(name_of(*entry), entry->values[country]).first->second == entry->values[country]) continue;
      Names countries = values_among(catalogue_, chosen_, country);
      const std::string problem =
          cat(reading_.head.name, " has figures for ", countries.size(), " countries or regions.");
      throw ask_among(problem, dimension(country).heading, std::move(countries));
    }
    if (chosen_.size() <= kMostColumns) return;
    const auto has_more_values = [&](int a, int b) { return dimension(a).values.size() < dimension(b).values.size(); };
    const int widest = *std::max_element(catalogue_.preferred().begin(), catalogue_.preferred().end(), has_more_values);
    throw ask_among(cat(reading_.head.name, " has ", chosen_.size(), " series, and the limit is ", kMostColumns, "."),
                    dimension(widest).heading, values_among(catalogue_, chosen_, widest));
  }

  void collect_cells() {
    const Table& head = reading_.head;
    std::map<int, std::vector<int>> choices_by_key;
    for (int k = 0; k < std::ssize(chosen_); ++k) choices_by_key[chosen_[k]->row_key].push_back(k);
    std::vector<MixedDates::Handle> periods;
    for (const auto& figure : download_.figures) {
      if (download_.is_across()) periods.push_back(dates_.add(figure.period, download_.last_heading_row));
    }
    auto key = catalogue_.row_keys().begin();
    for (RowReader reader(head.name, reading_.source.text, head.separator); reader.next();) {
      if (reader.number() <= download_.last_heading_row) continue;
      const auto choices = choices_by_key.find(*key++);
      if (choices == choices_by_key.end()) continue;
      const Row row{reader.number(), {reader.cells().begin(), reader.cells().end()}};
      download_.layout.check_width(row, head);
      const auto keep = [&](int choice, MixedDates::Handle date, std::size_t figure) {
        const std::string_view cell = row.at(download_.figures[figure].column);
        const std::string_view text = figure_in(cell, download_);
        if (text.size() < cell.size() && is_number(text)) ++flagged_;
        found_[{choice, date.first}].emplace_back(date.second, DatedCell{{}, row.number, std::string(text)});
      };
      if (download_.is_across()) {
        for (std::size_t f = 0; f < periods.size(); ++f) keep(choices->second.front(), periods[f], f);
        continue;
      }
      const auto date = dates_.add(period_text(download_.layout.date_in(row)), row.number);
      for (const int choice : choices->second) keep(choice, date, chosen_[choice]->figure);
    }
  }

  /// The earliest of the years after which the publisher says that the chosen series are estimates.
  [[nodiscard]] std::optional<int> last_actual_year() const {
    const int estimates = dimension_in({Describes::estimates});
    std::optional<int> earliest;
    for (const std::string& text : estimates < 0 ? Names{} : values_among(catalogue_, chosen_, estimates)) {
      if (text.size() == 4 && all_digits(text)) earliest = std::min(earliest.value_or(9999), std::stoi(text));
    }
    return earliest;
  }

  [[nodiscard]] DescribedSeries describe(const Entry& entry) const {
    DescribedSeries described;
    for (const int d : catalogue_.preferred()) {
      const Describes role = dimension(d).role;
      if (role == Describes::scenario) described.scenario = catalogue_.value(entry, d);
      if (role <= Describes::dataset)
        described.labels.push_back({dimension(d).heading, role, catalogue_.value(entry, d)});
    }
    if (!download_.is_across() && catalogue_.entries().size() == 1) {
      described.heading = download_.layout.name_of(download_.figures[entry.figure].column);
    }
    return described;
  }

  void report(std::ptrdiff_t read, std::optional<int> last_actual) const {
    Names conditions;
    for (const RowFilter& filter : reading_.options.macro_where) {
      const std::vector<int> looked_in = catalogue_.dimensions_called(filter.column);
      const auto has_value = [&](int d) {
        const Names values = values_among(catalogue_, chosen_, d);
        return std::any_of(values.begin(), values.end(), [&](const auto& one) { return is_called(one, filter.value); });
      };
      if (std::any_of(looked_in.begin(), looked_in.end(), has_value)) {
        conditions.push_back(cat(filter.column, " = ", filter.value));
      } else if (!looked_in.empty()) {
        reading_.note(cat("no chosen series has ", in_quotes(filter.value), " as its ", filter.column, "."));
      }
    }
    if (!conditions.empty()) {
      reading_.note(cat("the choice ", list_of(conditions), " keeps ", chosen_.size(), " of its ",
                        catalogue_.entries().size(), " series."));
    }
    if (read < std::ssize(chosen_)) {
      reading_.note(
          cat("series that are ignored or have no figure (", std::ssize(chosen_) - read, ") are passed over."));
    }
    if (flagged_ > 0) {
      reading_.note(cat("flags such as p for provisional, on ", count_of(flagged_, "figure"), ", are passed over."));
    }
    if (last_actual && reading_.topic == "scenario") {
      reading_.note(cat("the scenario is made of the estimates after ", *last_actual, "."));
    } else if (last_actual) {
      reading_.note(cat("figures after ", *last_actual, " may be the publisher's estimates."));
    }
  }

  const Download& download_;
  const Catalogue& catalogue_;
  const Entries& chosen_;
  const MacroReading& reading_;
  MixedDates dates_{reading_.head.name, download_.is_across() ? "" : download_.layout.name_of(download_.layout.date)};
  /// By position among the chosen and by kind of date: each cell, after the position of its date.
  std::map<std::pair<int, int>, std::vector<std::pair<int, DatedCell>>> found_;
  int flagged_ = 0;
};

}  // namespace

std::string stem_of(const Source& source) {
  std::string_view name = source.sheet.empty() ? source.file : source.sheet;
  // Only a zip's files have folders and extensions, where a workbook has sheets.
  const std::string lowered = lower(name);
  if (!source.sheet.empty() && !lowered.ends_with(".csv") && !lowered.ends_with(".tsv") && !lowered.ends_with(".txt")) {
    return std::string(trim(name));
  }
  name.remove_prefix(name.find_last_of("/\\") + 1);
  strip_suffix(name, ".gz");
  return std::string(name.substr(0, name.rfind('.')));
}

InputError nothing_matches(const Catalogue& catalogue, const MacroReading& reading) {
  // Columns are added one by one, to find the one that leaves nothing.
  std::vector<RowFilter> applied;
  Entries left = catalogue.matching({});
  for (const RowFilter& filter : reading.options.macro_where) {
    const std::vector<int> looked_in = catalogue.dimensions_called(filter.column);
    for (const RowFilter& other : reading.options.macro_where) {
      if (catalogue.dimensions_called(other.column) == looked_in) applied.push_back(other);
    }
    Entries next = catalogue.matching(applied);
    if (!next.empty() || left.empty()) {
      left = std::move(next);
      continue;
    }
    const auto is_named = [&](int d) { return is_called(catalogue.dimensions()[d].heading, filter.column); };
    const auto named = std::find_if(looked_in.begin(), looked_in.end(), is_named);
    const int d = named == looked_in.end() ? looked_in.front() : *named;
    Names values = values_among(catalogue, left, d);
    std::stable_partition(values.begin(), values.end(), [&](const std::string& value) {
      return fold(value).find(fold(filter.value)) != std::string::npos;
    });
    return ask_among(cat(reading.head.name, " has no figures for ", in_quotes(filter.value), "."),
                     catalogue.dimensions()[d].heading, std::move(values));
  }
  return InputError(cat(reading.head.name, " has headings but no figures under them. Download it again."));
}

std::vector<DescribedSeries> read_download(const Download& download, const Catalogue& catalogue, const Entries& chosen,
                                           const MacroReading& reading) {
  return DownloadReader(download, catalogue, chosen, reading).read();
}

}  // namespace creditcycle
