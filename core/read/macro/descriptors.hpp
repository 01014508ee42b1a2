#pragma once

// What the headings of statistical downloads mean.

#include <string>
#include <string_view>

namespace creditcycle {

/// What a column that describes a series says about it. Series are named and told apart in this order.
enum class Describes {
  place,      ///< a country or region
  title,      ///< the series' full name
  subject,    ///< what is measured
  other,      ///< unit, adjustment, sector and so on
  key,        ///< the publisher's code for the series
  dataset,    ///< the table that it was taken from
  frequency,  ///< yearly, quarterly or monthly
  scenario,
  estimates,  ///< the last year that is no estimate
  nothing     ///< flags, footnotes and times of publication
};

Describes describes(std::string_view heading);

/// The first half of SDMX's "REF_AREA: Reference area" and "DE: Germany", or else the whole.
std::string_view code_of(std::string_view text);
/// The second half, or else the whole.
std::string_view label_of(std::string_view text);
/// Whether `wanted` is the text, its code or its label, whatever the case.
bool is_called(std::string_view text, std::string_view wanted);
/// "B1GQ", and not "Gross domestic product".
bool is_code(std::string_view text);

}  // namespace creditcycle
