#include "core/data/variable.hpp"

#include <cmath>

#include "core/base/message.hpp"
#include "core/base/text.hpp"
#include "core/base/types.hpp"

namespace creditcycle {

/// Column names may hold dashes, commas and brackets, so every split is tried until both sides make sense.
struct Variable::Parser {
  const std::vector<std::string>& columns;
  std::vector<Node>& nodes;
  int tries_left = 2000;

  int add(Operation operation, int left, int right) {
    if (left < 0 || right < 0) return -1;
    nodes.push_back({operation, left, right});
    return static_cast<int>(nodes.size()) - 1;
  }

  int parse(std::string_view text, int depth) {
    text = trim(text);
    if (text.empty() || depth > 8 || --tries_left < 0) return -1;
    if (const int column = find_name(columns, text); column >= 0) return add(Operation::column, column, 0);
    const std::size_t before = nodes.size();
    if (const int call = parse_call(text, depth); call >= 0) return call;
    for (std::size_t dash = text.rfind('-'); dash != std::string_view::npos && dash > 0;
         dash = text.rfind('-', dash - 1)) {
      nodes.resize(before);
      const int right = parse(text.substr(dash + 1), depth + 1);
      const int left = right < 0 ? -1 : parse(text.substr(0, dash), depth + 1);
      if (left >= 0) return add(Operation::minus, left, right);
    }
    nodes.resize(before);
    return -1;
  }

  int parse_call(std::string_view text, int depth) {
    const std::size_t open = text.find('(');
    if (open == std::string_view::npos || !text.ends_with(')')) return -1;
    const std::string function = fold(text.substr(0, open));
    std::string_view argument = text.substr(open + 1, text.size() - open - 2);
    if (function.empty()) return parse(argument, depth + 1);
    if (function == "log") return add(Operation::log, parse(argument, depth + 1), 0);
    if (!is_one_of(function, {"lag", "diff", "growth"})) return -1;
    int back = 1;
    const std::size_t comma = argument.rfind(',');
    const std::string_view count = trim(argument.substr(comma + 1));
    if (comma != std::string_view::npos && all_digits(count) && count.size() <= 3 && find_name(columns, argument) < 0) {
      back = std::stoi(std::string(count));
      argument = argument.substr(0, comma);
    }
    const Operation operation = function == "diff" ? Operation::diff : Operation::growth;
    return add(function == "lag" ? Operation::lag : operation, parse(argument, depth + 1), back);
  }
};

Variable::Variable(const std::string& text, const std::vector<std::string>& columns) : text_(text) {
  if (Parser{columns, nodes_}.parse(text, 0) >= 0 || Parser{columns, nodes_}.parse(plain(text), 0) >= 0) return;
  std::vector<std::string> names;
  names.reserve(columns.size());
  for (const std::string& column : columns) names.push_back(in_quotes(column));
  throw InputError(cat("The variable ", in_quotes(text), " is not in the macro data. ",
                       columns.empty() ? "Add a macro file that has it."
                                       : cat("Use a column (", list_of(names, 20),
                                             "), or A - B, lag(A,1), diff(A), growth(A) or log(A).")),
                   "variables");
}

std::vector<int> Variable::columns() const {
  std::vector<int> used;
  for (const Node& node : nodes_) {
    if (node.operation == Operation::column) add_once(used, node.left);
  }
  return used;
}

int Variable::reach() const {
  std::vector<int> back;
  for (const Node& node : nodes_) {
    if (node.operation == Operation::column) {
      back.push_back(0);
    } else {
      const bool is_minus = node.operation == Operation::minus;
      back.push_back(is_minus ? std::max(back[node.left], back[node.right]) : back[node.left] + node.right);
    }
  }
  return back.back();
}

Observation Variable::at(Period period, const Lookup& lookup) const {
  return evaluate(static_cast<int>(nodes_.size()) - 1, period, lookup);
}

double Variable::value_or_nan(Period period, const Lookup& lookup) const {
  try {
    return at(period, lookup).value.value_or(kNoData);
  } catch (const InputError&) {
    return kNoData;
  }
}

Observation Variable::evaluate(int position, Period period, const Lookup& lookup) const {
  const Node& node = nodes_[position];
  if (node.operation == Operation::column) return lookup(node.left, period);
  const auto earlier = [&] {
    Observation value = evaluate(node.left, period.shifted(-node.right), lookup);
    if (!value.value) value.gap = cat(in_quotes(text_), " looks back to a period in which ", value.gap);
    return value;
  };
  if (node.operation == Operation::lag) return earlier();
  Observation now = evaluate(node.left, period, lookup);
  if (!now.value) return now;
  if (node.operation == Operation::log) {
    if (*now.value > 0) return {std::log(*now.value), {}};
    throw InputError(cat(in_quotes(text_), " takes the logarithm of ", *now.value, " in ", period.label(),
                         ". Use it on a series that stays above 0, or leave that period out."),
                     "variables");
  }
  Observation other = node.operation == Operation::minus ? evaluate(node.right, period, lookup) : earlier();
  if (!other.value) return other;
  if (node.operation != Operation::growth) return {*now.value - *other.value, {}};
  if (*other.value > 1e-100) return {100 * (*now.value / *other.value - 1), {}};
  throw InputError(cat(in_quotes(text_), " measures growth from ", *other.value, " in ",
                       period.shifted(-node.right).label(), ". Use diff() for a series that reaches 0 or less."),
                   "variables");
}

}  // namespace creditcycle
