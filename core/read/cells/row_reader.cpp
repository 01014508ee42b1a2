#include "core/read/cells/row_reader.hpp"

#include "core/base/limits.hpp"
#include "core/base/message.hpp"
#include "core/base/text.hpp"

namespace creditcycle {

RowReader::RowReader(std::string_view file, std::string_view text, char separator)
    : file_(file), text_(text), separator_(separator), spaced_(separator == kAnySpaces || separator == kWideSpaces) {
  ends_cell_[static_cast<unsigned char>(spaced_ ? ' ' : separator)] = ends_cell_['\n'] = ends_cell_['\r'] = true;
  if (text_.starts_with("\uFEFF")) at_ = 3;
}

void RowReader::refuse(std::string_view problem) const {
  throw InputError(cat(file_, ", row ", number_, ", column ", cells_.size() + 1, ": ", problem));
}

bool RowReader::next() {
  while (at_ < text_.size()) {
    if (read_row()) return true;
  }
  return false;
}

bool RowReader::read_row() {
  cells_.clear();
  if (!unescaped_.empty()) unescaped_.clear();
  ++number_;
  bool filled = false;
  while (true) {
    while (at_ < text_.size() && text_[at_] == ' ') ++at_;
    const std::string_view cell = read_cell();
    if (cell.size() > kLongestCell) refuse("this cell is too long for a table. Check that the file is a CSV file.");
    if (!spaced_ || !cell.empty()) cells_.push_back(cell);
    filled = filled || !cell.empty();
    if (at_ == text_.size()) return filled;
    const char end = text_[at_++];
    if (end == '\r' && at_ < text_.size() && text_[at_] == '\n') ++at_;
    if (end == '\r' || end == '\n') return filled;
    if (cells_.size() >= kMostColumns) {
      if (filled) refuse(cat("a table can have ", kMostColumns, " columns at most. Remove those that are not needed."));
      cells_.clear();
    }
  }
}

[[gnu::always_inline]] inline void RowReader::skip_to_end_of_cell() {
  const char* text = text_.data();
  const std::size_t size = text_.size();
  std::size_t at = at_;
  while (true) {
    while (at < size && !ends_cell_[static_cast<unsigned char>(text[at])]) ++at;
    if (separator_ != kWideSpaces || at + 1 >= size || text[at] != ' ' || text[at + 1] == ' ') break;
    ++at;
  }
  at_ = at;
}

[[gnu::always_inline]] inline std::string_view RowReader::read_cell() {
  const std::size_t start = at_;
  if (start == text_.size()) return {};
  if (text_[start] == '"') return read_quoted(start);
  // Some exports write ="007" to keep Excel from making a number of it.
  if (text_[start] == '=' && start + 1 < text_.size() && text_[start + 1] == '"') return read_quoted(start + 1);
  skip_to_end_of_cell();
  const std::string_view cell(text_.data() + start, at_ - start);
  if (cell.empty() || (cell.front() > '\'' && cell.back() > ' ' && (cell.front() | cell.back()) >> 7 == 0)) return cell;
  // Spreadsheets put an apostrophe before what must stay text.
  std::string_view trimmed = trim(cell);
  if (strip_prefix(trimmed, "'")) strip_suffix(trimmed, "'");
  return trimmed;
}

std::string_view RowReader::read_quoted(std::size_t opening) {
  constexpr std::string_view kUnclosed = "a quotation mark opens here and is not closed. Close it or remove it.";
  std::size_t closing = opening;
  bool doubled = false;
  while (true) {
    closing = text_.find('"', closing + 1);
    if (closing == std::string_view::npos) refuse(kUnclosed);
    if (closing + 1 == text_.size() || text_[closing + 1] != '"') break;
    doubled = true;
    ++closing;
  }
  const std::string_view inside = text_.substr(opening + 1, closing - opening - 1);
  at_ = closing + 1;
  skip_to_end_of_cell();
  const std::string_view after = text_.substr(closing + 1, at_ - closing - 1);
  if (!doubled && trim(after).empty()) return trim(inside);
  if (!trim(after).empty() && inside.find_first_of("\r\n") != std::string_view::npos) refuse(kUnclosed);
  std::string& cell = unescaped_.emplace_back();
  for (std::size_t k = 0; k < inside.size(); ++k) {
    cell += inside[k];
    if (inside[k] == '"') ++k;
  }
  cell += after;
  return trim(cell);
}

}  // namespace creditcycle
