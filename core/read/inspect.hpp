#pragma once

#include "core/base/types.hpp"
#include "core/read/cells/table.hpp"

namespace creditcycle {

/// A column with few distinct values, on which rows can be filtered.
struct FilterChoice {
  std::string column;
  Names values;
};

/// What the first rows of a file say about it.
struct FileReport {
  std::string name;
  std::string kind;    ///< "transitions", "macro", "scenario", "loans" or "unknown"
  std::string layout;  ///< "wide", "matrix", "long", "history", "series" or "unknown"
  std::string separator;
  Names columns;
  ColumnChoice roles;
  std::vector<FilterChoice> filters;
  std::vector<Names> preview;
};

FileReport inspect(const Source& source, const ReadOptions& options);
/// Options that a source cannot follow, such as a column that it lacks, are passed over for that source.
std::vector<FileReport> inspect_all(const std::vector<Source>& sources, const ReadOptions& options);

}  // namespace creditcycle
