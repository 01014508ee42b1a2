#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

std::vector<Series> series_of(const std::string& text) { return read_macro({{"macro.csv", "", text}}).series; }

AlignedStudy aligned(const std::string& text, const Names& variables, const Names& periods = {"2019", "2020", "2021"},
                     const std::string& aggregate = "") {
  const Transitions transitions{
      {"A", "D"}, periods, Counts(periods.size(), Matrix::Ones(1, 2)), Matrix::Zero(std::ssize(periods), 1)};
  return align(transitions, series_of(text), {{}, variables, aggregate});
}

}  // namespace

TEST(Macro, PeriodsMatchByDateInAnyLayout) {
  for (const char* text :
       {"Year,X\n2021,3.5\n2018,9\n2019,1.5\n2020,-2\n",
        "A title\n;Date;X\n;;percent\n0;31.12.2019;1,5 %\n1;31.12.2020;-2 %\n2;31.12.2021;3,5 %\nMean;;1\n",
        "Series,2019,2020,2021\nX,1.5,-2,3.5\n", "X\tdate\n1.5\t43466\n(2)\t43831\n3.5\t44197\n"}) {
    EXPECT_TRUE(near_rows(aligned(text, {"x"}).macro, {{1.5}, {-2}, {3.5}})) << text;
  }
}

TEST(Macro, Case14AMissingValueLeavesItsPeriodOut) {
  const AlignedStudy study = aligned("Year,GDP\n2019,1\n2020,NaN\n2021,3\n", {"GDP"});
  EXPECT_EQ(study.periods, (Names{"2019", "2021"}));
  EXPECT_TRUE(mentions(all_text(study.notes), {"2020 is left out", "row 3", "\"GDP\""}));
}

TEST(Macro, FinerSeriesAreAveragedAndCoarserOnesRefused) {
  const std::string text = "Year,Quarter,X\n2019,1,1\n,2,2\n,3,3\n,4,6\n2020,1,5\n,2,5\n,3,5\n";
  EXPECT_TRUE(near_rows(aligned(text, {"X"}).macro, {{3}}));
  EXPECT_TRUE(near_rows(aligned(text, {"X"}, {"2019"}, "last").macro, {{6}}));
  EXPECT_TRUE(mentions(all_text(aligned(text, {"X"}).notes), {"2020 is left out", "part"}));
  EXPECT_TRUE(mentions(refusal([&] { aligned(text, {"X"}, {"2019-01"}); }), {"quarterly", "coarser"}));
}

TEST(Macro, HolidaysAreNotGapsButAMissingMonthIs) {
  std::string text = "DATE,X\n";
  for (Day day = Period{12, 2019}.first_day() + 1; day <= Period{12, 2021}.last_day() - 20; ++day) {
    const std::string date = day_label(day);
    if (!is_weekend(day)) text += cat(date, date.ends_with("12-25") || date.starts_with("2020-06") ? ",.\n" : ",2\n");
  }
  const AlignedStudy study = aligned(text, {"X"});
  EXPECT_EQ(study.periods, Names{"2019"});
  EXPECT_TRUE(near_rows(study.macro, {{2}}));
}

TEST(Macro, Formulas) {
  const std::string text = "Year,10-year yield,BBB (all),a - b,a,b\n2018,1,4,7,0,0\n2019,2,8,7,0,0\n2020,4,4,7,0,0\n";
  const Names variables{"BBB (all) - 10-year yield",
                        "lag(10-year yield,1)",
                        "diff(BBB (all))",
                        "growth(BBB (all))",
                        "log(10-year yield)",
                        "lag(BBB (all) - 10-year yield)",
                        "a - b"};
  EXPECT_TRUE(near_rows(aligned(text, variables).macro,
                        {{6, 1, 4, 100, std::log(2), 3, 7}, {0, 2, -4, -50, std::log(4), 6, 7}}));
  EXPECT_TRUE(mentions(refusal([&] { aligned(text, {"log(a)"}); }), {"logarithm", "2019"}));
  EXPECT_TRUE(mentions(refusal([&] { aligned(text, {"GDP"}); }), {"\"GDP\"", "10-year yield"}));
  EXPECT_TRUE(mentions(refusal([&] { aligned(text, Names(51, "a")); }), {"limit is 50"}));
}

TEST(Macro, BadCellsAndRepeatedDates) {
  const std::string text = "Year,X,Y\n2019,1,1\n2020,oops,2\n2021,3,3\n";
  EXPECT_TRUE(mentions(refusal([&] { aligned(text, {"X"}); }), {"macro.csv, row 3, column \"X\"", "oops"}));
  EXPECT_EQ(aligned(text, {"Y"}).periods.size(), 3U);
  EXPECT_TRUE(mentions(refusal([] { series_of("Year,X\n2019,1\n2019,2\n"); }), {"row 3", "row 2"}));
}

TEST(Macro, FilesJoinByDate) {
  const MacroData data =
      read_macro({{"a.csv", "", "Year,X\n2020,2\n2021,3\n"}, {"b.csv", "", "Year,X,Y\n2019,1,5\n2020,2,6\n"}});
  EXPECT_EQ(data.series[0].values, (std::vector<double>{1, 2, 3}));
  EXPECT_TRUE(mentions(refusal([] {
                         read_macro({{"a.csv", "", "Year,X\n2020,2\n"}, {"b.csv", "", "Year,X\n2020,9\n"}});
                       }),
                       {"a.csv", "b.csv"}));
}

TEST(Scenarios, LagsContinueFromTheHistory) {
  const std::string history = "Year,X\n2018,1\n2019,2\n2020,4\n2021,8\n";
  const auto scenario_of = [&](const std::string& text) {
    return align_scenarios(read_scenarios({{"slump.csv", "", text}}).scenarios, series_of(history),
                           aligned(history, {"lag(X,1)", "diff(X)"}), "")
        .scenarios[0];
  };
  const Scenario scenario = scenario_of("Year,X\n2022,5\n2023,3\n");
  EXPECT_EQ(scenario.name, "slump");
  EXPECT_TRUE(near_rows(scenario.macro, {{8, -3}, {5, -2}}));
  EXPECT_TRUE(mentions(refusal([&] { scenario_of("Year,X\n2022,5\n2024,3\n"); }), {"2023", "gap"}));
  EXPECT_TRUE(mentions(refusal([&] { scenario_of("Year,Y\n2022,5\n"); }), {"no column \"X\""}));
}

TEST(Scenarios, AReplayTakesItsValuesFromTheHistory) {
  const Scenario scenario = replay(example_macro(), example_study(), "", "2008", "2010", "");
  EXPECT_EQ(scenario.periods, (Names{"2025", "2026", "2027"}));
  EXPECT_TRUE(near_rows(scenario.macro.row(0), {{45.975, -0.625, 3.525}}));
}

TEST(Periods, RangeAndExclusions) {
  const TransitionData all = read_transitions(example_file("transitions.csv"));
  Notes notes;
  EXPECT_EQ(select_periods(all, {"2019", "2022", {"2021"}}, notes).periods, (Names{"2019", "2020", "2022"}));
  EXPECT_TRUE(mentions(refusal([&] { select_periods(all, {"", "", {"1990"}}, notes); }), {"1990", "2000 to 2025"}));
}

}  // namespace creditcycle::test
