#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

void expect_two_years(const TransitionData& data) {
  EXPECT_EQ(data.grades, (Names{"A", "BB", "D"}));
  ASSERT_EQ(data.periods, (Names{"2008", "2009"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{1200, 300, 0}, {25, 200, 25}}, 1e-9));
  EXPECT_TRUE(near_rows(data.counts[1], {{900, 99, 1}, {0, 150, 50}}, 1e-9));
}

}  // namespace

TEST(Tables, EveryLayoutAndSpellingGivesTheSameCounts) {
  for (const char* text : {
           "Year,From,A,BB,D\n2008,A,1200,300,0\n2008,BB,25,200,25\n2009,A,900,99,1\n2009,BB,0,150,50\n",
           "My "
           "title\r\n\r\nYEAR;FROM;a;bb;d;Total\r\n2008;a;1.200;300;-;1.500\r\n;bb;25;200;25;250\r\n\r\n2009;a;900;99;"
           "1;1.000\r\n;bb;;150;50;200\r\nSource: us, 2020\r\n",
           ",from,D,BB,A,period\n0,BB,50,150,0,2009-12-31\n1,A,0,300,\"1,200\",2008-12-31\n2,BB,25,200,25,2008-12-"
           "31\n3,A,1,99,900,2009-12-31\n",
           "Year\tFrom\tObligors\tA\tBB\tD\n2008\tA\t1500\t80%\t20%\t0%\n2008\tBB\t250\t10%\t80%\t10%\n2008\tD\t0\t0%"
           "\t0%\t100%\n2009\tA\t1000\t90%\t9,9%\t0,1%\n2009\tBB\t200\t0%\t75%\t25%\n",
           "Year,From,n,A,BB,D\n2008,A,1500,.8,.2,0\n2008,BB,250,.1,.8,.1\n2009,A,1000,.9,.099,.001\n2009,BB,200,0,.75,"
           ".25\n",
           "Year,From,To,,\n,,A,BB,D\n2008,A,1200,300,0\n,BB,25,200,25\n2009,A,900,99,1\n,BB,0,150,50\n",
           "Year,From,A,BB,SD,D\n2008,A,1200,300,0,0\n2008,BB,25,200,20,5\n2009,A,900,99,1,0\n2009,BB,0,150,0,"
           "50\nTotal,,2125,749,21,55\n",
           "2008,A,BB,D\nA,1200,300,0\nBB,25,200,25\n\n2009,A,BB,D\nA,900,99,1\nBB,0,150,50\n",
           "Transitions in 2008\nFrom/To,A,BB,D\nA,1200,300,0\nBB,25,200,25\nTransitions in "
           "2009\nFrom/To,A,BB,D\nA,900,99,1\nBB,0,150,50\n",
           "From,A,BB,D\n2008\nA,1200,300,0\nBB,25,200,25\n2009\nA,900,99,1\nBB,0,150,50\n",
           "2008    A   BB   D\nA    1200  300   0\nBB     25  200  25\n2009    A   BB   D\nA     900   99   1\nBB     "
           " 0  150  50\n",
           "sep=|\nperiod|from|to|count\n2009|BB|D|50\n2009|bb|BB|150\n2008|A|A|1200\n||BB|300\n|BB|A|25\n||BB|200\n||"
           "D|25\n2009|A|A|900\n2009|A|BB|99\n2009|A|D|1\n",
           "to,from,year,n,probability\nA,A,2008,1500,0.8\nBB,A,2008,1500,0.2\nA,BB,2008,250,0.1\nBB,BB,2008,250,0."
           "8\nD,BB,2008,250,0.1\nA,A,2009,1000,0.9\nBB,A,2009,1000,0.099\nD,A,2009,1000,0.001\nBB,BB,2009,200,0.75\nD,"
           "BB,2009,200,0.25\n",
       }) {
    SCOPED_TRACE(text);
    expect_two_years(read(text));
  }
}

TEST(Tables, OneFileOrSheetForEachPeriod) {
  const std::string first = "From,A,BB,D\nA,1200,300,0\nBB,25,200,25\n";
  const std::string second = "A,BB,D\nA,900,99,1\nBB,0,150,50\n";
  expect_two_years(read_transitions({{"2020/m_2009.csv", "", second}, {"2020/m_2008.csv", "", first}}));
  expect_two_years(read_transitions(
      {{"b.xlsx", "Read me", "Some words"}, {"b.xlsx", "2008", first}, {"b.xlsx", "FY 2009", second}}));
  EXPECT_TRUE(mentions(refusal([&] {
                         read_transitions({{"a.csv", "", first}, {"b.csv", "", second}});
                       }),
                       {"a.csv", "period"}));
}

TEST(Tables, Case9TheMatrixInThePaper) {
  const TransitionData data = read(
      "1990Q1,1,2,3,4,5,6,7,8,9\n1,99.65,0.35,0,0,0,0,0,0,0\n2,0.37,96.33,2.21,0,0,1.10,0,0,0\n3,0,0,96.15,0.77,1.54,1."
      "54,0,0,0\n"
      "4,0,0,0,94.90,1.02,3.06,0,0,1.02\n5,0.99,0,0,1.48,92.11,3.94,0.98,0,0.50\n6,0,0.87,0,0,1.74,94.78,0.87,0,1.74\n"
      "7,0,0,0,0,0,2.78,83.33,0,13.89\n8,0,0,0,0,0,0,0,0,0\n");
  EXPECT_EQ(data.periods, Names{"1990Q1"});
  EXPECT_EQ(data.grades.size(), 9U);
  EXPECT_TRUE(near_rows(data.average.row(6), {{0, 0, 0, 0, 0, 0.0278, 0.8333, 0, 0.1389}}));
  EXPECT_TRUE(data.average.row(7).array().isNaN().all());
  EXPECT_TRUE(mentions(all_text(data.notes), {"No data for 8", "1,000 obligors"}));
}

TEST(Tables, Case10NoWithdrawalsChangeNothing) {
  EXPECT_TRUE(near_rows(read("From,A,B,D,NR\nA,0.9,0.1,0,0\n").average.row(0), {{0.9, 0.1, 0}}));
}

TEST(Tables, Case16RowsThatDoNotAddUp) {
  const TransitionData data = read("From,A,B,D\nA,90,9.98,0\nB,3.5,80,10\n");
  EXPECT_TRUE(near_rows(data.average, {{90 / 99.98, 9.98 / 99.98, 0}, {3.5 / 93.5, 80 / 93.5, 10 / 93.5}}));
  EXPECT_TRUE(mentions(all_text(data.notes, true), {"row 3 (B)", "93.5"}));
  EXPECT_FALSE(mentions(all_text(data.notes), {"99.98"}));
}

TEST(Tables, WithdrawalsAndAssumedObligors) {
  const std::string text = "From,A,D,Paid off,WR\nA,70%,10%,5%,15%\n";
  EXPECT_TRUE(near_rows(read(text, {.obligors = 200}).counts[0], {{140, 20}}));
  EXPECT_TRUE(near_rows(read(text).withdrawn, {{200}}));
  EXPECT_TRUE(near_rows(read(text, {.withdrawn = "stay"}).average, {{0.9, 0.1}}));
}

TEST(Tables, AgencyExportWithCountsAndRates) {
  const std::string header = "\"BOP / EOP\",\"X1\",\"X2\",\"Withdrawals\"\n";
  const std::string body = "Number of transitions\n" + header +
                           "\"X1\",\"3\",\"1\",\"0\"\n\"X2\",\"500\",\"500\",\"1,000\"\nTransition rate\n" + header +
                           "\"X1\",\"75.00%\",\"25.00%\",\"0.00%\"\n\"X2\",\"25.00%\",\"25.00%\",\"50.00%\"\n";
  const TransitionData data = read("\"Criteria: Period= [1 Jan 2015 - 31 Dec 2015]\"\n" + body);
  EXPECT_EQ(data.periods, Names{"2015"});
  EXPECT_TRUE(near_rows(data.counts[0], {{3, 1, 0}, {500, 500, 0}}));
  EXPECT_TRUE(mentions(all_text(data.notes, true), {"no default state"}));
  EXPECT_TRUE(mentions(all_text(read("\"Period= [1 Jan 2015 - 31 Dec 2017]\"\n" + body).notes, true), {"whole span"}));
}

TEST(Tables, MatricesWithoutLabels) {
  for (const char* text : {"0,1,2\n.9,.1,0\n.1,.7,.2\n0,0,1\n", "90.0 10.0 0\n10.0 70.0 20.0\n",
                           "A,B,D\n.9,.1,0\n.1,.7,.2\n", "A,.9,.1,0\nB,.1,.7,.2\n"}) {
    EXPECT_TRUE(near_rows(read(text).average, {{0.9, 0.1, 0}, {0.1, 0.7, 0.2}})) << text;
  }
}

TEST(Tables, RefusalsNameThePlaceAndTheRemedy) {
  const std::string top = "Year,From,A,BB,D\n2008,A,9,1,0\n2009,A,9,1,0\n2009,BB,1,8,1\n";
  EXPECT_EQ(
      read_refusal(top + "2008,BB,1,n.a,1\n"),
      "ratings.csv, row 5, column \"BB\": \"n.a\" is not a number. Enter a count, or leave the cell empty for 0. []");
  const std::map<std::string, Names> cases{{"2008,BB,1,-8,1\n", {"row 5", "\"BB\"", "negative"}},
                                           {"2008,BB,1,8\n", {"row 5", "\"D\"", "ends before"}},
                                           {"2008,BB,1,1,200,1\n", {"row 5", "column 6", "beyond"}},
                                           {"2008,A,1,8,1\n", {"row 5", "also at", "row 2"}},
                                           {"2008,BX,1,8,1\n", {"row 5", "\"BX\"", "not one of the grades"}},
                                           {"soon,BB,1,8,1\n", {"row 5", "\"Year\"", "not a date"}},
                                           {"2008Q1,BB,1,8,1\n", {"row 5", "same kind of date"}},
                                           {"2008,\"BB,1,8,1\n", {"row 5", "quotation"}}};
  for (const auto& [row, parts] : cases) EXPECT_TRUE(mentions(read_refusal(top + row), parts));
  EXPECT_TRUE(mentions(read_refusal(""), {"empty"}));
  EXPECT_TRUE(mentions(read_refusal("Year,From,A,D\n"), {"no rows"}));
  EXPECT_TRUE(mentions(read_refusal("To,A,B,D\nA,.9,.1,0\nB,.08,.7,0\nD,.02,.2,1\n"), {"Transpose"}));
}

TEST(Tables, WhatIsTrulyUnclearIsAsked) {
  const std::string marks = "From;A;D\nA;1.234;2.500\n";
  EXPECT_TRUE(mentions(read_refusal(marks), {"1.234", "[decimal]"}));
  EXPECT_TRUE(near_rows(read(marks, {.decimal = "comma"}).counts[0], {{1234, 2500}}));
  const std::string stranger = "From,A,D,Spread\nA,9,1,120\n";
  EXPECT_TRUE(mentions(read_refusal(stranger), {"Spread", "[ignore]"}));
  EXPECT_TRUE(near_rows(read(stranger, {.ignore = {"spread"}}).counts[0], {{9, 1}}));
}

TEST(Tables, MarksBeforeThreeDigitsFollowTheirCompany) {
  const std::map<std::string, double> second_cell{{"From,A,D\nA,1200,\"1,050\"\n", 1050},
                                                  {"From;A;B;D\nA;50;1.200;0\nB;10;2.000;5\n", 1200},
                                                  {"From,A,B,D\nA,120.125,50.250,1.125\nB,10.500,200,5.375\n", 50.25},
                                                  {"From;A;B;D\nA;90,125;9,875;0\nB;10;80;10\n", 98.75}};
  for (const auto& [text, count] : second_cell) EXPECT_NEAR(read(text).counts[0](0, 1), count, 1e-9) << text;
}

TEST(Tables, Limits) {
  const auto grades = [](int count) {
    std::string text = "Year,From,To,Count\n";
    for (int g = 1; g < count; ++g) text += cat("2008,", g, ",", g + 1, ",5\n");
    return text;
  };
  EXPECT_EQ(read(grades(40)).grades.size(), 40U);
  EXPECT_TRUE(mentions(read_refusal(grades(41)), {"41 grades", "limit is 40"}));
  std::string months = "Period,From,A,D\n";
  for (int t = 0; t < 1200; ++t) months += cat(Period{1, 1900 * 12 + t}.label(), ",A,9,1\n");
  EXPECT_EQ(read(months).periods.size(), 1200U);
  EXPECT_TRUE(mentions(read_refusal(months + "2000-01,A,9,1\n"), {"row 1202", "1200"}));
}

}  // namespace creditcycle::test
