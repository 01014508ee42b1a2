#include <set>

#include "core/base/limits.hpp"
#include "core/base/text.hpp"
#include "core/read/cells/date_column.hpp"
#include "core/read/cells/interner.hpp"
#include "core/read/cells/rating.hpp"
#include "core/read/cells/row_reader.hpp"
#include "core/read/layouts/header.hpp"
#include "core/read/layouts/headings.hpp"
#include "core/read/layouts/readers.hpp"

namespace creditcycle {
namespace {

constexpr std::size_t kBlockRecords = 1U << 16U;
constexpr int kBatchRows = 4096;

void require_columns(const Table& head, const Layout& layout) {
  if (layout.id != kNoColumn && layout.date != kNoColumn) return;
  std::vector<std::string> names;
  names.reserve(layout.width());
  for (int c = 0; c < layout.width(); ++c) names.push_back(layout.name_of(c));
  throw InputError(cat(place(head.name, head.rows[std::max(layout.header, 0)].number),
                       ": this looks like a rating history, but it is not clear which column holds the ",
                       layout.id == kNoColumn ? "obligor" : "date", ". Name the id, date and rating columns among ",
                       list_of(names, 40), "."),
                   "columns");
}

/// Whether each obligor is named once, at the top of its rows, as merged cells leave it.
bool has_merged_ids(const Table& head, const Layout& layout) {
  std::set<std::string_view> named;
  int blanks = 0;
  for (int r = layout.header + 1; r < head.size(); ++r) {
    const std::string_view id = head.rows[r].at(layout.id);
    if (id.empty() ? named.empty() : !named.insert(id).second) return false;
    blanks += static_cast<int>(id.empty());
  }
  return 10 * blanks >= head.size();
}

/// A second column of ratings deserves a word before anyone trusts the result.
void note_rivals(const Table& head, const Layout& layout, const ReadOptions& options, const Filter& filter,
                 Notes& notes) {
  for (int c = 0; c < layout.width(); ++c) {
    if (c == layout.rating || c == layout.id || c == layout.date || filter.covers(c)) continue;
    const auto is_rating = [](std::string_view cell) { return interpret_rating(cell).kind == Rating::Kind::agency; };
    if (options.columns.rating.empty() && share_of(head, layout, c, is_rating) > 0.7) {
      notes.push_back(
          {"transitions",
           cat(head.name, ": column ", in_quotes(layout.name_of(c)), " holds ratings too, and is not used."), true});
    }
  }
}

/// Reads the rows of one file into a history.
class HistoryStream {
 public:
  HistoryStream(const SurveyedFile& file, const ReadOptions& options, History& history, Interner& ids, Interner& labels)
      : layout_(file.layout),
        name_(file.head.name),
        history_(history),
        ids_(ids),
        labels_(labels),
        reader_(name_, file.source->text, file.head.separator),
        filter_(file.head, layout_, options.where),
        dates_(name_, layout_.name_of(layout_.date)),
        first_date_(static_cast<int>(history.days.size())),
        merged_ids_(has_merged_ids(file.head, layout_)) {
    for (int r = 0; r <= layout_.header; ++r) reader_.next();
    for (int c = 0; c < layout_.width(); ++c) {
      if (heading::is_rating_kind(layout_.columns[c]) && !filter_.covers(c)) kinds_.push_back({c, {}});
    }
  }

  /// Reads some rows, and returns whether more are left. WebAssembly engines optimise a function only between calls,
  /// so one long loop would stay slow to its end.
  [[gnu::noinline]] bool read_batch() {
    for (int row = 0; row < kBatchRows; ++row) {
      if (!reader_.next()) return false;
      if (reader_.cells().size() < 2 || filter_.accepts(reader_.cells())) read_row();
    }
    return true;
  }

  [[nodiscard]] double share_read() const { return reader_.share_read(); }
  [[nodiscard]] const Filter& filter() const { return filter_; }

  void finish(const ReadOptions& options, Notes& notes) {
    store_waiting();
    filter_.report(notes);
    remarks_.report(name_, "titles, totals or footnotes are passed over.", "transitions", notes);
    unrated_.report(name_, cat("left out, as ", in_quotes(layout_.name_of(layout_.rating)), " is empty."),
                    "transitions", notes, true);
    nameless_.report(name_, cat("left out, as ", in_quotes(layout_.name_of(layout_.id)), " is empty."), "transitions",
                     notes, true);
    filled_down_.report(name_, "an empty obligor is taken from the row above.", "transitions", notes);
    for (const auto& [column, values] : kinds_) {
      if (values.size() < 2) continue;
      notes.push_back({"transitions",
                       cat(name_, ": column ", in_quotes(layout_.name_of(column)), " mixes ", list_of(values),
                           ". They are read as one scale; filter on the column to keep one."),
                       true});
    }
    const std::vector<Dated> dates = dates_.settle(options, "transitions", notes);
    if (!dates.empty() && dates.front().months > 0) {
      notes.push_back({"transitions", cat(name_, ": each rating is dated at the end of its ",
                                          period_noun(dates.front().months), ".")});
    }
    Day first = history_.days.empty() ? std::numeric_limits<Day>::max()
                                      : *std::min_element(history_.days.begin(), history_.days.end());
    Day last = history_.days.empty() ? std::numeric_limits<Day>::min()
                                     : *std::max_element(history_.days.begin(), history_.days.end());
    for (int k = 0; k < std::ssize(dates); ++k) {
      const Day day = dates[k].last_day();
      if (day < first) history_.first_place = place(name_, dates_.row_of(k), layout_.name_of(layout_.date));
      if (day > last) history_.last_place = place(name_, dates_.row_of(k), layout_.name_of(layout_.date));
      first = std::min(first, day);
      last = std::max(last, day);
      history_.days.push_back(day);
    }
  }

 private:
  [[nodiscard]] std::string_view cell(int column) const {
    return static_cast<std::size_t>(column) < reader_.cells().size() ? reader_.cells()[column] : std::string_view();
  }

  void read_row() {
    std::string_view date_text = without_time(cell(layout_.date));
    if (layout_.date_part != kNoColumn) date_text = joined_date_ = layout_.date_in(copy_row());
    int date = date_texts_.find(date_text);
    int label = labels_.find(cell(layout_.rating));
    const std::string_view id = cell(layout_.id);
    if (date < 0 || label < 0 || id.empty()) {
      if (!admit(date_text)) return;
      date = date_texts_.intern(date_text);
      label = labels_.intern(cell(layout_.rating));
    }
    has_records_ = true;
    waiting_ids_[waiting_] = id;
    waiting_records_[waiting_] = {0, first_date_ + date, label};
    if (++waiting_ == Interner::kPrefetched || !reader_.cells_are_lasting()) store_waiting();
    ++history_.labels[label].count;
    for (auto& [column, values] : kinds_) {
      if (values.size() < 8 && !cell(column).empty() && position_of(values, cell(column)) < 0)
        values.emplace_back(cell(column));
    }
  }

  /// Looking up obligors is most of the work, and is quicker for many at a time.
  void store_waiting() {
    ids_.prefetch({waiting_ids_.data(), waiting_});
    if (history_.blocks.empty() || history_.blocks.back().size() + waiting_ > kBlockRecords) {
      history_.blocks.emplace_back().reserve(kBlockRecords);
    }
    for (std::size_t k = 0; k < waiting_; ++k) {
      if (!waiting_ids_[k].empty()) obligor_ = ids_.intern(waiting_ids_[k]);
      history_.blocks.back().push_back({obligor_, waiting_records_[k].date, waiting_records_[k].label});
    }
    waiting_ = 0;
  }

  [[nodiscard]] Row copy_row() const { return {reader_.number(), {reader_.cells().begin(), reader_.cells().end()}}; }

  /// The slow path, for a row with a date or a rating not met before, or with no obligor. Returns whether it is a
  /// record.
  [[gnu::noinline]] bool admit(std::string_view date) {
    const std::string_view rating = cell(layout_.rating);
    const bool is_new_label = labels_.find(rating) < 0;
    const int number = reader_.number();
    if (is_new_label) {
      const Row row = copy_row();
      if (layout_.is_header(row)) return false;
      const bool is_dated = looks_like_date(date);
      const bool reads_as_text = interpret_rating(rating).kind == Rating::Kind::other &&
                                 ((!is_dated && layout_.header < 0 && !has_records_) ||
                                  (heading::is_remark(row.text()) &&
                                   (!is_dated || (date.size() == 4 && rating.find(' ') != std::string_view::npos))));
      if (reads_as_text || (rating.empty() && !is_dated)) {
        remarks_.add(number);
        return false;
      }
      if (is_missing(rating)) {
        unrated_.add(number);
        return false;
      }
    }
    if (cell(layout_.id).empty()) {
      const bool fills = merged_ids_ && has_records_;
      (fills ? filled_down_ : nameless_).add(number);
      if (!fills) return false;
    }
    if (date_texts_.find(date) < 0) dates_.add(date, number);
    if (is_new_label) {
      const std::string where = place(name_, number, layout_.name_of(layout_.rating));
      if (labels_.size() == kMostLabels) {
        throw InputError(cat(where, ": there are far more ratings than the limit of ", kMostGrades,
                             " grades. Check that this column holds the ratings."),
                         "columns");
      }
      history_.labels.push_back({std::string(rating), where});
    }
    return true;
  }

  const Layout& layout_;
  const std::string& name_;
  History& history_;
  Interner& ids_;
  Interner& labels_;
  RowReader reader_;
  Filter filter_;
  DateColumn dates_;
  Interner date_texts_;
  std::string joined_date_;
  int first_date_;
  bool merged_ids_;
  bool has_records_ = false;
  int obligor_ = 0;
  std::array<std::string_view, Interner::kPrefetched> waiting_ids_;
  std::array<Record, Interner::kPrefetched> waiting_records_{};
  std::size_t waiting_ = 0;
  std::vector<std::pair<int, std::vector<std::string>>> kinds_;
  SkippedRows remarks_, unrated_, nameless_, filled_down_;
};

}  // namespace

History read_history(const std::vector<SurveyedFile>& files, const ReadOptions& options, const Progress& progress,
                     Notes& notes) {
  History history;
  Interner ids;
  Interner labels;
  double done = 0;
  for (const SurveyedFile& file : files) {
    const Layout& layout = file.layout;
    require_columns(file.head, layout);
    notes.push_back({"transitions",
                     cat(file.head.name, ": a rating history, with the obligor in ",
                         in_quotes(layout.name_of(layout.id)), ", the date in ", in_quotes(layout.name_of(layout.date)),
                         " and the rating in ", in_quotes(layout.name_of(layout.rating)), ".")});
    HistoryStream stream(file, options, history, ids, labels);
    note_rivals(file.head, layout, options, stream.filter(), notes);
    for (int batch = 1; stream.read_batch(); ++batch) {
      if (progress && batch % 32 == 0) progress((done + stream.share_read()) / static_cast<double>(files.size()));
    }
    stream.finish(options, notes);
    ++done;
  }
  history.obligors = ids.size();
  double records = 0;
  for (const Label& label : history.labels) records += label.count;
  if (records > 1 && records == history.obligors) {
    notes.push_back(
        {"transitions", "Every obligor has a single record, so none ever moves. Check the column of obligors.", true});
  }
  if (history.days.empty()) {
    throw InputError(cat(files.front().head.name, ": no row has an obligor, a date and a rating. Check the columns."),
                     "columns");
  }
  return history;
}

}  // namespace creditcycle
