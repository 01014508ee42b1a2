#include "core/read/macro/naming.hpp"

#include <map>
#include <set>

#include "core/base/message.hpp"

namespace creditcycle {
namespace {

using Namesakes = std::vector<DescribedSeries*>;

std::string label_under(const DescribedSeries& described, const std::string& heading) {
  for (const auto& label : described.labels) {
    if (label.heading == heading) return label.value;
  }
  return {};
}

/// A series' key holds its frequency too, so it may differ between series that are otherwise one.
bool differ_in_frequency(const Namesakes& group) {
  std::set<std::pair<int, std::string>> seen;
  return std::all_of(group.begin(), group.end(),
                     [&](const auto* one) { return seen.emplace(one->series.months, one->scenario).second; });
}

/// Splits the group by the first label in which its members differ, and each part again. `said` is what they share.
void split_namesakes(const Namesakes& group, const std::string& said) {
  for (const auto& label : group.front()->labels) {
    if (group.size() == 1 || (label.role == Describes::key && differ_in_frequency(group))) continue;
    std::map<std::string, Namesakes> parts;
    for (DescribedSeries* one : group) parts[label_under(*one, label.heading)].push_back(one);
    if (parts.size() == 1) continue;
    for (const auto& [value, part] : parts) {
      split_namesakes(part, cat(said, said.empty() || value.empty() ? "" : ", ", label_of(value)));
    }
    return;
  }
  for (DescribedSeries* one : group) one->series.name += said.empty() ? "" : cat(" (", said, ")");
}

}  // namespace

void name_apart(const std::vector<DescribedSeries*>& all) {
  std::map<std::string, Namesakes> by_name;
  for (DescribedSeries* one : all) {
    if (!one->labels.empty()) by_name[one->series.name].push_back(one);
  }
  for (const auto& [name, group] : by_name) split_namesakes(group, "");
  std::map<std::string, std::set<std::string>> under_heading;
  for (const DescribedSeries* one : all) under_heading[one->heading].insert(one->series.name);
  for (DescribedSeries* one : all) {
    if (!one->heading.empty() && under_heading[one->heading].size() == 1) one->series.name = one->heading;
  }
}

}  // namespace creditcycle
