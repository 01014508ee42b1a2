#pragma once

#include "core/data/series.hpp"
#include "core/read/macro/descriptors.hpp"

namespace creditcycle {

/// A series with what its file says about it.
struct DescribedSeries {
  struct Label {
    std::string heading;
    Describes role;
    std::string value;
  };

  Series series;
  std::string scenario;
  /// Downloads only, in the order in which they serve to tell series apart.
  std::vector<Label> labels;
  /// Where a download holds one series only, the heading over its figures, such as "OBS_VALUE".
  std::string heading;
};

/// Gives series of downloads that share a name what tells them apart: "Growth (Northland)", "Growth (Southland)".
/// Those that differ only in frequency or scenario keep one name. A series that stands alone under its heading is
/// called by that heading, as in any other table, unless another file has a different series under it.
void name_apart(const std::vector<DescribedSeries*>& all);

}  // namespace creditcycle
