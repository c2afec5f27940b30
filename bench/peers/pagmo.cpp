// Times pagmo's search loop with early stops off, and prints one line of JSON.
// Usage: pagmo ALGORITHM PROBLEM DIMENSION POPULATION EVALUATIONS RUNS SEED
#include <chrono>
#include <ctime>
#include <iostream>
#include <stdexcept>
#include <string>

#include <pagmo/algorithm.hpp>
#include <pagmo/algorithms/bee_colony.hpp>
#include <pagmo/algorithms/cmaes.hpp>
#include <pagmo/algorithms/de.hpp>
#include <pagmo/algorithms/pso.hpp>
#include <pagmo/algorithms/sade.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/ackley.hpp>
#include <pagmo/problems/cec2014.hpp>
#include <pagmo/problems/griewank.hpp>
#include <pagmo/problems/rastrigin.hpp>
#include <pagmo/problems/rosenbrock.hpp>
#include <pagmo/problems/schwefel.hpp>

using namespace pagmo;

problem problem_named(const std::string &name, unsigned dimension) {
  if (name == "rastrigin") return problem{rastrigin{dimension}};
  if (name == "rosenbrock") return problem{rosenbrock{dimension}};
  if (name == "ackley") return problem{ackley{dimension}};
  if (name == "griewank") return problem{griewank{dimension}};
  if (name == "schwefel-2.26") return problem{schwefel{dimension}};
  const std::string cec = "cec2014-f";
  if (name.rfind(cec, 0) == 0) return problem{cec2014{unsigned(std::stoul(name.substr(cec.size()))), dimension}};
  throw std::invalid_argument("unknown problem " + name);
}

algorithm algorithm_named(const std::string &name, unsigned generations, unsigned dimension, unsigned seed) {
  const unsigned rand1bin = 7, jde = 1, inertia = 1, global_best = 1;
  if (name == "de") return algorithm{de{generations, 0.5, 0.9, rand1bin, 0, 0, seed}};
  if (name == "jde") return algorithm{sade{generations, rand1bin, jde, 0, 0, false, seed}};
  if (name == "pso") return algorithm{pso{generations, 0.7298, 1.49445, 1.49445, 0.2, inertia, global_best, 4, false, seed}};
  if (name == "abc") return algorithm{bee_colony{generations / 2, 5 * dimension, seed}};
  if (name == "cma-es") return algorithm{cmaes{generations, -1, -1, -1, -1, 0.2, 0, 0, false, true, seed}};
  throw std::invalid_argument("unknown algorithm " + name);
}

int main(int count, char **arguments) {
  if (count != 8) return 2;
  const unsigned dimension = std::stoul(arguments[3]), size = std::stoul(arguments[4]);
  const unsigned generations = std::stoul(arguments[5]) / size - 1, runs = std::stoul(arguments[6]);
  const unsigned first_seed = 2 * runs * std::stoul(arguments[7]);
  const problem objective = problem_named(arguments[2], dimension);

  std::chrono::duration<double> spent{0};
  std::clock_t ticks = 0;
  unsigned long long evaluations = 0;
  std::cout.precision(17);
  std::cout << "{\"values\":[";
  for (unsigned run = 1; run <= runs; run++) {
    const algorithm search = algorithm_named(arguments[1], generations, dimension, first_seed + run);
    population members{objective, size, first_seed + runs + run};
    const auto start = std::chrono::steady_clock::now();
    const std::clock_t first_tick = std::clock();
    members = search.evolve(members);
    ticks += std::clock() - first_tick;
    spent += std::chrono::steady_clock::now() - start;
    evaluations += members.get_problem().get_fevals();
    std::cout << (run > 1 ? "," : "") << members.champion_f()[0];
  }
  std::cout << "],\"evaluations\":" << evaluations << ",\"seconds\":" << spent.count()
            << ",\"processorSeconds\":" << double(ticks) / CLOCKS_PER_SEC << "}\n";
}
