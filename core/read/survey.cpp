#include "core/read/survey.hpp"

#include "core/base/text.hpp"

namespace creditcycle {

void refuse_layout(const SurveyedFile& file, bool macro_wanted) {
  const Table& head = file.head;
  if (head.rows.empty()) throw InputError(cat(head.name, " is empty. Choose a file with a table in it."));
  if (head.size() == file.layout.header + 1)
    throw InputError(cat(head.name, " has a header but no rows under it. Add them."));
  if (file.layout.kind != Layout::Kind::unknown) {
    throw InputError(
        cat(head.name, macro_wanted ? " holds ratings, not macro series. Give it as the transitions."
                                    : " holds dated series, but no grades or ratings. Give it as macro data, or name "
                                      "the columns that hold the ratings."));
  }
  const Row& top = head.rows[std::max(file.layout.header, 0)];
  throw InputError(cat(place(head.name, top.number), ": no table of ", macro_wanted ? "macro series" : "transitions",
                       " starts at ", in_quotes(top.text()), ". ",
                       macro_wanted
                           ? "Put dates in one column and each variable in another, under a row of names."
                           : "Use the columns period, from and one for each grade; or period, from, to and count; "
                             "or id, date and rating."));
}

std::vector<SurveyedFile> survey(const std::vector<Source>& sources, const ReadOptions& options,
                                 const std::string& topic, Notes& notes) {
  if (sources.empty()) throw InputError(cat("There is no ", topic, " file. Choose one."));
  const bool macro_wanted = topic != "transitions";
  std::vector<SurveyedFile> wanted;
  std::vector<SurveyedFile> others;
  for (const Source& source : sources) {
    SurveyedFile file{&source, read_head(source, options), {}};
    // The columns that the user named belong to the transitions, and not to a workbook's other sheets.
    if (!source.sheet.empty()) file.layout = detect_layout(file.head, {});
    if (!file.layout.is_macro()) file.layout = detect_layout(file.head, options);
    const bool fits = file.layout.kind != Layout::Kind::unknown && file.layout.is_macro() == macro_wanted;
    (fits ? wanted : others).push_back(std::move(file));
  }
  for (const SurveyedFile& other : others) {
    const bool has_sibling = !other.source->sheet.empty() &&
                             std::any_of(wanted.begin(), wanted.end(),
                                         [&](const auto& file) { return file.source->file == other.source->file; });
    if (!has_sibling) refuse_layout(other, macro_wanted);
    if (other.head.rows.empty() || other.layout.kind != Layout::Kind::unknown) continue;
    notes.push_back({topic, cat(other.head.name, " is passed over: no table was recognised in it."), true});
  }
  return wanted;
}

}  // namespace creditcycle
