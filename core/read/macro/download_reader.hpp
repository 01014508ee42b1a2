#pragma once

#include "core/read/macro/catalogue.hpp"
#include "core/read/macro/naming.hpp"

namespace creditcycle {

/// The option that picks countries and series.
inline constexpr const char* kMacroWhere = "macroWhere";

/// The sheet's or the file's own name, without folder and extension.
std::string stem_of(const Source& source);

/// Why no series of the download passes the filters, with what it does hold.
InputError nothing_matches(const Catalogue& catalogue, const MacroReading& reading);

/// The chosen series, one for each frequency at which it is given. Asks for the country if there are several.
std::vector<DescribedSeries> read_download(const Download& download, const Catalogue& catalogue,
                                           const std::vector<const Catalogue::Entry*>& chosen,
                                           const MacroReading& reading);

}  // namespace creditcycle
