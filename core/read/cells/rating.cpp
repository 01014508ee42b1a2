#include "core/read/cells/rating.hpp"

#include <array>
#include <cmath>
#include <optional>

#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/read/cells/number.hpp"

namespace creditcycle {
namespace {

constexpr std::array<std::string_view, 9> kLetters{"aaa", "aa", "a", "bbb", "bb", "b", "ccc", "cc", "c"};
constexpr std::array<std::string_view, 9> kMoodysLetters{"aaa", "aa", "a", "baa", "ba", "b", "caa", "ca", "c"};
constexpr int kFirstUnnumberedLetter = 7;  // Moody's Ca and C take no 1, 2 or 3

/// A bare agency grade, in lower case and without spaces.
std::optional<Rating> agency_grade(std::string_view text) {
  const std::string_view stem = text.substr(0, text.find_first_not_of("abc"));
  const std::string_view notch = text.substr(stem.size());
  const int sp = position_of(kLetters, stem);
  const int moodys = position_of(kMoodysLetters, stem);
  const int letter = std::max(sp, moodys);
  if (letter < 0 || (letter == 0 && !notch.empty())) return std::nullopt;
  Rating rating;
  rating.kind = Rating::Kind::agency;
  rating.rank = 3 * letter + 1;
  rating.notched = !notch.empty();
  if (notch.empty()) {
    if (sp != moodys) rating.style = sp >= 0 ? Rating::Style::sp : Rating::Style::moodys;
  } else if (moodys >= 0 && letter < kFirstUnnumberedLetter && is_one_of(notch, {"1", "2", "3"})) {
    rating.style = Rating::Style::moodys;
    rating.rank += notch[0] - '2';
  } else if (sp >= 0 && is_one_of(notch, {"+", "-", "plus", "minus"})) {
    rating.style = Rating::Style::sp;
    rating.rank += is_one_of(notch, {"+", "plus"}) ? -1 : 1;
  } else if (sp >= 0 && is_one_of(notch, {"(high)", "(h)", "high", "h", "(low)", "(l)", "low", "l"})) {
    rating.style = Rating::Style::dbrs;
    rating.rank += notch.find('h') != std::string_view::npos ? -1 : 1;
  } else {
    return std::nullopt;
  }
  return rating;
}

/// "CCC/C", "Caa-C", "CCC to C" and "CCC and below" rank as their best grade.
[[gnu::noinline]] std::optional<Rating> agency_range(std::string_view text) {
  for (const std::string_view link : {"/", "to", "-", "_", ".", "andbelow", "&below", "orbelow", "orlower"}) {
    const std::size_t at = text.find(link);
    if (at == std::string_view::npos) continue;
    auto best = agency_grade(text.substr(0, at));
    const std::string_view rest = text.substr(at + link.size());
    const auto worst = agency_grade(rest.substr(rest.rfind(link) + 1));
    if (!best || !(link.size() > 2 ? rest.empty() : worst && worst->rank > best->rank)) continue;
    best->range = true;
    return best;
  }
  return std::nullopt;
}

[[gnu::noinline]] std::optional<Rating> special_state(std::string_view text) {
  Rating rating;
  const std::string word = squash(text);
  if (is_one_of(word, {"d", "sd", "rd", "r", "rs", "dd", "ddd", "dsd", "sdd", "drd", "rdd", "ld"})) {
    rating.kind = Rating::Kind::defaulted;
    rating.name = "D";
  } else if (is_one_of(word, {"default", "defaults", "defaulted", "def", "dflt", "indefault", "defaultd", "ddefault",
                              "selectivedefault", "restricteddefault"})) {
    rating.kind = Rating::Kind::defaulted;
    rating.name = "Default";
  } else if (is_one_of(word, {"chargeoff", "chargeoffs", "chargedoff", "writeoff", "writeoffs", "writtenoff"})) {
    rating.kind = Rating::Kind::defaulted;
    rating.name = "Charged off";
    rating.added = true;
  } else if (is_one_of(word, {"payoff", "payoffs",  "prepay",    "prepayment",  "fullypaid",  "fullyrepaid", "paidout",
                              "closed", "settled",  "sold",      "repurchased", "refinanced", "called",      "redeemed",
                              "merged", "acquired", "cancelled", "canceled",    "suspended",  "nm"})) {
    rating.kind = Rating::Kind::withdrawn;
    rating.added = true;
  } else if (word.starts_with("withdraw") || word.starts_with("discontinued") ||
             is_one_of(word, {"nr",         "wr",      "wd",      "w",    "rwr",   "nrwr",       "wrnr",
                              "notrated",   "unrated", "paidoff", "paid", "pif",   "paidinfull", "repaid",
                              "prepaid",    "matured", "disc",    "exit", "exits", "exited",     "ratingwithdrawn",
                              "nrwithdrawn"})) {
    rating.kind = Rating::Kind::withdrawn;
  } else {
    return std::nullopt;
  }
  return rating;
}

/// Removes one watch, outlook, provisional, unsolicited or similar mark.
[[gnu::noinline]] bool strip_mark(std::string_view& text) {
  if (strip_prefix(text, "(p)")) return true;
  for (const std::string_view mark :
       {"*-",       "*+",       "*",          "(sf)",   "(exp)",    "(p)",        "(u)",        "(pi)",     "(cwneg)",
        "(cwpos)",  "(cwdev)",  "(rwn)",      "(rwp)",  "(stable)", "(negative)", "(positive)", "(prelim)", "(so)",
        "(ce)",     "(cr)",     "rwn",        "rwp",    "rwe",      "watchneg",   "watchpos",   "watchdev", "stable",
        "negative", "positive", "developing", "prelim", "watch",    "neg",        "pos",        "sf",       "pi",
        "u",        "p",        "e",          "/",      "."}) {
    if (text.size() > mark.size() && strip_suffix(text, mark)) return true;
  }
  return false;
}

/// Removes the mark of a national scale or of a local agency, as in "brAA", "AA(mex)", "Aa2.za" and "CRISIL AA", and
/// returns it. `label` is as the file has it, since only letter case tells the prefix from the rating.
[[gnu::noinline]] std::string_view strip_national(std::string_view& text, std::string_view label) {
  for (const std::string_view agency : {"crisil", "[icra]", "icra", "care", "ind", "bwr", "acuite", "ivr", "smera"}) {
    if (strip_prefix(text, agency)) return agency;
  }
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  std::string_view mark;
  if (label.size() > 2 && is_small(label[0]) && is_small(label[1]) && label[2] >= 'A' && label[2] <= 'Z' &&
      text.starts_with(label.substr(0, 2))) {
    mark = text.substr(0, 2);
    text.remove_prefix(2);
  } else if (const std::size_t at = text.find_last_of("(."); at != std::string_view::npos && at > 0) {
    std::string_view code = text.substr(at + 1);
    if (text[at] == '(' && !strip_suffix(code, ")")) return {};
    if (code.size() < 2 || code.size() > 3 || !std::all_of(code.begin(), code.end(), is_small) || code == "low")
      return {};
    mark = code;
    text = text.substr(0, at);
  }
  return mark;
}

/// The folded label without what headings add to it.
std::string bare_label(std::string_view label) {
  const std::string folded = fold(label);
  std::string_view text = folded;
  for (const std::string_view prefix : {"to ", "to_", "to.", "to:", "from ", "from_"}) strip_prefix(text, prefix);
  for (const std::string_view suffix : {"(%)", "[%]", "%"}) strip_suffix(text, suffix);
  // "01", "1.0" and "1,00" are all grade 1.
  const auto number =
      parse_number(text, text.find(',') == std::string_view::npos ? DecimalMark::point : DecimalMark::comma);
  if (number && is_digit(text.front()) && number->value == std::floor(number->value) && number->value < 1e9 &&
      !text.ends_with('-')) {
    return cat(static_cast<int>(number->value));
  }
  return std::string(trim(text));
}

[[gnu::noinline]] Rating interpret_label(std::string_view label) {
  std::string compact = label.size() <= 60 ? bare_label(label) : "";
  std::erase(compact, ' ');
  std::string_view text = compact;
  bool marked = false;
  // Moody's adds -PD to a probability of default rating, and /LD once some of the debt has defaulted.
  const bool is_limited_default = strip_suffix(text, "/ld");
  const bool is_pd_rating = strip_suffix(text, "-pd");
  std::string_view national;
  while (!text.empty() && !is_digit(text.front())) {
    auto rating = agency_grade(text);
    if (!rating) rating = agency_range(text);
    if (!rating || is_limited_default) rating = special_state(rating ? "ld" : text);
    if (rating) {
      rating->marked = marked;
      rating->national = national;
      rating->added = rating->added || is_limited_default || is_pd_rating || !national.empty();
      if (rating->range) {
        const bool as_given = rating->style == Rating::Style::moodys || text.find('o') != std::string_view::npos;
        rating->name = as_given ? std::string(trim(label)) : upper(text);
      }
      return *rating;
    }
    if (strip_mark(text)) {
      marked = true;
      continue;
    }
    const std::string_view mark = strip_national(text, label);
    if (mark.empty()) break;
    national = mark;
  }
  Rating other;
  other.name = all_digits(compact) ? compact : std::string(trim(label));
  return other;
}

}  // namespace

Rating interpret_rating(std::string_view label) {
  // Finding a table's layout asks this of many figures.
  if (!all_digits(label) || (label.front() == '0' && label.size() > 1)) return interpret_label(label);
  Rating other;
  other.name = label;
  return other;
}

std::string rating_name(int rank, Rating::Style style, bool notched) {
  const int letter = rank / 3;
  const int notch = rank % 3;
  if (style == Rating::Style::moodys) {
    const std::string_view stem = kMoodysLetters[letter];
    const bool numbered = notched && letter > 0 && letter < kFirstUnnumberedLetter;
    return cat(upper(stem.substr(0, 1)), stem.substr(1), numbered ? cat(notch + 1) : "");
  }
  const std::array<std::string_view, 3> signs{"+", "", "-"};
  const std::array<std::string_view, 3> dbrs{" (high)", "", " (low)"};
  return cat(upper(kLetters[letter]), (style == Rating::Style::dbrs ? dbrs : signs)[notch]);
}

std::string rating_key(std::string_view label) {
  const Rating rating = interpret_rating(label);
  if (rating.kind == Rating::Kind::agency) return cat("\n", rating.rank);
  return bare_label(label);
}

}  // namespace creditcycle
