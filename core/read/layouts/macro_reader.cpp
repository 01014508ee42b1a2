#include "core/read/layouts/macro_reader.hpp"

#include <map>
#include <numeric>

#include "core/base/text.hpp"
#include "core/read/cells/date_column.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/layouts/header.hpp"
#include "core/read/layouts/headings.hpp"

namespace creditcycle {
namespace {

constexpr int kMostScenarios = 50;

/// A table with dates across the top, turned so that they run down. Its row numbers are then the file's columns.
Table turned(const Table& table, const Layout& layout) {
  int name_column = 0;
  for (int c = 0; c < layout.width(); ++c) {
    if (is_one_of(squash(layout.columns[c]), {"indicatorname", "seriesname", "variable", "series"})) name_column = c;
  }
  Table result{cat(table.name, " (rows and columns swapped)"), table.separator, {}};
  for (int c = name_column; c < layout.width(); ++c) {
    if (c != name_column && !looks_like_date(layout.columns[c])) continue;
    Row& row = result.rows.emplace_back(Row{c + 1, {c == name_column ? "Date" : layout.columns[c]}});
    for (int r = layout.header + 1; r < table.size(); ++r) {
      if (table.rows[r].filled() > 1) row.cells.emplace_back(table.rows[r].at(c));
    }
  }
  return result;
}

class SeriesReader {
 public:
  SeriesReader(const Table& table, const Layout& layout, const ReadOptions& options, const std::string& topic,
               Notes& notes)
      : table_(table), layout_(layout), options_(options), topic_(topic), notes_(notes) {}

  std::vector<SeriesSet> read() {
    read_rows();
    choose_columns();
    std::vector<SeriesSet> sets;
    for (auto& [name, members] : groups_) {
      std::stable_sort(members.begin(), members.end(), [&](int a, int b) { return dates_[a].day < dates_[b].day; });
      drop_repeats(members);
      SeriesSet& set = sets.emplace_back(SeriesSet{name, {}});
      for (const auto& [column, mark] : columns_) set.series.push_back(read_column(members, column, mark));
    }
    return sets;
  }

 private:
  void note(const std::string& text, bool warning = false) { notes_.push_back({topic_, text, warning}); }

  void read_rows() {
    DateColumn dates(table_.name, layout_.name_of(layout_.date));
    SkippedRows remarks;
    std::string year;
    std::string scenario;
    for (int r = layout_.header + 1; r < table_.size(); ++r) {
      const Row& row = table_.rows[r];
      if (layout_.is_header(row)) continue;
      const std::string date = layout_.date_in(row, layout_.date_part == kNoColumn ? "" : year);
      const int numbers = numbers_in(row) - static_cast<int>(is_number(row.at(layout_.date)));
      const bool has_words = heading::is_remark(row.text());
      const bool is_remark =
          parse_date(date) ? numbers == 0 && has_words && layout_.date > 0
                           : (numbers == 0 && !is_number(date)) || has_words || (rows_.empty() && layout_.header < 0);
      if (is_remark) {
        remarks.add(row.number);
        continue;
      }
      dates.add(date, row.number);
      layout_.check_width(row, table_);
      if (!row.at(layout_.date).empty()) year = row.at(layout_.date);
      if (!row.at(layout_.scenario).empty()) scenario = row.at(layout_.scenario);
      group_of(scenario, row).push_back(static_cast<int>(rows_.size()));
      rows_.push_back(&row);
    }
    dates_ = dates.settle(options_, topic_, notes_);
    remarks.report(table_.name, "titles, units or footnotes are passed over.", topic_, notes_);
  }

  std::vector<int>& group_of(const std::string& scenario, const Row& row) {
    for (auto& [name, members] : groups_) {
      if (name == scenario || fold(name) == fold(scenario)) return members;
    }
    if (groups_.size() == kMostScenarios) {
      throw InputError(cat(place(table_.name, row.number, layout_.name_of(layout_.scenario)), ": a file can hold ",
                           kMostScenarios, " scenarios at most. Remove some."));
    }
    return groups_.emplace_back(scenario, std::vector<int>()).second;
  }

  /// The same row twice does no harm; two different rows for one date do.
  void drop_repeats(std::vector<int>& members) {
    SkippedRows repeats;
    const auto same_date = [&](int kept, int next) {
      if (dates_[kept].day != dates_[next].day) return false;
      for (const auto& [column, mark] : columns_) {
        if (rows_[kept]->at(column) == rows_[next]->at(column)) continue;
        throw InputError(cat(place(table_.name, rows_[next]->number, layout_.name_of(layout_.date)), ": ",
                             in_quotes(layout_.date_in(*rows_[next])), " is also in row ", rows_[kept]->number,
                             ", with other figures. Keep one row for each date."));
      }
      repeats.add(rows_[next]->number);
      return true;
    };
    members.erase(std::unique(members.begin(), members.end(), same_date), members.end());
    repeats.report(table_.name, "an exact repeat of another row is passed over.", topic_, notes_);
  }

  void choose_columns() {
    std::vector<std::string> names;
    std::vector<std::string> ignored;
    std::vector<DecimalEvidence> evidence;
    DecimalEvidence overall;
    std::string example_place;
    for (int c = 0; c < layout_.width(); ++c) {
      if (c == layout_.date || c == layout_.date_part || c == layout_.scenario) continue;
      const std::string& heading = layout_.columns[c];
      const auto numbers =
          std::count_if(rows_.begin(), rows_.end(), [&](const Row* row) { return is_number(row->at(c)); });
      const auto filled =
          std::count_if(rows_.begin(), rows_.end(), [&](const Row* row) { return !is_missing(row->at(c)); });
      const bool is_index = (c < layout_.date || heading.empty()) && heading::is_index(heading) &&
                            (is_running_index(table_, layout_, c) || (c == 0 && squash(heading).size() != 1));
      if (numbers == 0 || 2 * numbers < filled || is_index || heading::date_rank(heading) >= 3 ||
          find_name(options_.ignore, layout_.name_of(c)) >= 0) {
        if (!heading.empty() || filled > 0) ignored.push_back(in_quotes(layout_.name_of(c)));
        continue;
      }
      if (position_of(names, layout_.name_of(c)) >= 0) {
        throw InputError(cat(place(table_.name, table_.rows[layout_.header].number, heading),
                             ": this heading appears twice. Give each column its own name."));
      }
      names.push_back(layout_.name_of(c));
      columns_.emplace_back(c, DecimalMark::point);
      evidence.emplace_back();
      for (const Row* row : rows_) {
        evidence.back().add(row->at(c));
        if (overall.add(row->at(c))) example_place = place(table_.name, row->number, names.back());
      }
    }
    if (columns_.empty()) {
      throw InputError(cat(table_.name, " has no column of numbers beside its dates. Add a column for each variable."));
    }
    if (!ignored.empty())
      note(cat(table_.name, ": columns that are not series are passed over: ", list_of(ignored), "."));
    const DecimalMark usual = usual_mark(overall, example_place);
    for (std::size_t k = 0; k < columns_.size(); ++k) {
      const bool speaks_for_itself = options_.decimal.empty() && evidence[k].point + evidence[k].comma > 0;
      columns_[k].second = speaks_for_itself ? evidence[k].verdict().value_or(usual) : usual;
    }
  }

  DecimalMark usual_mark(const DecimalEvidence& evidence, const std::string& example_place) {
    if (const auto chosen = chosen_decimal_mark(options_.decimal)) return *chosen;
    if (const auto verdict = evidence.verdict()) return *verdict;
    const bool is_point = evidence.as_decimals() == DecimalMark::point;
    if (table_.separator == ',' && is_point) return DecimalMark::point;
    if (table_.separator != ',' && (table_.separator == ';' || !is_point))
      ask_for_decimal_mark(evidence, example_place);
    note(cat(example_place, ": ", describe_reading(evidence, DecimalMark::point)));
    return DecimalMark::point;
  }

  Series read_column(const std::vector<int>& members, int column, DecimalMark mark) {
    Series series;
    series.name = layout_.name_of(column);
    series.file = table_.name;
    std::vector<Dated> all;
    std::vector<Dated> observed;
    for (const int k : members) {
      const std::string_view cell = rows_[k]->at(column);
      all.push_back(dates_[k]);
      if (const auto number = parse_number(cell, mark)) {
        observed.push_back(dates_[k]);
        series.days.push_back(dates_[k].day);
        series.values.push_back(number->value);
        continue;
      }
      series.gap_days.push_back(dates_[k].day);
      series.gap_rows.push_back(rows_[k]->number);
      if (!is_missing(cell) && series.fault.empty()) {
        series.fault =
            cat(place(table_.name, rows_[k]->number, series.name), ": ", in_quotes(cell),
                is_number(cell) ? " has another decimal mark than the rest of its column." : " is not a number.",
                " Enter a number, or leave the cell empty if the value is missing.");
        note(series.fault, true);
      }
    }
    // A quarterly column in a monthly file has its own spacing. A lone date takes the spacing of the whole file.
    series.months = spacing_in_months(all.size() > 1 ? all : dates_);
    if (observed.size() >= 4) series.months = std::max(series.months, spacing_in_months(observed));
    return series;
  }

  const Table& table_;
  const Layout& layout_;
  const ReadOptions& options_;
  const std::string& topic_;
  Notes& notes_;
  std::vector<const Row*> rows_;
  std::vector<Dated> dates_;
  std::vector<std::pair<std::string, std::vector<int>>> groups_;
  std::vector<std::pair<int, DecimalMark>> columns_;
};

}  // namespace

std::vector<SeriesSet> read_series(const Source& source, const Table& head, const Layout& layout,
                                   const ReadOptions& options, const std::string& topic, Notes& notes) {
  const Table table = read_table(source, head.separator);
  if (layout.kind == Layout::Kind::series) return SeriesReader(table, layout, options, topic, notes).read();
  const Table down = turned(table, layout);
  Layout down_layout{Layout::Kind::series, 0, down.rows.front().cells};
  down_layout.date = 0;
  return SeriesReader(down, down_layout, options, topic, notes).read();
}

}  // namespace creditcycle
