#pragma once

#include "core/data/series.hpp"
#include "core/read/layouts/layout.hpp"

namespace creditcycle {

/// The series of one table, in a set for each value of its scenario column; with no such column, one unnamed set.
std::vector<SeriesSet> read_series(const Source& source, const Table& head, const Layout& layout,
                                   const ReadOptions& options, const std::string& topic, Notes& notes);

}  // namespace creditcycle
