// One known data set, written in every layout among shuffled and distracting columns, gives its own counts or a
// question.

#include <random>

#include "core/base/text.hpp"
#include "tests/core/checks.hpp"

namespace creditcycle::test {
namespace {

constexpr int kLive = 3;
constexpr int kDefaulted = kLive;
constexpr int kGone = kLive + 1;
constexpr int kFirstYear = 2015;
constexpr int kYears = 5;

/// Writes one random population in each layout.
class Writer {
 public:
  explicit Writer(unsigned seed) : random_(seed) {
    for (int id = 0, count = 12 + below(40); id < count; ++id) {
      // The first few make sure that every grade occurs, and a default.
      std::vector<int>& path = paths_.emplace_back(1, id % kLive);
      while (std::ssize(path) < kYears) {
        const int draw = id == 0 ? 0 : id <= kLive ? 19 : below(20);
        const int now = path.back();
        path.push_back(now >= kDefaulted ? kGone
                       : draw < 2        ? kDefaulted
                       : draw < 4        ? kGone
                       : draw < 8        ? below(kLive)
                                         : now);
      }
    }
  }

  /// By period, starting grade and destination, with withdrawals last.
  [[nodiscard]] Counts truth() const {
    Counts counts(kYears - 1, Matrix::Zero(kLive, kLive + 2));
    for (const auto& path : paths_) {
      for (int t = 1; t < kYears; ++t) {
        if (path[t - 1] < kLive) ++counts[t - 1](path[t - 1], path[t]);
      }
    }
    return counts;
  }

  std::string snapshots(const Names& states, const std::string& heading, bool blanks) {
    start({id_heading(), date_heading(), heading});
    for_records([&](int id, int t, int state) {
      if (state != kGone || blanks) add_history_row(id, t, {id_of(id), day(t), state == kGone ? "" : states[state]});
    });
    return finish_history();
  }

  std::string flagged() {
    start({id_heading(), date_heading(), "rating", pick({"default", "is_default", "Default flag"})});
    for_records([&](int id, int t, int state) {
      if (state != kGone)
        add_history_row(id, t,
                        {id_of(id), day(t), cat(1 + std::min(state, kLive - 1)), state == kDefaulted ? "1" : "0"});
    });
    return finish_history();
  }

  /// Changes fall within the year. One record on the last day shows where the data end.
  std::string changes() {
    start({id_heading(), date_heading(), "rating"});
    for_records([&](int id, int t, int state) {
      if (t == 0 || (state != paths_[id][t - 1] && paths_[id][t - 1] < kLive))
        add_history_row(id, t, {id_of(id), cat(kFirstYear + t, "-0", 1 + below(9), "-1", below(10)), letters()[state]});
    });
    add_history_row(1, kYears - 1, {id_of(1), day(kYears - 1), letters()[paths_[1].back()]});
    return finish_history();
  }

  std::string spells() {
    start({id_heading(), pick({"start_date", "valid_from"}), pick({"end_date", "valid_to"}), "rating"});
    for_records([&](int id, int t, int state) {
      if (state == kGone || (t > 0 && paths_[id][t - 1] == state)) return;
      int end = t;
      while (end < kYears && paths_[id][end] == state) ++end;
      add_history_row(id, t,
                      {id_of(id), cat(kFirstYear + t, "-06-15"),
                       end == kYears ? day(kYears - 1) : cat(kFirstYear + end, "-06-14"), letters()[state]});
    });
    return finish_history();
  }

  std::string wide_history() {
    Names header{id_heading()};
    const std::string stem = pick({"", "rating_", "X"});
    for (int t = 0; t < kYears; ++t) header.push_back(cat(stem, kFirstYear + t));
    start(header);
    for (int id = 0; id < std::ssize(paths_); ++id) {
      Names row{id_of(id)};
      for (const int state : paths_[id]) row.push_back(state == kGone ? "" : letters()[state]);
      add_history_row(id, 0, row);
    }
    return finish_history();
  }

  std::string pairs() {
    start({id_heading(), "year", pick({"from", "rating_start"}), pick({"to", "rating_end"})});
    for_records([&](int id, int t, int state) {
      if (t > 0 && paths_[id][t - 1] < kLive)
        add_history_row(id, t, {id_of(id), cat(kFirstYear + t), letters()[paths_[id][t - 1]], letters()[state]});
    });
    return finish_history();
  }

  std::string long_table() {
    start({pick({"year", "period"}), "from", "to", pick({"count", "n", "obligors"})});
    for_rows([&](int year, int i, const Vector& row) {
      for (int j = 0; j < row.size(); ++j) add_table_row({cat(year), letters()[i], letters()[j], cat(row[j])});
    });
    return finish(table_distractors());
  }

  std::string matrix() {
    start({"Year", "From", "A", "BBB", "BB", "D", "NR"});
    for_rows([&](int year, int i, const Vector& row) {
      add_table_row({cat(year), letters()[i], cat(row[0]), cat(row[1]), cat(row[2]), cat(row[3]), cat(row[4])});
    });
    return finish(table_distractors());
  }

  std::string default_counts() {
    start({"year", pick({"rating", "grade"}), pick({"firms", "obligors", "N"}), pick({"defaults", "n_defaults"})});
    for_rows([&](int year, int i, const Vector& row) {
      add_table_row({cat(year), letters()[i], cat(row.head(kGone).sum()), cat(row[kDefaulted])});
    });
    return finish(table_distractors());
  }

  static Names letters() { return {"A", "BBB", "BB", "D", "NR"}; }

 private:
  int below(int count) { return static_cast<int>(random_() % count); }
  std::string pick(const Names& names) { return names[below(static_cast<int>(names.size()))]; }
  std::string id_heading() { return pick({"id", "Issuer", "loan_id", "Company Name", "gvkey", "Firma"}); }
  std::string date_heading() { return pick({"date", "snapshot_date", "as_of", "datadate", "Stichtag"}); }
  static std::string id_of(int id) { return cat(7001 + 13 * id); }
  static std::string day(int t) { return cat(kFirstYear + t, "-12-31"); }
  static Names table_distractors() { return {"leverage", "balance", "export_date"}; }

  template <class Items>
  void shuffle(Items& items) {
    for (int k = static_cast<int>(items.size()) - 1; k > 0; --k) std::swap(items[k], items[below(k + 1)]);
  }

  void for_records(const std::function<void(int, int, int)>& visit) const {
    for (int id = 0; id < std::ssize(paths_); ++id) {
      for (int t = 0; t < kYears; ++t) visit(id, t, paths_[id][t]);
    }
  }

  void for_rows(const std::function<void(int, int, const Vector&)>& visit) const {
    const Counts counts = truth();
    for (int t = 1; t < kYears; ++t) {
      for (int i = 0; i < kLive; ++i) visit(kFirstYear + t, i, counts[t - 1].row(i).transpose());
    }
  }

  void start(const Names& header) {
    header_ = header;
    rows_.clear();
  }

  void add_table_row(Names row) {
    row.insert(row.end(), {cat(1 + below(900) / 1000.0 + 0.0001), cat(35000 + below(9000)), "2024-03-18"});
    rows_.push_back(std::move(row));
  }

  void add_history_row(int id, int t, Names row) {
    row.insert(row.end(),
               {cat(1 + below(900) / 1000.0 + 0.0001), cat(35000 + below(9000)), cat(2030 + id % 9, "-03-15"),
                cat(2001 + id % 7, "-11-20"), cat(kFirstYear + t, "-0", 1 + below(9), "-2", below(9)),
                cat(10 + id % 4 + t), id % 3 == 0 ? "North" : "South", "C"});
    rows_.push_back(std::move(row));
  }

  std::string finish_history() {
    return finish({"companyEquityMultiplier", pick({"balance", "BILL_AMT1", "x"}), "maturity_date", "origination_date",
                   "last_review_date", "firm_age", "region", "consol"});
  }

  /// Keeps about half of the distractors, and shuffles columns and rows.
  std::string finish(const Names& distractors) {
    std::vector<std::size_t> columns;
    for (std::size_t c = 0; c < header_.size() + distractors.size(); ++c) {
      if (c < header_.size() || below(2) == 0) columns.push_back(c);
    }
    header_.insert(header_.end(), distractors.begin(), distractors.end());
    shuffle(columns);
    if (below(2) == 0) shuffle(rows_);
    rows_.insert(rows_.begin(), header_);
    std::string text = below(3) == 0 ? "Our portfolio\n\n" : "";
    for (const Names& row : rows_) {
      for (const std::size_t c : columns) text += row[c] + (c == columns.back() ? "\n" : ",");
    }
    return text;
  }

  std::mt19937 random_;
  std::vector<std::vector<int>> paths_;
  Names header_;
  std::vector<Names> rows_;
};

/// Whether the counts are the true ones. Without migrations, survivors stay in their grade.
bool has_counts(const TransitionData& data, const Counts& truth, bool has_migrations) {
  bool same = data.counts.size() == truth.size() && data.counts.front().rows() == kLive;
  for (Index t = 0; same && t < std::ssize(truth); ++t) {
    Matrix wanted = truth[t].leftCols(kGone);
    if (!has_migrations) wanted.leftCols(kLive) = Vector(truth[t].leftCols(kLive).rowwise().sum()).asDiagonal();
    same = data.periods[t] == cat(kFirstYear + 1 + t) && near(data.counts[t], wanted) &&
           (!has_migrations || near(data.withdrawn.row(t), truth[t].col(kGone).transpose()));
  }
  return same;
}

}  // namespace

TEST(Layouts, EachGivesTheSameCountsOrAQuestion) {
  constexpr int kSeeds = 60;
  std::map<std::string, int> right;
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    Writer writer(seed);
    const std::vector<std::pair<std::string, std::string>> files{
        {"snapshots", writer.snapshots(Writer::letters(), "rating", false)},
        {"blanks", writer.snapshots(Writer::letters(), "splticrm", true)},
        {"national", writer.snapshots({"brA", "brBBB", "brBB", "brD"}, "Note", false)},
        {"buckets", writer.snapshots({"Current", "1-30", "31-60", "90+"}, "bucket", false)},
        {"days", writer.snapshots({"0", "17", "45", "120"}, "dpd", false)},
        {"flag", writer.flagged()},
        {"changes", writer.changes()},
        {"spells", writer.spells()},
        {"wide history", writer.wide_history()},
        {"pairs", writer.pairs()},
        {"long", writer.long_table()},
        {"matrix", writer.matrix()},
        {"defaults", writer.default_counts()}};
    for (const auto& [layout, text] : files) {
      SCOPED_TRACE(cat(layout, ", seed ", seed, "\n", text.substr(0, 400)));
      right[layout] += 0;
      try {
        const TransitionData data = read(text);
        const bool is_right = has_counts(data, writer.truth(), layout != "defaults");
        EXPECT_TRUE(is_right || !data.questions.empty()) << all_text(data.notes);
        right[layout] += static_cast<int>(is_right);
      } catch (const InputError& error) {
        EXPECT_NE(error.option, "") << error.what();
      }
    }
  }
  // A reader that always asked would pass so far. A matrix asks about every other column of figures.
  for (const auto& [layout, count] : right)
    EXPECT_GE(count, layout == "matrix" ? kSeeds / 4 : kSeeds * 8 / 10) << layout;
}

}  // namespace creditcycle::test
