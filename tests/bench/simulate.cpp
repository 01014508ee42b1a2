// The native build's time for a simulation of the example. Usage: bench_simulate RUNS

#include <chrono>
#include <cstdio>

#include "tests/support/example.hpp"

int main(int count, char** arguments) try {
  creditcycle::SimulationOptions options;
  if (count > 1) options.runs = std::stoi(arguments[1]);
  const creditcycle::Study& study = creditcycle::test::example_study();
  const auto start = std::chrono::steady_clock::now();
  const creditcycle::SimulationResult result = creditcycle::simulate(study, options);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf("{\"seconds\": %.6f, \"runs\": %d}\n", time.count(), result.runs);
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
