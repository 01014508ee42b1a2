#include "core/data/date.hpp"
#include "core/math/random.hpp"
#include "core/read/cells/interner.hpp"
#include "core/read/cells/number.hpp"
#include "core/read/cells/rating.hpp"
#include "tests/core/checks.hpp"

namespace creditcycle::test {

TEST(Numbers, UsualSpellings) {
  const std::map<std::string, double> with_point{{"1,234.5", 1234.5},    {"1'234", 1234},  {"1\u00A0234", 1234},
                                                 {"12.5 %", 12.5},       {"(3.5)", -3.5},  {"\u22122", -2},
                                                 {"$1,000", 1000},       {"1E-03", 0.001}, {".5", 0.5},
                                                 {"12,34,567", 1234567}, {"２０５", 205}};
  for (const auto& [text, value] : with_point)
    EXPECT_EQ(parse_number(text, DecimalMark::point).value_or(Number{}).value, value) << text;
  EXPECT_EQ(parse_number("1.234,5", DecimalMark::comma).value_or(Number{}).value, 1234.5);
  for (const char* text :
       {"1,5", "0,123", "12,3456", "inf", "NaN", "1e999", "0x10", "1.2.3", "5 apples", "-", "1 2", "--1"}) {
    EXPECT_FALSE(parse_number(text, DecimalMark::point)) << text;
  }
}

TEST(Numbers, AreRoundedAsTheCLibraryRoundsThem) {
  Random random(1, 0);
  for (int k = 0; k < 20000; ++k) {
    std::string text;
    for (Index digits = 1 + random.below(19); digits > 0; --digits) text += static_cast<char>('0' + random.below(10));
    if (k % 4 > 0) text.insert(random.below(std::ssize(text) + 1), ".");
    ASSERT_EQ(parse_number(text, DecimalMark::point).value_or(Number{-1}).value, std::stod(text)) << text;
  }
  EXPECT_FALSE(parse_number(".", DecimalMark::point));
}

TEST(Dates, UsualSpellings) {
  const std::map<std::string, Names> spellings{
      {"2008", {"2008", "FY2008", "2008.0", "2008E"}},
      {"2008Q3", {"2008Q3", "2008 q3", "2008-Q3", "Q3 2008", "3Q2008", "3Q08", "Q3-08", "2008:3", "3rd quarter 2008"}},
      {"2008-09", {"2008-09", "2008M09", "Sep-08", "September 2008", "09/2008", "200809", "2008 Sept"}},
      {"2008-09-15",
       {"2008-09-15", "2008/9/15", "20080915", "15-Sep-2008", "15SEP2008", "Sep 15, 2008", "15.09.2008", "9/15/08",
        "39706", "39706.75", "2008-09-15T23:30:00Z", "Monday, September 15th, 2008", "9/15/2008 4:00 PM"}}};
  for (const auto& [label, texts] : spellings) {
    for (const std::string& text : texts) {
      const Dated date = parse_date(text).value_or(ParsedDate{}).either();
      EXPECT_EQ(date.months == 0 ? day_label(date.day) : Period::containing(date.day, date.months).label(), label)
          << text;
    }
  }
  for (const char* text : {"2009-02-29", "2008Q5", "2008-13", "31/31/2008", "2008.5", "12.5", "Total", "123"})
    EXPECT_FALSE(parse_date(text)) << text;
}

TEST(Dates, InNames) {
  EXPECT_EQ(find_date("table_1_2008_final").value_or(Dated{}).months, 12);
  EXPECT_EQ(find_date("matrix 2008 Q3").value_or(Dated{}).months, 3);
  EXPECT_FALSE(find_date("average 1981-2020"));
  EXPECT_FALSE(find_date("corporate_1y"));
}

TEST(Ratings, MarksAndAgencies) {
  const std::map<std::string, Names> same{
      {"BBB+", {"BBB+ *-", "(P)Baa1", "bbb+", "BBB (high)", "BBBH", "BBB+(EXP)", "BBB+/Stable"}},
      {"A", {"Api", "A2", "A (sf)"}},
      {"AA", {"AAu", "Aa2", "Aa"}},
      {"B-", {"B\u2212", "B3", "B (low)"}},
      {"CCC", {"CCC/C", "Caa-C", "CCC to C", "CCC and below"}}};
  for (const auto& [grade, labels] : same) {
    for (const std::string& label : labels) EXPECT_EQ(rating_key(label), rating_key(grade)) << label;
  }
  for (const char* label : {"D", "SD", "RD", "R", "Default"})
    EXPECT_EQ(interpret_rating(label).kind, Rating::Kind::defaulted) << label;
  for (const char* label : {"NR", "WR", "WD", "Paid Off", "Withdrawn (Other)"})
    EXPECT_EQ(interpret_rating(label).kind, Rating::Kind::withdrawn) << label;
  for (const char* label : {"F2", "A-1", "P-1", "AAA+", "12"})
    EXPECT_EQ(interpret_rating(label).kind, Rating::Kind::other) << label;
}

TEST(Interner, TellsApartStringsThatDifferInOneByte) {
  Interner interner;
  Names texts;
  for (std::size_t length = 0; length < 30; ++length) {
    texts.emplace_back(length, 'a');
    for (std::size_t at = 0; at < length; ++at) texts.push_back(std::string(length, 'a').replace(at, 1, "b"));
  }
  for (int pass = 0; pass < 2; ++pass) {
    for (int k = 0; k < std::ssize(texts); ++k) ASSERT_EQ(interner.intern(texts[k]), k);
  }
}

}  // namespace creditcycle::test
