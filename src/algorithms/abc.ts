import { integer } from "../model/parameters.js";
import { defineAlgorithm } from "../search/algorithm.js";
import { repairParameter } from "../search/repair.js";
import { Colony } from "./shared/colony.js";
import { populationParameter } from "./shared/population-parameter.js";

export const abc = defineAlgorithm({
  name: "abc",
  title: "Artificial bee colony",
  revision: 1,
  citation: {
    key: "karaboga2007",
    authors: ["D. Karaboga", "B. Basturk"],
    title:
      "A powerful and efficient algorithm for numerical function optimization: artificial bee colony (ABC) algorithm",
    venue: "Journal of Global Optimization",
    volume: "39",
    number: "3",
    pages: "459-471",
    year: 2007,
    doi: "10.1007/s10898-007-9149-x",
  },
  readings: [
    "The population counts food sources; there are twice as many bees.",
    "Sources are compared by cost. Comparing their fitness 1 / (1 + f), as many programs do, stalls near 5e-16 through rounding.",
  ],
  fidelity: "It reproduces the MAMO paper's ABC column, but goes below that column's rounding floor of about 7e-16.",
  parameters: {
    population: populationParameter("food sources", { default: 50, min: 2, tune: { min: 10, max: 100 } }),
    limit: integer({
      default: { expr: "5 * dimension" },
      min: 1,
      tune: { min: 10, max: 2000, log: true },
      schedulable: true,
      doc: "Failures after which a source is abandoned; it has no effect while no source fails that often.",
    }),
    repair: repairParameter("clamp"),
  },
  evaluationsPerGeneration: "2 * population",
  *search(context) {
    const { rows, clock, parameters } = context;
    const colony = new Colony(context);
    const { sources, failures } = colony;
    const everySource = Int32Array.from(failures.keys());

    yield rows.scatter(sources);
    while (clock.nextGeneration()) {
      yield* colony.explore(everySource);
      yield* colony.explore(colony.assignOnlookers());
      const stalest = colony.stalest();
      if (failures[stalest] > parameters().limit) {
        failures[stalest] = 0;
        yield rows.scatter(sources.member(stalest));
      }
    }
  },
});
