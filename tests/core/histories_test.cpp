#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

/// Each rating held by one obligor from 2019 to the end of 2020.
std::string holders_of(const Names& ratings) {
  std::string text = "id,date,rating\n";
  for (std::size_t k = 0; k < ratings.size(); ++k)
    text += cat("f", k, ",2019-06-01,", ratings[k], "\nf", k, ",2020-12-31,", ratings[k], "\n");
  return text;
}

}  // namespace

TEST(Histories, Case2ACuredDefaultStillCounts) {
  const TransitionData data =
      read("id,date,rating\n1,2020-10-01,B\n1,2019-12-31,B\n1,2020-04-01,D\n", {.end = "2021-12-31"});
  ASSERT_EQ(data.periods, (Names{"2020", "2021"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{0, 1}}));
  EXPECT_TRUE(near_rows(data.counts[1], {{1, 0}}));
}

TEST(Histories, Case3RatingsCarryForwardButNotBack) {
  const TransitionData data = read("id,date,rating\n1,2019-06-01,A\n1,2021-03-01,B\n", {.end = "2021-12-31"});
  ASSERT_EQ(data.periods, (Names{"2020", "2021"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{1, 0, 0}, {0, 0, 0}}));
  EXPECT_TRUE(near_rows(data.counts[1], {{0, 1, 0}, {0, 0, 0}}));
}

TEST(Histories, Case4Withdrawals) {
  std::string text = "id,date,rating\n0,2020-05-01,D\n1,2020-06-01,NR\n2,2020-12-31,WR\n";
  for (int id = 0; id < 10; ++id) text += cat(id, ",2019-12-31,A\n");
  EXPECT_DOUBLE_EQ(read(text).average(0, 1), 0.125);
  EXPECT_DOUBLE_EQ(read(text).withdrawn(0, 0), 2);
  EXPECT_DOUBLE_EQ(read(text, {.withdrawn = "stay"}).average(0, 1), 0.1);
}

TEST(Histories, Case5AgencyOrder) {
  EXPECT_EQ(read(holders_of({"BB", "AAA", "D", "A", "BBB", "AA"})).grades, (Names{"AAA", "AA", "A", "BBB", "BB", "D"}));
  EXPECT_EQ(read(holders_of({"CA", "baa3", "A2", "(P)Aa1", "Aaa"})).grades,
            (Names{"Aaa", "Aa1", "A2", "Baa3", "Ca", "D"}));
  EXPECT_EQ(read(holders_of({"A (low)", "A", "AH", "SD"})).grades, (Names{"A (high)", "A", "A (low)", "D"}));
}

TEST(Histories, Case6NumberedGrades) {
  const Names numbers{"1", "2", "3", "4", "5", "6", "7", "8", "9", "10", "11", "12", "13", "14", "15"};
  Names as_text = numbers;
  std::sort(as_text.begin(), as_text.end());
  EXPECT_EQ(read(holders_of(as_text)).grades, numbers);
}

TEST(Histories, Case7APrivateDIsNotDefault) {
  const Names scale{"A", "B", "C", "D", "E", "F", "G"};
  EXPECT_TRUE(mentions(read_refusal(holders_of(scale)), {"order", "[grades]"}));
  const TransitionData data = read(holders_of(scale), {.grades = scale});
  EXPECT_EQ(data.grades, scale);
  EXPECT_EQ(data.counts[0](3, 3), 1);
  EXPECT_TRUE(
      mentions(read_refusal(holders_of(scale), {.grades = {"A", "B", "C", "D", "E", "G"}}), {"\"F\"", "not among"}));
}

TEST(Histories, Case13QuarterEnds) {
  const TransitionData data =
      read("id,date,rating\n1,2019-12-31,A\n1,2020-03-31,BBB\n1,2020-07-01,BB\n1,2020-09-30,B\n1,2020-12-30,A\n",
           {.period = "quarter"});
  ASSERT_EQ(data.periods, (Names{"2020Q1", "2020Q2", "2020Q3"}));
  EXPECT_EQ(data.counts[0](0, 1), 1);
  EXPECT_EQ(data.counts[1](1, 1), 1);
  EXPECT_EQ(data.counts[2](1, 3), 1);
}

TEST(Histories, Case15DayOrMonthFirst) {
  const std::string text = "id,date,rating\n1,01-02-2000,A\n1,03-04-2000,B\n1,05-06-2000,B\n";
  EXPECT_TRUE(mentions(read_refusal(text), {"row 2", "01-02-2000", "[dates]"}));
  EXPECT_EQ(read(text, {.dates = "month-first", .period = "month"}).periods.front(), "2000-02");
  EXPECT_EQ(read(text + "2,30-05-2000,A\n", {.period = "month"}).periods.front(), "2000-03");
  EXPECT_TRUE(mentions(read_refusal(text + "2,30-05-2000,A\n3,05-30-2000,A\n"), {"row 6", "row 5"}));
}

TEST(Histories, SameDayConflicts) {
  const TransitionData data = read(
      "id,date,rating\n1,2019-01-01,A\n2,2019-01-01,A\n3,2019-01-01,A\n1,2020-12-31,D\n1,2020-12-31,NR\n"
      "2,2020-12-31,NR\n2,2020-12-31,B\n3,2020-12-31,B\n3,2020-12-31,A\n");
  EXPECT_TRUE(near_rows(data.counts[0], {{0, 1, 1}, {0, 0, 0}}));
  EXPECT_EQ(data.withdrawn(0, 0), 1);
  EXPECT_TRUE(mentions(all_text(data.notes), {"3 same-day conflicts"}));
}

TEST(Histories, DurationMethodCensorsAtWithdrawal) {
  // One default in 366 + 731 + 1,096 days at risk.
  const TransitionData data =
      read("id,date,rating\n1,2020-01-01,B\n1,2021-01-01,D\n2,2020-01-01,B\n2,2022-01-01,NR\n3,2020-01-01,B\n",
           {.end = "2023-01-01"});
  EXPECT_NEAR(data.duration(0, 1), 1 - std::exp(-365.25 / 2193), 1e-13);
}

TEST(Histories, BinsAndGroups) {
  const std::string text =
      holders_of({"AAA", "A-", "BBB+", "BBB-", "BB+", "BB", "BB-", "B+", "B", "B-", "CCC+", "CCC-", "CC", "C"});
  EXPECT_TRUE(near_rows(obligors_of(read(text, {.scale = "paper"}).counts), {{2, 2, 2, 1, 1, 2, 2, 2}}));
  EXPECT_TRUE(near_rows(obligors_of(read(text, {.scale = "letters"}).counts), {{1, 0, 1, 2, 3, 3, 4}}));
  const TransitionData grouped =
      read(text, {.scale = "letters", .groups = {{"IG", {"AAA", "AA", "A", "BBB"}}, {"HY", {"BB", "B", "CCC"}}}});
  EXPECT_EQ(grouped.grades, (Names{"IG", "HY", "D"}));
  EXPECT_TRUE(near_rows(obligors_of(grouped.counts), {{4, 10}}));
  EXPECT_TRUE(mentions(read_refusal(text, {.groups = {{"X", {"AAA", "BB"}}}}), {"neighbouring"}));
  EXPECT_EQ(read(holders_of({"0", "1", "2"}), {.groups = {{"NR", {"0"}}}}).grades, (Names{"1", "2"}));
}

TEST(Histories, UnknownRatingsAreNeverDroppedQuietly) {
  EXPECT_TRUE(
      mentions(all_text(read(holders_of({"AAA", "BB", "BBB", "F2"})).notes, true), {"\"F2\"", "row 8", "2 records"}));
}

TEST(Histories, ColumnsAndFilters) {
  const std::string text =
      "Made on,2024-01-05\n\nagency,rating_outlook,Issuer Name,maturity_date,LT rating,action date\nX,Stable,\"Ann, "
      "Inc.\",2030-01-01,A,2019-03-01\n"
      "Y,Stable,\"Ann, Inc.\",2030-01-01,B,2019-04-01\nX,Negative,\"Ann, Inc.\",2030-01-01,BB,2020-12-31\nSource: made "
      "up\n";
  EXPECT_TRUE(mentions(all_text(read(text).notes, true), {"mixes X and Y"}));
  EXPECT_TRUE(near_rows(read(text, {.where = {{"Agency", "x"}}}).counts[0], {{0, 1, 0}, {0, 0, 0}}));
  EXPECT_TRUE(mentions(read_refusal(text, {.where = {{"agency", "Z"}}}), {"X and Y", "[where]"}));
  const std::string unclear = "u,q,when,r\n5,7,2019-03-01,A\n6,7,2020-12-31,D\n";
  EXPECT_TRUE(mentions(read_refusal(unclear), {"obligor", "[columns]"}));
  EXPECT_TRUE(near_rows(read(unclear, {.columns = {.id = "q"}}).counts[0], {{0, 1}}));
}

TEST(Histories, MergedCellsAndNoHeader) {
  for (const char* text : {"id,date,rating\nx,2019-03-01,A\n,2020-05-01,D\ny,2019-03-01,A\n,2020-12-31,A\n",
                           "x,2019-03-01,A\nx,2020-05-01,D\ny,2019-03-01,A\ny,2020-12-31,A\n"}) {
    EXPECT_TRUE(near_rows(read(text).counts[0], {{1, 1}})) << text;
  }
}

TEST(Histories, TheGeneratedExampleHasThePapersSize) {
  const GeneratedExample example = generate_example(1);
  const TransitionData data = read(example.history, {.period = "quarter", .scale = "paper"});
  EXPECT_EQ(data.periods.size(), 100U);
  EXPECT_EQ(data.grades.size(), 9U);
  EXPECT_EQ(read_scenarios({{"s.csv", "", example.scenarios}}).scenarios.size(), 2U);
  EXPECT_EQ(example.history, generate_example(1).history);
}

}  // namespace creditcycle::test
