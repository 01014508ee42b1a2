#pragma once

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "tests/support/example.hpp"

namespace creditcycle::test {

using Json = nlohmann::json;
using Rows = std::vector<std::vector<double>>;

inline Json expected(const std::string& name) {
  return Json::parse(project_file("tests/fixtures/expected/" + name + ".json"));
}

inline Matrix matrix_of(const Rows& rows) {
  Matrix matrix(std::ssize(rows), std::ssize(rows.front()));
  for (Index i = 0; i < matrix.rows(); ++i) {
    for (Index j = 0; j < matrix.cols(); ++j) matrix(i, j) = rows[i][j];
  }
  return matrix;
}

inline ::testing::AssertionResult near(const Matrix& actual, const Matrix& wanted, double tolerance = 1e-12) {
  bool same = actual.rows() == wanted.rows() && actual.cols() == wanted.cols();
  for (Index k = 0; same && k < actual.size(); ++k) same = std::abs(actual(k) - wanted(k)) <= tolerance;
  if (same) return ::testing::AssertionSuccess();
  return ::testing::AssertionFailure() << "\n" << actual << "\nis not\n" << wanted;
}

inline ::testing::AssertionResult near_rows(const Matrix& actual, const Rows& wanted, double tolerance = 1e-12) {
  return near(actual, matrix_of(wanted), tolerance);
}

inline ::testing::AssertionResult near_list(const Vector& actual, const std::vector<double>& wanted,
                                            double tolerance = 1e-12) {
  return near_rows(actual.transpose(), {wanted}, tolerance);
}

inline ::testing::AssertionResult mentions(const std::string& text, const Names& parts) {
  for (const std::string& part : parts) {
    if (text.find(part) == std::string::npos) return ::testing::AssertionFailure() << part << " is not in: " << text;
  }
  return ::testing::AssertionSuccess();
}

inline std::string all_text(const Notes& notes, bool warnings_only = false) {
  std::string text;
  for (const Note& note : notes) text += note.warning || !warnings_only ? note.text + "\n" : "";
  return text;
}

/// The message of the InputError that `work` throws, followed by its option in brackets.
inline std::string refusal(const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    return cat(error.what(), " [", error.option, "]");
  }
  return "nothing was refused";
}

inline TransitionData read(const std::string& text, const ReadOptions& options = {}) {
  return read_transitions({{"ratings.csv", "", text}}, options);
}

inline std::string read_refusal(const std::string& text, const ReadOptions& options = {}) {
  return refusal([&] { read(text, options); });
}

}  // namespace creditcycle::test
