#pragma once

#include <array>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

namespace creditcycle {

/// Separators for text laid out with spaces: any run of them, or only runs of two or more.
inline constexpr char kAnySpaces = ' ';
inline constexpr char kWideSpaces = '\v';

/// Splits delimited text into rows of trimmed cells without copying it. Quoting follows RFC 4180; lines may end in
/// LF, CRLF or CR; rows with nothing in them are passed over.
class RowReader {
 public:
  RowReader(std::string_view file, std::string_view text, char separator);

  /// Moves to the next row. Its cells stay valid until the next call.
  bool next();
  [[nodiscard]] const std::vector<std::string_view>& cells() const { return cells_; }
  /// Whether this row's cells all point into the text itself, and so stay valid as long as it does.
  [[nodiscard]] bool cells_are_lasting() const { return unescaped_.empty(); }
  /// The row's number as a spreadsheet shows it.
  [[nodiscard]] int number() const { return number_; }
  [[nodiscard]] double share_read() const { return static_cast<double>(at_) / static_cast<double>(text_.size()); }

 private:
  bool read_row();
  std::string_view read_cell();
  std::string_view read_quoted(std::size_t opening);
  void skip_to_end_of_cell();
  [[noreturn]] void refuse(std::string_view problem) const;

  std::string_view file_;
  std::string_view text_;
  char separator_;
  bool spaced_;
  std::array<bool, 256> ends_cell_{};
  std::size_t at_ = 0;
  int number_ = 0;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
};

}  // namespace creditcycle
