#include "core/read/macro/descriptors.hpp"

#include "core/base/text.hpp"

namespace creditcycle {
namespace {

/// Where the colon of "CODE: Label" stands. A dataflow's code holds a colon too, as in "ESTAT:UNE_RT_A(1.0): Label".
std::size_t colon_after_code(std::string_view text) {
  const std::size_t colon = text.substr(0, text.find(' ')).rfind(':');
  const bool has_label = colon != std::string_view::npos && colon > 0 && !is_code(text.substr(colon + 1));
  return has_label ? colon : std::string_view::npos;
}

bool names_place(const std::string& word, std::string_view heading) {
  if (has_word(heading, {"counterpart", "partner", "citizenship", "birth"})) return false;
  return has_word(heading, {"country", "countries", "geo", "iso", "geopolitical", "location"}) ||
         is_one_of(word,
                   {"refarea", "refareaname", "refarealabel", "referencearea", "area", "region", "economy", "entity",
                    "geography", "territory", "nation", "iso2", "iso3", "iso2c", "iso3c", "land", "pays"});
}

}  // namespace

std::string_view code_of(std::string_view text) { return text.substr(0, colon_after_code(text)); }

std::string_view label_of(std::string_view text) { return trim(text.substr(colon_after_code(text) + 1)); }

bool is_called(std::string_view text, std::string_view wanted) {
  const std::string folded = fold(wanted);
  return fold(text) == folded || fold(code_of(text)) == folded || fold(label_of(text)) == folded;
}

bool is_code(std::string_view text) {
  return std::none_of(text.begin(), text.end(), [](char c) { return c == ' ' || (c >= 'a' && c <= 'z'); });
}

Describes describes(std::string_view heading) {
  heading = code_of(heading);
  const std::string word = squash(heading);
  if (is_one_of(word, {"estimatesstartafter", "latestactualannualdata"})) return Describes::estimates;
  if (has_word(heading, {"flag", "flags", "note", "notes", "footnote", "footnotes", "comment", "comments", "decimals",
                         "update", "updated", "publication", "compl", "description", "definition"}) ||
      is_one_of(word, {"obsstatus", "observationstatus", "confstatus", "obsconf", "status", "action", "structure",
                       "referenceperiod", "referenceperiodcode", "timecode", "yearcode", "timeformat", "source"})) {
    return Describes::nothing;
  }
  if (has_word(heading, {"scenario", "szenario"})) return Describes::scenario;
  if (has_word(heading, {"freq", "frequency"})) return Describes::frequency;
  if (names_place(word, heading)) return Describes::place;
  if (is_one_of(word, {"structurename", "structureid", "dataflow", "dataset"})) return Describes::dataset;
  if (is_one_of(word, {"indicatorname", "seriesname", "variablename", "subjectdescriptor", "title"})) {
    return Describes::title;
  }
  const bool names_subject = has_word(heading, {"indicator", "indic", "series", "variable", "subject"}) ||
                             is_one_of(word, {"measure", "transaction", "naitem", "concept"});
  if (is_one_of(word, {"key", "cdid"}) || (names_subject && has_word(heading, {"code", "id", "key"}))) {
    return Describes::key;
  }
  return names_subject ? Describes::subject : Describes::other;
}

}  // namespace creditcycle
