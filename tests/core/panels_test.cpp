// The kinds of data behind cases_test.cpp, in other spellings and with what could mislead a reader.

#include "core/base/text.hpp"
#include "core/read/cells/rating.hpp"
#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

/// A yearly panel from 2019 on. Each obligor's states are divided by spaces; "." is no row, and "_" an empty cell.
std::string panel_of(const Names& obligors, const std::string& header = "id,date,rating",
                     const std::string& day = "-12-31") {
  std::string text = header + "\n";
  for (std::size_t id = 0; id < obligors.size(); ++id) {
    std::istringstream states(obligors[id]);
    int year = 2019;
    for (std::string state; states >> state; ++year) {
      std::replace(state.begin(), state.end(), '~', ' ');
      if (state != ".") text += cat("f", id, ",", year, day, ",", state == "_" ? "" : state, "\n");
    }
  }
  return text;
}

Names grades_of(const Names& states) {
  std::string text = "id,date,status\n";
  for (std::size_t id = 0; id < states.size(); ++id)
    text += cat("f", id, ",2019-12-31,", states[id], "\nf", id, ",2020-12-31,", states[id], "\n");
  return read(text).grades;
}

}  // namespace

TEST(Panels, AnObligorMayReturn) {
  const TransitionData data = read(panel_of({"A A A A", "A . A A", "A _ A D"}));
  EXPECT_TRUE(near_rows(data.withdrawn, {{2}, {0}, {0}}));
  EXPECT_TRUE(near_rows(obligors_of(data.counts), {{1}, {1}, {3}}));
}

TEST(Panels, ADefaultBetweenSnapshotsIsNoWithdrawal) {
  const TransitionData data = read(panel_of({"A A A", "A A .", "A . ."}) + "f1,2021-05-17,D\n");
  EXPECT_TRUE(near_rows(total_counts(data.counts), {{3, 1}}));
  EXPECT_TRUE(near_rows(data.withdrawn, {{1}, {0}}));
}

TEST(Panels, AListOfChangesOnYearEndsIsNoPanel) {
  const TransitionData data = read(panel_of({"A . . B", "A B . .", "B . A ."}));
  EXPECT_TRUE(near_rows(obligors_of(data.counts).rowwise().sum(), {{3}, {3}, {3}}));
  EXPECT_TRUE(data.revised.empty());
}

TEST(Panels, ManySkippedDatesAreAskedAbout) {
  const TransitionData data = read(panel_of({"A A . A", "B B . B", "A . A A"}));
  ASSERT_EQ(data.questions.size(), 1U);
  EXPECT_EQ(data.questions.front().option, "records");
}

TEST(Panels, FirmsWithTheirOwnYearEndsLeaveToo) {
  const TransitionData data = read(
      "gvkey,datadate,splticrm\n1,20190630,A\n1,20200630,A\n2,20191231,B\n2,20201231,B\n2,20211231,B\n3,20190331,B\n3,"
      "20200331,B\n3,20210331,D\n");
  EXPECT_EQ(data.periods, (Names{"2020", "2021"}));
  EXPECT_TRUE(near_rows(data.withdrawn, {{0, 0}, {1, 0}}));
}

TEST(Panels, TheLastWorkingDayEndsTheYear) {
  EXPECT_EQ(read("id,date,rating\n1,2021-12-31,A\n1,2022-12-30,A\n1,2023-12-29,D\n").periods, (Names{"2022", "2023"}));
}

TEST(Panels, AMissingSnapshotWithdrawsNobody) {
  const TransitionData data = read(panel_of({"A A . A A", "B B . B B"}));
  EXPECT_EQ(data.withdrawn.sum(), 0);
  EXPECT_TRUE(mentions(all_text(data.notes, true), {"no snapshot between 2020-12-31 and 2022-12-31"}));
}

TEST(Panels, OneFileForEachSnapshot) {
  const TransitionData data = read_transitions(
      {{"book 2020.csv", "", "id,rating\na,A\nb,A\nc,A\n"}, {"book 2021.csv", "", "id,rating\nb,D\na,A\n"}});
  EXPECT_TRUE(near_rows(data.counts[0], {{1, 1}}));
  EXPECT_EQ(data.withdrawn(0, 0), 1);
}

TEST(Panels, ALongOneSortedByDateIsNoLoanBook) {
  std::string text = "loan_id,reporting_date,rating,exposure,maturity\n";
  const auto add_book = [&](int year) {
    for (int id = 0; id < 2500; ++id) text += cat("L", id, ",", year, "-12-31,BB,100,2030-06-30\n");
  };
  add_book(2020);
  EXPECT_EQ(inspect({"book.csv", "", text}, {}).kind, "loans");
  add_book(2021);
  EXPECT_TRUE(near_rows(read(text).counts[0], {{2500, 0}}));
}

TEST(Panels, TheYearsEndCanBeChosen) {
  const TransitionData data =
      read("id,date,rating\n1,2019-02-11,A\n1,2020-04-01,D\n2,2019-03-31,A\n2,2021-03-31,A\n", {.year_end = 3});
  EXPECT_EQ(data.periods, (Names{"FY2020-03", "FY2021-03"}));
  EXPECT_TRUE(near_rows(observed_pd(data.counts), {{0}, {0.5}}));
}

TEST(Panels, SpellsThatTouchOrStayOpen) {
  const TransitionData data = read(
      "id,valid_from,valid_to,rating\n1,2018-03-01,2019-05-01,A\n1,2019-05-01,9999-12-31,B\n2,2018-03-01,,A\n3,2018-03-"
      "01,2019-12-31,A\n"
      "4,2018-03-01,2099-12-31,A\n5,2020-12-31,present,A\n");
  EXPECT_EQ(data.periods, (Names{"2019", "2020"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{3, 1, 0}, {0, 0, 0}}));
  EXPECT_TRUE(near_rows(data.withdrawn, {{0, 0}, {1, 0}}));
}

TEST(Panels, FlagsThatDoNotSayWhenAreAskedAbout) {
  for (const std::string& text : {panel_of({"1,1 2,1 3,1", "1,0 1,0 2,0"}, "id,date,rating,default"),
                                  panel_of({"1,0 2,1 3,0", "1,0 1,0 2,0"}, "id,date,rating,default_next_12m")}) {
    const TransitionData data = read(text);
    EXPECT_EQ(data.grades, (Names{"1", "2", "3"}));
    ASSERT_EQ(data.questions.size(), 1U) << text;
    EXPECT_EQ(data.questions.front().role, "default");
  }
}

TEST(Panels, AFlagAloneGivesOneGrade) {
  const TransitionData data = read(
      "id,time,balance_time,default_time,payoff_time\n1,1,10.5,0,0\n1,2,9.5,1,0\n2,1,7.5,0,0\n2,2,7.1,0,0\n3,1,3.5,0,"
      "0\n3,2,0.5,0,1\n");
  EXPECT_TRUE(near_rows(data.counts[0], {{1, 1}}));
  EXPECT_EQ(data.withdrawn(0, 0), 1);
}

TEST(Panels, ClutterCostsNoPeriod) {
  const TransitionData wide =
      read("id,2019,2020,2021\n1,AA,see the note at the foot of the table,AA\n2,AA,BB.,BB\n3,AA,AA,AA\n");
  EXPECT_TRUE(near_rows(wide.counts[0].row(0), {{1, 1, 0}}));
  EXPECT_TRUE(mentions(all_text(wide.notes, true), {"not a known rating"}));
  EXPECT_TRUE(near_rows(read(panel_of({"0 0", "0 95"}, "id,date,dpd") + "Total,,95\n").counts[0], {{1, 1}}));
  EXPECT_TRUE(near_rows(read("year,rating,firms,defaults\n,,(number),(number)\n2011,B,100,4\n2012,B,90,2\n").counts[0],
                        {{96, 4}}));
  EXPECT_TRUE(mentions(read_refusal("year,firms,defaults\n2011,100,4\n2012,n/a,3\n"), {"row 3", "missing"}));
}

TEST(Panels, LaddersHaveTheirNaturalOrder) {
  EXPECT_EQ(
      grades_of({"Late (31-120 days)", "Charged Off", "Current", "Fully Paid", "In Grace Period", "Late (16-30 days)"}),
      (Names{"Current", "In Grace Period", "Late (16-30 days)", "Late (31-120 days)", "Charged Off"}));
  EXPECT_EQ(grades_of({"120+ DPD", "60-89 DPD", "0", "90-119 DPD", "30-59 DPD", "Prepaid", "REO"}),
            (Names{"0", "30-59 DPD", "60-89 DPD", "90-119 DPD"}));
  EXPECT_EQ(grades_of({"Doubtful", "Pass", "Loss", "Substandard", "Special Mention"}),
            (Names{"Pass", "Special Mention", "Substandard", "Doubtful", "Loss"}));
  EXPECT_EQ(read(panel_of({"1 2", "2 2"}, "id,date,ifrs9_stage")).grades, (Names{"Stage 1", "Stage 2", "D"}));
  EXPECT_TRUE(mentions(read_refusal(panel_of({"300-579 300-579", "580-669 300-579"})), {"[grades]"}));
}

TEST(Panels, DaysPastDueAreBinnedAtTheirEdges) {
  const TransitionData data =
      read(panel_of({"0 0", "0 1", "0 30", "0 31", "0 60", "0 61", "0 90", "0 91"}, "id,date,days_past_due"));
  EXPECT_TRUE(near_rows(data.counts[0].row(0), {{1, 2, 2, 2, 1}}));
}

TEST(Panels, MissedPaymentsAndZeroBalanceCodes) {
  const TransitionData data =
      read(panel_of({"0, 1,", "0, 0,01", "0, 0,", "2, 3,", "2, 2,03", "1, RA,"},
                    "loan_sequence_number,monthly_reporting_period,current_loan_delinquency_status,zero_balance_code"));
  EXPECT_EQ(data.grades, (Names{"Current", "30-59", "60-89", "90+"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{1, 1, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 2}}));
  EXPECT_TRUE(near_rows(data.withdrawn, {{1, 0, 0}}));
}

TEST(Panels, FreddieMacsFileNeedsNoHeadings) {
  std::string text;
  for (const char* row : {"1|202001|900|0|||||", "1|202002|0|0|||||01", "2|202001|500|2|||||", "2|202002|500|3|||||",
                          "3|202001|700|0|||||", "3|202002|690|1|||||", "4|202001|300|0|||||", "4|202002|290|0|||||"}) {
    text += cat("F20Q1000000", row, std::string(23, '|'), "\n");
  }
  const TransitionData data = read(text);
  EXPECT_EQ(data.periods, Names{"2020-02"});
  EXPECT_TRUE(near_rows(data.counts[0], {{1, 1, 0, 0}, {0, 0, 0, 0}, {0, 0, 0, 1}}));
  EXPECT_EQ(data.withdrawn(0, 0), 1);
}

TEST(Panels, ARollRateMatrixEndsInItsLastBucket) {
  const TransitionData data = read("From,Current,1-30,90+\nCurrent,950,50,0\n1-30,50,30,20\n90+,2,0,95\n");
  EXPECT_EQ(data.grades, (Names{"Current", "1-30", "90+"}));
  EXPECT_TRUE(near_rows(data.counts[0], {{950, 50, 0}, {50, 30, 20}}));
}

TEST(Panels, NationalScalesKeepTheirLetters) {
  for (const char* label : {"brAA-", "twAA-", "AA-(mex)", "AA-(RU)", "Aa3.za", "[ICRA]AA- (Stable)", "CARE AA-",
                            "IND AA-/Stable", "CRISIL AA- (SO)", "Aa3-PD"}) {
    EXPECT_EQ(rating_key(label), rating_key("AA-")) << label;
  }
  for (const char* label : {"India", "Careful", "myAccount", "Index"})
    EXPECT_EQ(interpret_rating(label).kind, Rating::Kind::other) << label;
  EXPECT_TRUE(mentions(all_text(read(panel_of({"brAA brAA", "AA AA"})).notes, true), {"several national"}));
}

TEST(Panels, TheWorstOfAgenciesInRowsFollowsEach) {
  const std::string text =
      "id,agency,date,rating\n1,X,2018-03-05,A\n1,Y,2018-07-09,BB\n1,X,2019-02-11,AA\n1,Y,2020-05-20,WR\n2,X,2020-12-"
      "31,A\n";
  EXPECT_EQ(read(text).questions.front().option, "agencies");
  const TransitionData data = read(text, {.agencies = "worst"});
  ASSERT_EQ(data.grades, (Names{"AA", "A", "BB", "D"}));
  EXPECT_EQ(data.counts[0](2, 2), 1);
  EXPECT_EQ(data.counts[1](2, 0), 1);
}

TEST(Panels, WeightsAreThoseAtThePeriodsStart) {
  const std::string text =
      panel_of({"A,300 A,100 D,0", "A,100 D,9999 .", "A,600 . .", "A,100 A,300 A,50"}, "id,date,rating,balance");
  const ColumnChoice columns{.weight = "balance"};
  const TransitionData data = read(text, {.columns = columns});
  EXPECT_TRUE(near_rows(observed_pd(data.counts), {{0.2}, {0.25}}));
  EXPECT_TRUE(near_rows(obligors_of(data.counts), {{3}, {2}}));
  EXPECT_NEAR(observed_pd(read(text, {.withdrawn = "stay", .columns = columns}).counts)(0, 0), 100.0 / 1100, 1e-15);
  EXPECT_TRUE(
      near_rows(read("from,to,count,balance\nA,A,9,700\nA,D,1,300\n", {.columns = columns}).counts[0], {{7, 3}}));
}

TEST(Panels, NonBreakingSpacesMakeNoSecondObligor) {
  const TransitionData data = read("id,date,rating\nAnn Inc,2019-03-01,A\nAnn\u00A0Inc,2020-12-31,D\n");
  EXPECT_TRUE(near_rows(data.counts[0], {{0, 1}}));
  EXPECT_EQ(data.revised.size(), 1U);
}

TEST(Panels, TheDurationMatrixFollowsTheChosenPeriods) {
  const TransitionData all =
      read("id,date,rating\n1,2018-12-31,B\n1,2019-07-01,D\n2,2018-12-31,B\n2,2020-04-01,D\n3,2018-12-31,B\n",
           {.end = "2021-12-31"});
  // In 2020, one default in 92 + 366 days at risk; and none in the 365 of 2021.
  EXPECT_NEAR(narrow_to_periods(all, {"2020", "2020"}).duration(0, 1), 1 - std::exp(-365.25 / 458), 1e-13);
  const TransitionData later = narrow_to_periods(all, {.exclude = {"2019"}});
  EXPECT_NEAR(later.duration(0, 1), 1 - std::exp(-365.25 / 823), 1e-13);
  EXPECT_DOUBLE_EQ(later.yearly_cohort(0, 1), 0.25);
  EXPECT_TRUE(near(narrow_to_periods(all, {}).duration, all.duration, 0));
}

TEST(Defaults, EveryLayoutGivesTheSameCounts) {
  for (const char* text :
       {"year,BBobligors,BBdefaults,Bobligors,Bdefaults\n2008,1000,10,1000,50\n2009,1000,0,1000,125\n",
        "Annual default rates (%)\nYear,BB,B\n2008,1,5\n2009,0,12.5\nAverage,0.5,8.75\n",
        "Default rates\nRating,2008,2009,2010\nBB,1%,0%,\nB,5%,12.5%,\n",
        "Year,Rating,PD\n2008,BB,0.01\n2008,B,0.05\n2009,BB,0\n2009,B,0.125\n",
        ("Cohort;Grade;Issuers;No. of defaults;Default rate\n"
         "2008;BB;1000;10;1,0%\n;B;1000;50;5,0%\n;Total;2000;60;3,0%\n2009;BB;1000;-;0,0%\n;B;1000;125;12,5%\n")}) {
    const TransitionData data = read(text);
    EXPECT_EQ(data.grades, (Names{"BB", "B", "D"})) << text;
    EXPECT_TRUE(near_rows(observed_pd(data.counts), {{0.01, 0.05}, {0, 0.125}})) << text;
    EXPECT_TRUE(near_rows(obligors_of(data.counts), {{1000, 1000}, {1000, 1000}}, 1e-9)) << text;
  }
}

TEST(Defaults, WhatOnlyLooksLikeThemIsRefused) {
  EXPECT_TRUE(mentions(read_refusal("DATE,AAA,BAA\n2008,5.6,7.4\n2009,5.3,7.3\n"), {"dated series"}));
  EXPECT_TRUE(mentions(read_refusal("Year,Default rate\n1,0.01\n2,0.03\n3,0.05\n4,0.06\n"), {"cumulative"}));
  EXPECT_TRUE(mentions(read_refusal("Year,Default rate\n2008,0.8\n2009,0.45\n"), {"[values]"}));
  EXPECT_TRUE(mentions(read_refusal("Year,Firms,Defaults\n2008,10,12\n2009,10,1\n"), {"row 2", "more defaults"}));
  EXPECT_EQ(inspect({"m.csv", "", "Year,GDP,Default rate\n2008,-0.1,0.04\n2009,-2.5,0.05\n"}, {}).kind, "macro");
}

TEST(Roles, NamedColumnsRescueAnyTable) {
  const ColumnChoice by_number{.id = "1", .date = "3", .rating = "2"};
  EXPECT_TRUE(near_rows(read("7,1,2019,55\n7,2,2020,56\n8,1,2019,57\n8,1,2020,58\n", {.columns = by_number}).counts[0],
                        {{1, 1}}));
  EXPECT_TRUE(near_rows(
      read("X1,X2,X3\nwer,wann,wie\n7,2019,1\n7,2020,2\n", {.columns = {.id = "wer", .date = "wann", .rating = "wie"}})
          .counts[0],
      {{0, 1}}));
  EXPECT_TRUE(
      near_rows(read("j,a,b\n2019,50,2\n", {.columns = {.obligors = "a", .defaults = "b"}}).counts[0], {{48, 2}}));
  EXPECT_TRUE(near_rows(read("id,date,rating\nid,date,old\n7,2019,A\n7,2020,D\n", {.header = 2}).counts[0], {{0, 1}}));
}

TEST(Roles, TheEvidenceIsKept) {
  const TableReport table =
      inspect({"h.csv", "", "Title\n\n" + panel_of({"A,1.5 A,2.5", "B,3.5 B,4.5"}, "Firma,Stichtag,Note,Quote")}, {})
          .table;
  EXPECT_EQ(table.header, 3);
  ASSERT_EQ(table.columns.size(), 4U);
  EXPECT_EQ(table.columns[0].role, "id");
  EXPECT_TRUE(mentions(table.columns[0].reason, {"repeat"}));
  EXPECT_EQ(table.columns[3].reason, "");
}

TEST(Roles, AnOptionWithoutEffectIsNoted) {
  const std::string matrix = "Year,From,A,D\n2008,A,9,1\n";
  const std::string history = panel_of({"A A", "A D"});
  const std::vector<std::pair<std::string, ReadOptions>> calls{
      {matrix, {.records = "snapshots"}},       {matrix, {.obligors = 50}},
      {matrix, {.withdrawn = "stay"}},          {matrix, {.columns = {.weight = "A"}}},
      {matrix, {.groups = {{"NR", {"Gone"}}}}}, {history, {.values = "percent"}},
      {history, {.agencies = "worst"}},         {history, {.period = "month", .year_end = 6}}};
  for (const auto& [text, options] : calls)
    EXPECT_TRUE(mentions(all_text(read(text, options).notes, true), {"no effect"}));
  EXPECT_EQ(all_text(read(matrix).notes, true) + all_text(read(history).notes, true), "");
}

}  // namespace creditcycle::test
