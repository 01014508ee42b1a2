#pragma once

#include <string>
#include <vector>

namespace creditcycle {

/// Keeps the rows whose `column` holds `value`. Filters on one column are alternatives.
struct RowFilter {
  std::string column;
  std::string value;
};

/// Ratings that count as one grade. A group named like a default or a withdrawal ("D", "NR") makes them that.
struct GradeGroup {
  std::string name;
  std::vector<std::string> members;
};

/// Column names by role.
struct ColumnChoice {
  std::string id;
  std::string date;
  std::string rating;
  std::string from;
  std::string to;
  std::string value;
  std::string obligors;
};

/// What the user has settled about their files. Whatever is left empty is worked out from the files.
struct ReadOptions {
  std::string separator;            ///< "comma", "semicolon", "tab", "bar" or "space"
  std::string decimal;              ///< "point" or "comma"
  std::string dates;                ///< "day-first" or "month-first"
  std::string values;               ///< "counts", "fractions" or "percent"
  std::string period;               ///< histories: "year", "quarter" or "month"
  std::string end;                  ///< histories: the last day observed
  std::string withdrawn;            ///< "exclude" or "stay"
  std::string scale;                ///< "letters", "notches" or "paper"
  std::vector<std::string> grades;  ///< best first, default last
  std::vector<GradeGroup> groups;
  ColumnChoice columns;
  std::vector<std::string> ignore;  ///< columns to pass over
  std::vector<RowFilter> where;
  double obligors = 1000;  ///< for each grade, where the file gives only probabilities
};

}  // namespace creditcycle
