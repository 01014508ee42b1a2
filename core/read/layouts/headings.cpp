#include "core/read/layouts/headings.hpp"

#include "core/base/text.hpp"

namespace creditcycle::heading {
namespace {

/// The heading without the words that only say "rating".
std::string direction(std::string_view name) {
  std::string text = squash(name);
  for (const std::string_view word : {"rating", "grade", "state", "class", "category"}) {
    if (const std::size_t at = text.find(word); at != std::string::npos) text.erase(at, word.size());
  }
  return text;
}

}  // namespace

int date_rank(std::string_view name) {
  const std::string word = squash(name);
  if (is_one_of(word, {"date", "ratingdate", "ratingactiondate", "actiondate", "observationdate", "effectivedate",
                       "datum", "fecha", "period", "timeperiod", "yearquarter", "yearmonth", "yearqtr"})) {
    return 5;
  }
  if (is_one_of(word, {"year", "yr", "fy", "fiscalyear", "cohortyear", "jahr", "année", "año", "anno"})) return 4;
  if (is_one_of(word, {"quarter", "qtr", "month", "time", "day", "cohort", "asof", "timestamp", "periode", "dt"})) {
    return 3;
  }
  if (!word.ends_with("date") && !has_word(name, {"date", "period", "dt"})) return 0;
  const bool incidental = has_word(name, {"file", "creating", "created", "maturity", "coupon", "birth", "issue",
                                          "export", "load", "download", "updated", "origination", "start", "begin"});
  return incidental ? 1 : 2;
}

int id_rank(std::string_view name) {
  if (has_word(name,
               {"schema", "agency", "type", "category", "group", "other", "row", "record", "sector", "country"})) {
    return 0;
  }
  const std::string word = squash(name);
  bool names_obligor = false;
  for (const std::string_view who : {"obligor", "issuer", "entity", "customer", "borrower", "company", "firm", "client",
                                     "counterparty", "account", "loan", "debtor"}) {
    names_obligor = names_obligor || word.starts_with(who) || has_word(name, {who});
  }
  const bool is_code =
      has_word(name, {"id", "identifier", "key", "code", "no", "number"}) || (names_obligor && word.ends_with("id"));
  if (names_obligor && is_code) return 5;
  if (is_one_of(word, {"id", "gvkey", "lei", "permno"})) return 4;
  if (names_obligor && !word.ends_with("s") && rating_rank(name) == 0) return 3;
  if (is_one_of(word, {"name", "ticker"}) || has_word(name, {"cusip", "isin"})) return 2;
  return has_word(name, {"id", "identifier"}) ? 1 : 0;
}

int rating_rank(std::string_view name) {
  const std::string word = squash(name);
  if (is_one_of(word, {"rating", "grade", "creditrating", "ratingsymbol"}) || is_to(name)) return 3;
  if (is_from(name) || has_word(name, {"date", "type", "agency", "outlook", "action", "watch", "term"}) ||
      word.ends_with("date")) {
    return word.ends_with("rating") && !is_from(name) ? 1 : 0;
  }
  if (word.find("rating") != std::string::npos && word.find("operating") == std::string::npos) return 2;
  return has_word(name, {"grade"}) || is_one_of(word, {"state", "score", "class", "riskclass"}) ? 1 : 0;
}

bool is_from(std::string_view name) {
  return is_one_of(direction(name),
                   {"from", "start", "starting", "initial", "origin", "bop", "begin", "beginning", "previous", "prev",
                    "prior", "old", "opening", "atstart", "before", "von", "fromto", "bopeop"});
}

bool is_to(std::string_view name) {
  return is_one_of(direction(name), {"to", "end", "ending", "final", "destination", "dest", "eop", "new", "next",
                                     "closing", "atend", "after", "nach"});
}

bool is_count(std::string_view name) {
  return is_one_of(squash(name), {"no", "nobs", "obs", "size", "cohortsize", "freq", "frequency", "anzahl"}) ||
         has_word(name, {"n", "count", "counts", "number", "num", "obligors", "issuers", "firms", "companies",
                         "borrowers", "outstanding", "transitions", "observations"});
}

bool is_probability(std::string_view name) {
  return name.find('%') != std::string_view::npos ||
         has_word(name, {"p", "prob", "probability", "probabilities", "rate", "share", "percent", "percentage", "pct",
                         "fraction", "proportion"});
}

bool is_total(std::string_view name) {
  if (all_digits(name)) return false;
  return has_word(name, {"total", "totals", "subtotal", "sum", "all", "summe", "gesamt"}) ||
         is_one_of(squash(name), {"rowsum", "rowtotal", "grandtotal"}) || name == "Σ";
}

bool is_index(std::string_view name) {
  const std::string word = squash(name);
  return word.starts_with("unnamed") ||
         is_one_of(word, {"", "index", "idx", "row", "rowid", "rownumber", "rownames", "no", "nr", "x", "id", "obs"});
}

bool is_scenario(std::string_view name) {
  return has_word(name, {"scenario", "szenario"}) || squash(name) == "scenarioname";
}

bool is_rating_kind(std::string_view name) {
  return has_word(name, {"agency", "cra"}) || is_one_of(squash(name), {"ratingtype", "type", "term", "ratingterm"});
}

bool is_remark(std::string_view text) {
  if (text.empty() || all_digits(text)) return false;
  const auto parts = words(text);
  return text.find_first_of("*#([") == 0 || text.starts_with("©") || text.starts_with("†") || is_total(text) ||
         (!parts.empty() && is_one_of(parts.front(), {"source", "sources", "note", "notes", "copyright", "generated",
                                                      "exported", "downloaded", "printed", "prepared", "average", "avg",
                                                      "mean", "median", "min", "max", "quelle", "end"}));
}

}  // namespace creditcycle::heading
