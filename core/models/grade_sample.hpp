#pragma once

#include <optional>

#include "core/models/model.hpp"

namespace creditcycle {

/// One starting grade's part of a study, for models that give each grade its own slopes.
class GradeSample {
 public:
  GradeSample(const FitInput& input, Index grade);

  /// Whether slopes can be estimated. If not, and the grade has data, `fit` gets a note that says why.
  bool check(const std::string& model, Fit& fit) const;
  /// Notes that the grade keeps its long-run row.
  void give_up(const std::string& model, std::string_view reason, Fit& fit) const;

  /// The periods in which it has obligors, and the design for them.
  [[nodiscard]] const Indices& periods() const { return periods_; }
  [[nodiscard]] const Design& design() const { return own_design_ ? *own_design_ : input_.design; }
  /// Its counts by period and destination, without the destinations that it never reaches.
  [[nodiscard]] Matrix reached_counts() const;
  /// Thresholds for every boundary, from those between the destinations that it reaches.
  [[nodiscard]] Vector all_thresholds(const Vector& reached) const;

 private:
  const FitInput& input_;
  Index grade_;
  Indices periods_;
  Indices destinations_;
  std::optional<Design> own_design_;
};

}  // namespace creditcycle
