#include "core/data/scenario_plan.hpp"

#include <random>

#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

/// Plans of every origin, with ragged quarterly series, any length, and changes that may name nothing.
class RandomPlans {
 public:
  int below(int n) { return static_cast<int>(random_() % static_cast<unsigned>(n)); }

  Series series(const std::string& name, int first_quarter, int quarters) {
    Series made;
    made.name = name;
    made.months = 3;
    for (int q = 0; q < quarters; ++q) {
      made.days.push_back(Period{3, first_quarter + q}.first_day());
      made.values.push_back(1 + below(20));
    }
    return made;
  }

  ScenarioPlan plan() {
    ScenarioPlan made;
    made.origin = static_cast<ScenarioOrigin>(below(4));
    const int start = 4 * 2025 + below(3);
    made.series = {series("X", start, below(16)), series("Y", start, 4 + below(12))};
    made.first = cat(2016 + below(8));
    made.last = cat(2020 + below(6));
    made.periods = below(7);
    for (int k = below(4); k > 0; --k) {
      made.changes.push_back({Names{"X", "Y", "Z"}[below(3)], below(3) == 0 ? "" : cat(2024 + below(8)),
                              below(2) == 0 ? kNoData : 5.0, 10.0 * below(2), 1.0 * below(2)});
    }
    return made;
  }

 private:
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c, cert-msc51-cpp)
};

}  // namespace

TEST(ScenarioPlans, FormulasFollowTheRawSeriesWhateverIsDoneToThem) {
  RandomPlans random;
  const Transitions transitions = read_transitions(example_file("transitions.csv"));
  int usable = 0;
  for (int trial = 0; trial < 100; ++trial) {
    const std::vector<Series> history{random.series("X", 4 * 2015, 38 + random.below(5)),
                                      random.series("Y", 4 * 2015, 36 + random.below(7))};
    const Study study = align(transitions, history, {{}, {"X", "lag(Y,1)", "diff(X)"}, ""});
    const ScenarioTable table = derive_scenarios({random.plan(), random.plan(), random.plan()}, history, study);
    for (const ScenarioRow& row : table.rows) {
      ASSERT_EQ(row.position < 0, !row.problem.empty());
      if (row.position < 0) continue;
      ++usable;
      const Matrix& macro = table.scenarios[row.position].macro;
      const std::vector<double>& x = row.columns[0].values;
      const std::vector<double>& y = row.columns[1].values;
      ASSERT_TRUE(macro.allFinite());
      for (Index t = 1; t < macro.rows(); ++t) EXPECT_TRUE(near_list(macro.row(t), {x[t], y[t - 1], x[t] - x[t - 1]}));
    }
  }
  EXPECT_GT(usable, 100);  // The rest are refused, as their series are too ragged.
}

}  // namespace creditcycle::test
