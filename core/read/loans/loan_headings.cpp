#include "core/read/loans/loan_headings.hpp"

#include "core/base/text.hpp"

namespace creditcycle {
namespace {

using Options = std::initializer_list<std::string_view>;

class Heading {
 public:
  explicit Heading(std::string_view text) : words_(words(text)), squashed_(squash(text)) {}

  [[nodiscard]] bool is(Options names) const { return is_one_of(squashed_, names); }
  [[nodiscard]] bool has(Options some) const {
    return std::any_of(words_.begin(), words_.end(), [&](const std::string& word) { return is_one_of(word, some); });
  }
  [[nodiscard]] bool holds(Options parts) const {
    return std::any_of(parts.begin(), parts.end(),
                       [&](auto part) { return squashed_.find(part) != std::string::npos; });
  }
  [[nodiscard]] bool starts(std::string_view part) const { return squashed_.starts_with(part); }
  /// Whether it is one of `subjects` followed by one of `endings`, and nothing else.
  [[nodiscard]] bool is(Options subjects, Options endings) const {
    return std::any_of(subjects.begin(), subjects.end(), [&](std::string_view subject) {
      return starts(subject) && is_one_of(std::string_view(squashed_).substr(subject.size()), endings);
    });
  }

  [[nodiscard]] bool is_of_origination() const {
    return holds({"origin", "inception", "initial", "recognition", "zugang"}) || has({"orig", "init", "first"}) ||
           starts("orig");
  }
  [[nodiscard]] bool is_of_the_past() const {
    return is_of_origination() || has({"previous", "prev", "prior", "old", "opening", "last", "average", "avg"});
  }
  [[nodiscard]] bool is_date() const { return holds({"date", "datum"}) || has({"dt", "d", "day", "fecha"}); }
  [[nodiscard]] bool names_rating() const {
    return (holds({"rating", "grade", "masterscale", "bonität", "riskclass", "calificaci", "notation"}) ||
            has({"rtg"})) &&
           !holds({"operating", "outlook", "lgd", "date", "upgrade", "downgrade"}) && !has({"model", "source", "type"});
  }

 private:
  std::vector<std::string> words_;
  std::string squashed_;
};

int exposure_rank(const Heading& h) {
  if (h.has({"id",   "n",       "no",      "num",  "count", "number", "class", "type", "category", "code",
             "date", "ratings", "issuers", "term", "rate",  "share",  "ratio", "ecl",  "days",     "off"}) ||
      h.holds({"collateral", "provision", "allowance", "undrawn", "interest", "payment", "instal", "arrears", "overdue",
               "pastdue", "loss", "guarantee", "weighted"})) {
    return 0;
  }
  int rank = 0;
  if (h.has({"amount", "amt", "amnt", "betrag", "montant", "importe", "volume", "limit", "commitment"}) ||
      h.is({"value", "marketvalue", "loanamount", "loansize", "loanvalue", "size"})) {
    rank = kAmountRank;
  }
  if (h.holds({"principal", "notional", "nominal", "facevalue", "parvalue"})) rank = 2;
  if (h.holds({"outstanding", "balance", "carrying", "bookvalue", "amortisedcost", "amortizedcost", "outprncp", "saldo",
               "encours", "restschuld", "inanspruchnahme"}) ||
      h.has({"bal", "upb", "drawn", "gca", "obligo", "os"})) {
    rank = 3;
  }
  if (h.holds({"exposure", "exposición", "exposition"})) rank = 4;
  if (h.has({"ead"}) || h.holds({"exposureatdefault"})) rank = kEadRank;
  return h.is_of_the_past() ? std::min(rank, kAmountRank) : rank;
}

int pd_rank(const Heading& h) {
  if (h.is_of_the_past() || h.names_rating() || h.holds({"lifetime", "cumul", "band", "bucket", "days", "model"}) ||
      h.has({"lt", "life"})) {
    return 0;
  }
  if (h.is({"pd"})) return 3;
  const bool named = h.has({"pd", "edf"}) || h.starts("pd1") || h.is({"12mpd", "1ypd", "ttcpd", "pitpd"}) ||
                     (h.holds({"prob"}) && h.holds({"default"})) || h.holds({"ausfallwahrsch"});
  return named ? 2 : 0;
}

int rate_rank(const Heading& h) {
  if (h.has({"type", "fx", "base", "index", "reference", "pd", "amount", "basis", "income", "only"}) || h.is_date() ||
      h.holds({"recovery", "default", "exchange", "loss", "prepay", "accrued", "cure", "utili", "coverage", "provision",
               "freq", "amort", "repay", "tax"})) {
    return 0;
  }
  if (h.has({"eir", "apr"}) || h.holds({"effectiveinterest", "effectiverate", "effektivzins", "discountrate"}))
    return 3;
  if (h.holds({"interestrate", "intrate", "coupon", "zins"}) || h.is({"rate"})) return 2;
  return h.has({"rate", "interest", "yield", "ir", "taux", "tasa"}) ? 1 : 0;
}

int maturity_rank(const Heading& h) {
  if (h.has({"type", "bucket", "band", "past", "next", "rating", "pd", "adjustment", "ecl"})) return 0;
  const bool is_term = h.has({"term", "tenor", "tenure", "life", "duration", "laufzeit", "plazo", "durée"}) ||
                       h.is({"loanterm", "termmonths", "termyears"});
  const bool is_maturity = h.holds({"maturit", "expir", "fällig", "faellig", "échéance", "echeance", "vencimiento"}) ||
                           h.has({"mat", "ttm"}) || h.is({"duedate", "enddate", "loanenddate", "contractenddate", "m"});
  const bool is_left = h.holds({"remain", "residual"}) || h.has({"rem", "left"});
  if (h.holds({"restlaufzeit"}) || (is_left && (is_term || is_maturity || h.holds({"month", "year", "term"}))))
    return 4;
  if (is_maturity && !h.is_of_origination()) return h.holds({"effective"}) ? 2 : 3;
  return is_term || is_maturity ? kWholeTermRank : 0;
}

int identifier_rank(const Heading& h, Options subjects) {
  if (h.is(subjects, {"id", "no", "nr", "num", "number", "nummer", "ref", "reference", "code", "key", "identifier"}))
    return 3;
  return h.is(subjects, {"", "name"}) ? 2 : 0;
}

}  // namespace

int loan_heading_rank(LoanRole role, std::string_view heading) {
  const Heading h(heading);
  switch (role) {
    case LoanRole::origination:
      return (h.names_rating() && h.is_of_origination()) || h.is({"origination"});
    case LoanRole::lgd:
      if (h.is({"lgd"})) return 2;
      return h.holds({"lgd", "lossgivendefault", "severity", "verlustquote"}) && !h.holds({"grade", "band", "amount"});
    case LoanRole::dpd:
      return h.has({"dpd"}) || h.holds({"verzugstage"}) ||
             (h.holds({"days"}) && h.holds({"pastdue", "overdue", "arrear", "delinq", "late"}));
    case LoanRole::stage:
      return h.holds({"stage", "staging", "stufe"}) && !h.is_of_the_past() && !h.is_date() && !h.has({"reason", "ecl"});
    case LoanRole::undrawn:
      return h.holds({"undrawn", "unused", "unutili", "offbalance"});
    case LoanRole::exposure:
      return std::min(exposure_rank(h), heading.find('%') == std::string_view::npos ? kEadRank : kAmountRank);
    case LoanRole::pd:
      return pd_rank(h);
    case LoanRole::rating:
      if (h.is({"", "current", "credit"}, {"rating", "grade"})) return 3;
      return h.names_rating() && !h.is_of_the_past() && !h.is({"ratingagency"}) ? 2 : 0;
    case LoanRole::recovery:
      return h.is({"recovery", "rr", "expectedrecovery"}, {"", "rate", "pct", "percent"});
    case LoanRole::rate:
      return rate_rank(h);
    case LoanRole::repayment:
      return (h.holds({"repay", "amorti", "tilgung"}) || h.is({"paymenttype", "schedule"})) && !h.is_date() &&
             !h.holds({"freq", "amount", "cost", "term", "period", "status"});
    case LoanRole::start:
      return h.is_date() &&
             (h.is_of_origination() || h.holds({"start", "issue", "disburs", "booking", "open", "drawdown"})) &&
             !h.holds({"maturit"});
    case LoanRole::maturity:
      return maturity_rank(h);
    case LoanRole::reporting_date:
      if (h.is({"reporting", "report", "asof", "asat", "snapshot", "cutoff", "valuation", "position", "stichtag"},
               {"", "date", "dt"}) ||
          h.is({"referencedate", "balancedate", "businessdate"})) {
        return 2;
      }
      return h.is({"date", "datum", "period"});
    case LoanRole::defaulted:
      return h.is({"default", "defaulted", "isdefault", "indefault", "npl", "npe", "nonperforming"},
                  {"", "flag", "indicator", "ind"});
    case LoanRole::id:
      if (h.is({"id"})) return 3;
      return std::max<int>(h.is({"ref", "reference", "isin", "cusip"}),
                           identifier_rank(h, {"loan", "facility", "account", "acct", "contract", "deal", "instrument",
                                               "exposure", "position", "transaction", "kredit", "konto", "vertrags"}));
    case LoanRole::borrower:
      return std::max<int>(
          h.is({"name", "lei", "cif"}),
          identifier_rank(h, {"obligor", "borrower", "customer", "cust", "client", "counterparty", "cpty", "debtor",
                              "issuer", "company", "firm", "kunde", "kunden", "kreditnehmer"}));
    case LoanRole::count:
      return h.is({"count", "n", "number", "anzahl", "loancount"}) ||
             h.is({"", "numberof", "noof", "num", "n"}, {"loans", "obligors", "accounts", "borrowers", "facilities"});
    case LoanRole::currency:
      return h.is({"currency", "ccy", "currencycode", "währung", "devise"});
  }
  return 0;
}

}  // namespace creditcycle
