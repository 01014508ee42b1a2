#pragma once

// The last step of every macro layout: from dated cells to a series of numbers.

#include "core/data/date.hpp"
#include "core/data/series.hpp"
#include "core/read/cells/table.hpp"

namespace creditcycle {

/// What the readers of one macro or scenario table share.
struct MacroReading {
  const Source& source;
  const Table& head;
  const ReadOptions& options;
  const std::string& topic;  ///< "macro" or "scenario"
  Notes& notes;

  /// A note that begins with the table's name.
  void note(const std::string& text, bool warning = false) const;
};

struct DatedCell {
  Dated date;
  int row = 0;
  std::string text;
};

/// One series in one scenario, as the file spells it.
struct SeriesCells {
  std::string name;
  std::vector<DatedCell> cells;  ///< in any order
  int lone_months = 12;          ///< the spacing of a series that has one date
};

/// One series for each of `all`. The decimal mark is settled from them together, and exact repeats are passed over.
std::vector<Series> to_series(std::vector<SeriesCells> all, const MacroReading& reading);

}  // namespace creditcycle
