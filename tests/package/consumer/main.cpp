#include <core/creditcycle.hpp>
#include <cstdio>

int main() try {
  const auto data = creditcycle::read_transitions({{"ratings.csv", "", "From,A,D\nA,3,1\n"}});
  std::printf("%g\n", data.average(0, 1));
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
