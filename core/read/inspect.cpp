#include "core/read/inspect.hpp"

#include "core/base/text.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/layouts/layout.hpp"
#include "core/read/macro/macro_files.hpp"

namespace creditcycle {
namespace {

constexpr std::size_t kMostFilterValues = 20;

/// Stops early once there are too many to offer.
Names distinct_values(const Table& head, const Layout& layout, int column) {
  Names values;
  for (int r = layout.header + 1; r < head.size() && values.size() <= kMostFilterValues; ++r) {
    const Row& row = head.rows[r];
    if (!row.at(column).empty() && row.filled() > 1) add_once(values, std::string(row.at(column)));
  }
  return values;
}

std::string layout_name(const Layout& layout) {
  switch (layout.kind) {
    case Layout::Kind::matrix:
      return layout.date == kNoColumn ? "matrix" : "wide";
    case Layout::Kind::bare_matrix:
      return "matrix";
    case Layout::Kind::list:
      return "long";
    case Layout::Kind::history:
      return "history";
    default:
      return layout.is_macro() ? "series" : "unknown";
  }
}

}  // namespace

FileReport inspect(const Source& source, const ReadOptions& options) {
  const Table head = read_head(source, options);
  const Layout layout = detect_layout(head, options);
  FileReport report;
  report.name = head.name;
  report.layout = layout_name(layout);
  report.kind = layout.kind == Layout::Kind::unknown ? "unknown" : "transitions";
  if (layout.is_macro()) report.kind = macro_use(source, head, layout) == MacroUse::scenarios ? "scenario" : "macro";
  report.separator = separator_name(head.separator);
  const auto name = [&](int column) { return column == kNoColumn ? std::string() : layout.name_of(column); };
  report.roles = {name(layout.id), name(layout.date),  name(layout.rating),  name(layout.from),
                  name(layout.to), name(layout.value), name(layout.obligors)};
  for (int c = 0; c < layout.width(); ++c) {
    report.columns.push_back(layout.name_of(c));
    if (layout.is_macro() || c == layout.id || c == layout.date || c == layout.rating || c == layout.from ||
        c == layout.to)
      continue;
    const Names values = distinct_values(head, layout, c);
    if (values.size() <= kMostFilterValues && !std::all_of(values.begin(), values.end(), is_number)) {
      report.filters.push_back({layout.name_of(c), values});
    }
  }
  for (int r = 0; r < std::min(head.size(), std::max(layout.header, 0) + 6); ++r) {
    Names& cells = report.preview.emplace_back();
    for (int c = 0; c < std::min(head.rows[r].extent(), 45); ++c) cells.push_back(head.rows[r].cells[c]);
  }
  return report;
}

std::vector<FileReport> inspect_all(const std::vector<Source>& sources, const ReadOptions& options) {
  std::vector<FileReport> reports;
  for (const Source& source : sources) {
    try {
      reports.push_back(inspect(source, options));
    } catch (const InputError&) {
      reports.push_back(inspect(source, {}));
    }
    if (reports.back().kind == "macro" && holds_projections_too(source, options)) {
      reports.push_back(reports.back());
      reports.back().name += ", projections";
      reports.back().kind = "scenario";
    }
  }
  return reports;
}

}  // namespace creditcycle
