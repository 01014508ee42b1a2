#include "core/math/roots.hpp"

#include <boost/math/tools/toms748_solve.hpp>

#include "core/math/boost_errors.hpp"

namespace creditcycle {

double find_root(const std::function<double(double)>& f, double low, double high) {
  boost::uintmax_t most_steps = 200;
  const auto bracket =
      boost::math::tools::toms748_solve(f, low, high, boost::math::tools::eps_tolerance<double>(44), most_steps);
  return (bracket.first + bracket.second) / 2;
}

}  // namespace creditcycle
