#include "core/math/persistent_errors.hpp"

#include <algorithm>
#include <array>

#include "core/math/linear_algebra.hpp"
#include "core/math/normal.hpp"
#include "core/math/roots.hpp"

namespace creditcycle {
namespace {

/// Values of the persistence, with their prior weights: about uniform in its arcsine, as in Jeffreys' prior.
constexpr std::array<std::pair<double, double>, 9> kPersistences{{{0, 0.2},
                                                                  {0.25, 0.2},
                                                                  {0.45, 0.2},
                                                                  {0.6, 0.19},
                                                                  {0.73, 0.19},
                                                                  {0.83, 0.18},
                                                                  {0.9, 0.17},
                                                                  {0.95, 0.15},
                                                                  {0.98, 0.12}}};
/// Shares of the errors' variance that persist, with theirs.
constexpr std::array<std::pair<double, double>, 3> kPersistentShares{{{1, 0.5}, {0.7, 0.3}, {0.35, 0.2}}};
constexpr int kErrorSizes = 12;
/// Candidates with less than this share of the best one's weight are dropped.
constexpr double kNegligibleWeight = 1e-6;

}  // namespace

PersistentErrors::PersistentErrors(NoisySeries series)
    : series_(std::move(series)), rows_(series_.values.size(), series_.x.cols() + 2) {
  if (rows_.rows() == 0) return;
  if (series_.noise.size() == 0) series_.noise = Vector::Zero(rows_.rows());
  rows_.col(0).setOnes();
  if (series_.x.size() > 0) rows_.middleCols(1, series_.x.cols()) = series_.x;
  rows_.rightCols(1) = series_.values;

  double best = -kInfinity;
  Candidate candidate{};
  for (const double size : error_sizes()) {
    const double size_prior = series_.usual_size > 0 ? size / (size * size + std::pow(series_.usual_size, 2)) : 1;
    for (const auto& [persistence, persistence_prior] : kPersistences) {
      for (const auto& [share, share_prior] : kPersistentShares) {
        // Without persistence, the shares are all alike.
        if (persistence > series_.most_persistence || (persistence == 0 && share < 1)) continue;
        candidate.persistence = persistence;
        candidate.cycle_variance = share * size * size;
        candidate.own_variance = (1 - share) * size * size;
        candidate.weight =
            evaluate(candidate) + std::log(size_prior * persistence_prior * (persistence == 0 ? 1 : share_prior));
        if (!std::isfinite(candidate.weight) || candidate.weight < best + std::log(kNegligibleWeight)) continue;
        best = std::max(best, candidate.weight);
        candidates_.push_back(candidate);
      }
    }
  }
  for (Candidate& one : candidates_) one.weight = std::exp(one.weight - best);
  std::erase_if(candidates_, [](const Candidate& one) { return one.weight < kNegligibleWeight; });
  double total = 0;
  for (const Candidate& one : candidates_) total += one.weight;
  for (Candidate& one : candidates_) one.weight /= total;
}

// From well above the residuals' size to well below what is left of it after the noise, evenly in the logarithm.
std::vector<double> PersistentErrors::error_sizes() const {
  const Index coefficients = rows_.cols() - 1;
  const double spare = std::max<double>(rows_.rows() - coefficients, 1);
  const double usual = series_.usual_size;
  const double spread = usual > 0 ? usual : (series_.values.array() - series_.values.mean()).matrix().stableNorm();
  Candidate trial{0, 0, spread * spread};
  if (!std::isfinite(evaluate(trial))) return {};
  const Eigen::ArrayXd residuals =
      series_.values - rows_.leftCols(coefficients).lazyProduct(trial.coefficients(Vector::Zero(coefficients)));
  const Eigen::ArrayXd weights = (series_.noise.array() + spread * spread).inverse();
  const double total = (weights * residuals.square()).sum() / weights.sum() * static_cast<double>(rows_.rows()) / spare;
  const double noise = (weights * series_.noise.array()).sum() / weights.sum();
  if (!(total + noise > 0)) return {};
  // With few spare periods, the likelihood falls as slowly as the tails of Student's t.
  double highest = std::sqrt(std::max(total, noise)) * (3 + 60 / (spare * spare));
  if (usual > 0) highest = std::min(highest, std::max(15 * usual, 2 * std::sqrt(std::max(total - noise, 0.0))));
  const double lowest = std::max(std::sqrt(std::max(total - 2 * noise, 0.0)) / (1.3 + 3 / std::sqrt(spare)),
                                 std::min(std::sqrt(noise), usual > 0 ? usual : kInfinity) / 6);
  std::vector<double> sizes(kErrorSizes);
  for (int k = 0; k < kErrorSizes; ++k) sizes[k] = lowest * std::pow(highest / lowest, k / (kErrorSizes - 1.0));
  return sizes;
}

double PersistentErrors::decay(double persistence, Index t) const {
  if (t == 0) return 0;
  const Index periods = series_.places[t] - series_.places[t - 1];
  return periods == 1 ? persistence : std::pow(persistence, periods);
}

// The filter whitens every column of the rows at once. With G the sum of their products, the restricted log likelihood
// is -(Σ ln variance[t] + ln |Gxx| + Gyy - Gyx·Gxx⁻¹·Gxy) / 2.
double PersistentErrors::evaluate(Candidate& candidate) const {
  const Index width = rows_.cols();
  Matrix& sums = candidate.factor.setZero(width, width);
  Vector& filtered = candidate.filtered.setZero(width);
  Vector surprise(width);
  double variance = 0;
  double log_determinant = 0;
  for (Index t = 0; t < rows_.rows(); ++t) {
    const double kept = decay(candidate.persistence, t);
    variance = kept * kept * variance + (1 - kept * kept) * candidate.cycle_variance;
    const double precision = 1 / (variance + candidate.own_variance + series_.noise[t]);
    for (Index a = 0; a < width; ++a) {
      surprise[a] = rows_(t, a) - kept * filtered[a];
      filtered[a] = kept * filtered[a] + variance * precision * surprise[a];
      for (Index b = 0; b <= a; ++b) sums(a, b) += precision * surprise[a] * surprise[b];
    }
    variance *= 1 - variance * precision;
    log_determinant -= std::log(precision);
  }
  candidate.last_variance = std::max(variance, 0.0);
  sums.diagonal().head(width - 1).array() += std::pow(series_.coefficient_sd, -2);
  // Adding 1 keeps the last pivot positive where the fit is exact, and changes every candidate's likelihood alike.
  sums(width - 1, width - 1) += 1;
  if (!cholesky_in_place(sums)) return -kInfinity;
  log_determinant += 2 * sums.diagonal().head(width - 1).array().log().sum();
  return -(log_determinant + std::pow(sums(width - 1, width - 1), 2)) / 2;
}

Vector PersistentErrors::Candidate::coefficients(Vector deviates) const {
  const Index count = deviates.size();
  for (Index a = count - 1; a >= 0; --a) {
    const Index later = count - a - 1;
    deviates[a] += factor(count, a) - factor.col(a).segment(a + 1, later).dot(deviates.tail(later));
    deviates[a] /= factor(a, a);
  }
  return deviates;
}

double PersistentErrors::Candidate::last_cycle(const Vector& coefficients) const {
  return filtered[coefficients.size()] - filtered.head(coefficients.size()).dot(coefficients);
}

Uncertainty PersistentErrors::uncertainty(double estimate, const Vector& influence) const {
  if (candidates_.empty() || !influence.allFinite() || !(influence.squaredNorm() > 0)) return {};
  std::array<double, kPersistences.size()> of_cycle{};  // Σ Σ influence[s]·influence[t]·persistence^|s-t|
  for (std::size_t k = 0; k < of_cycle.size(); ++k) {
    double earlier = 0;
    for (Index t = 0; t < influence.size(); ++t) {
      earlier *= decay(kPersistences[k].first, t);
      of_cycle[k] += influence[t] * (influence[t] + 2 * earlier);
      earlier += influence[t];
    }
  }
  const double of_own = influence.squaredNorm();
  const double of_noise = influence.cwiseAbs2().dot(series_.noise);
  std::vector<double> errors;
  errors.reserve(candidates_.size());
  for (const Candidate& one : candidates_) {
    std::size_t k = 0;
    while (kPersistences[k].first != one.persistence) ++k;
    errors.push_back(std::sqrt(one.cycle_variance * of_cycle[k] + one.own_variance * of_own + of_noise));
  }
  const Normal normal;
  const auto beyond = [&](double distance) {
    double chance = 0;
    for (std::size_t k = 0; k < errors.size(); ++k)
      chance += 2 * candidates_[k].weight * normal.at(-distance / errors[k]).lower;
    return std::min(chance, 1.0);
  };
  const double widest = *std::max_element(errors.begin(), errors.end());
  const double margin = find_root([&](double distance) { return beyond(distance) - 0.05; }, 0, 2 * widest);
  return {margin / kNormal975, beyond(std::abs(estimate))};
}

CycleSummary PersistentErrors::summary() const {
  if (candidates_.empty()) return {};
  CycleSummary summary{0, 0, 0};
  for (const Candidate& one : candidates_) {
    const double variance = one.cycle_variance + one.own_variance;
    summary.standard_deviation += one.weight * std::sqrt(variance);
    summary.persistence += one.weight * one.persistence * one.cycle_variance / variance;
    summary.last += one.weight * one.last_cycle(one.coefficients(Vector::Zero(rows_.cols() - 1)));
  }
  return summary;
}

Vector PersistentErrors::draw(const Indices& places, const Matrix& x, Random& random) const {
  Vector values = Vector::Zero(std::ssize(places));
  if (candidates_.empty()) return values;
  auto chosen = candidates_.begin();
  for (double left = random.uniform() - chosen->weight; left > 0 && chosen + 1 != candidates_.end();)
    left -= (++chosen)->weight;
  Vector deviates(rows_.cols() - 1);
  for (double& deviate : deviates) deviate = random.normal();
  const Vector coefficients = chosen->coefficients(std::move(deviates));
  double cycle = chosen->last_cycle(coefficients) + std::sqrt(chosen->last_variance) * random.normal();
  for (Index t = 0; t < values.size(); ++t) {
    const Index periods = places[t] - (t > 0 ? places[t - 1] : series_.places.back());
    const double kept = periods == 1 ? chosen->persistence : periods > 0 ? std::pow(chosen->persistence, periods) : 0;
    cycle = kept * cycle + std::sqrt((1 - kept * kept) * chosen->cycle_variance) * random.normal();
    values[t] = coefficients[0] + cycle + std::sqrt(chosen->own_variance) * random.normal();
    for (Index v = 1; v < coefficients.size(); ++v) values[t] += coefficients[v] * x(t, v - 1);
  }
  return values;
}

}  // namespace creditcycle
