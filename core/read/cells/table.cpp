#include "core/read/cells/table.hpp"

#include <array>
#include <map>

#include "core/base/limits.hpp"
#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/data/date.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/cells/row_reader.hpp"

namespace creditcycle {
namespace {

constexpr int kHeadRows = 2000;
constexpr int kHeadCells = 200'000;
constexpr std::array<std::pair<std::string_view, char>, 5> kSeparators{
    {{"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"bar", '|'}, {"space", kAnySpaces}}};

/// How much the text looks like a table when split one way.
struct Split {
  double score = 0;  ///< rows that hold figures, each weighted by how clean its cells are
  int rows = 0;
  int regular = 0;  ///< rows of the commonest width
};

Split try_separator(std::string_view text, char separator) {
  Split split;
  std::map<std::size_t, int> widths;
  // Empty lines at the top must not use up the sample.
  const std::string_view sample = text.substr(std::min(text.find_first_not_of("\r\n"), text.size()), 1U << 16U);
  if (sample.find(separator == kWideSpaces ? ' ' : separator) == std::string_view::npos) return split;
  RowReader reader({}, sample, separator);
  try {
    for (; split.rows < 80 && reader.next(); ++split.rows) {
      if (reader.cells().size() < 2) continue;
      split.regular = std::max(split.regular, ++widths[reader.cells().size()]);
      double figures = 0;
      double labels = 0;
      double filled = 0;
      for (const std::string_view cell : reader.cells()) {
        if (cell.empty()) continue;
        ++filled;
        if (cell.find_first_of(";\t|") != std::string_view::npos) continue;
        const bool has_comma = cell.find(',') != std::string_view::npos;
        if (is_number(cell) || ((!has_comma || cell.find(", ") != std::string_view::npos) && parse_date(cell))) {
          ++figures;
        } else if (!has_comma) {
          ++labels;
        }
      }
      split.score += (figures + (figures > 0 ? 0.6 : 0.05) * labels) / filled;
    }
  } catch (const InputError&) {
    // The wrong separator, or the cut at the end of the sample, can leave a quotation open. The rows so far count.
    return split;
  }
  return split;
}

char detect_separator(std::string_view text, const ReadOptions& options) {
  for (const auto& [name, separator] : kSeparators) {
    if (options.separator == name && separator != kAnySpaces) return separator;
  }
  std::string_view start = text;
  strip_prefix(start, "\uFEFF");
  if (strip_prefix(start, "sep=") && !start.empty() && std::string_view(",;\t|").find(start[0]) < 4) return start[0];
  char best = ',';
  double best_score = 0;
  bool is_clear = false;
  for (const char separator : {'\t', ';', '|', ','}) {
    const Split split = try_separator(text, separator);
    if (split.score > best_score) {
      best = separator;
      best_score = split.score;
      is_clear = 2 * split.score >= split.rows;
    }
  }
  if (is_clear && options.separator.empty()) return best;
  const Split narrow = try_separator(text, kAnySpaces);
  if (options.separator != "space" && narrow.score <= 2 * best_score) return best;
  const Split wide = try_separator(text, kWideSpaces);
  return wide.score >= 0.99 * narrow.score && wide.regular >= narrow.regular ? kWideSpaces : kAnySpaces;
}

Table read_rows(const Source& source, char separator, bool head_only) {
  Table table{source.name(), separator, {}};
  RowReader reader(table.name, source.text, separator);
  std::size_t cells = 0;
  while (reader.next()) {
    table.rows.push_back({reader.number(), {reader.cells().begin(), reader.cells().end()}});
    cells += reader.cells().size();
    table.is_whole = !head_only || (table.size() < kHeadRows && cells <= kHeadCells);
    if (!table.is_whole) break;
    if (cells > kMostCells) {
      throw InputError(cat(place(table.name, reader.number()), ": the table has more than ", kMostCells / 1'000'000,
                           " million cells, which only a rating history may have. Remove what is not needed."));
    }
  }
  return table;
}

}  // namespace

bool Source::is_zipped_text() const {
  const std::string part = lower(sheet);
  return lower(file).ends_with(".zip") && (part.ends_with(".csv") || part.ends_with(".tsv") || part.ends_with(".txt"));
}

std::string Source::name() const {
  return sheet.empty() ? file : cat(file, is_zipped_text() ? ", file " : ", sheet ", in_quotes(sheet));
}

int Row::filled() const { return size() - static_cast<int>(std::count(cells.begin(), cells.end(), "")); }

int Row::extent() const {
  int extent = size();
  while (extent > 0 && cells[extent - 1].empty()) --extent;
  return extent;
}

std::string Row::text() const {
  std::string text;
  for (const std::string& cell : cells) {
    if (!cell.empty()) text += text.empty() ? cell : " " + cell;
  }
  return text;
}

Table read_head(const Source& source, const ReadOptions& options) {
  // A workbook's sheet comes with tabs, unless all of it stands in one column.
  const bool has_cells =
      !source.sheet.empty() && !source.is_zipped_text() && source.text.find('\t') != std::string::npos;
  return read_rows(source, has_cells ? '\t' : detect_separator(source.text, options), true);
}

Table read_table(const Source& source, char separator) { return read_rows(source, separator, false); }

std::string separator_name(char separator) {
  for (const auto& [name, known] : kSeparators) {
    if (known == separator) return std::string(name);
  }
  return "space";
}

}  // namespace creditcycle
