import { power } from "../kernels/power.js";
import { real } from "../model/parameters.js";
import { defineAlgorithm } from "../search/algorithm.js";
import {
  cmaParameters,
  cmaRecords,
  covariances,
  fullCovarianceParameters,
  fullCovariancePresets,
  live,
} from "./cma-es.js";
import { fullCovarianceRules } from "./shared/cma/covariance.js";
import { Distribution } from "./shared/cma/distribution.js";
import { ratesFor } from "./shared/cma/rates.js";

export const bipopCmaEs = defineAlgorithm({
  name: "bipop-cma-es",
  title: "CMA-ES that restarts with large and small populations (BIPOP-CMA-ES)",
  revision: 2,
  citation: {
    key: "hansen2009bipop",
    type: "inproceedings",
    authors: ["N. Hansen"],
    title: "Benchmarking a BI-Population CMA-ES on the BBOB-2009 Function Testbed",
    venue: "Genetic and Evolutionary Computation Conference Companion",
    pages: "2389-2396",
    year: 2009,
    doi: "10.1145/1570256.1570333",
  },
  readings: [
    "The choice of each restart follows the author's library pycma. The paper draws a small population up to half of the large one, and limits its run to half of the latest large run.",
    "Between restarts it is cma-es, with the same preset, handling of bounds and limit on the dimension. pycma has further tests for stagnation, so on rugged functions it may restart sooner.",
  ],
  fidelity:
    "Its median error on cec2014-f9 at D = 10 lies between the quartiles of a separate implementation, and on rastrigin at D = 5 between those of pycma, which ran without bounds.",
  parameters: {
    ...cmaParameters,
    ...fullCovarianceParameters,
    smallShare: real({
      default: 1,
      min: 0,
      tune: { min: 0, max: 3 },
      doc: "Evaluations for the small populations over those for the large; 0 gives cma-es. It has no effect before the second restart.",
    }),
  },
  presets: fullCovariancePresets,
  rules: fullCovarianceRules,
  records: cmaRecords,
  *search(context) {
    const { dimension, random, clock, parameters } = context;
    const { population, sigma0, popGrowth, active, decomposition, smallShare } = parameters();
    const distribution = new Distribution(context, new covariances[decomposition](context));
    let largeSize = population;
    // The first life counts as a small one, so the second is always large.
    let spentOnLarge = 0;
    distribution.restart(population, sigma0);
    let goesOn = yield* live(context, distribution, ratesFor(population, dimension, active));

    while (goesOn) {
      const spent = clock.evaluations;
      if (spent - spentOnLarge < smallShare * spentOnLarge) {
        const u = random.uniform();
        const size = Math.floor(population * power(largeSize / population, u * u));
        distribution.restart(size, sigma0 * power(0.01, random.uniform()));
        goesOn = yield* live(context, distribution, ratesFor(size, dimension, active), spentOnLarge / (2 * size));
      } else {
        largeSize = distribution.grown(largeSize, popGrowth);
        distribution.restart(largeSize, sigma0);
        goesOn = yield* live(context, distribution, ratesFor(largeSize, dimension, active));
        spentOnLarge += clock.evaluations - spent;
      }
    }
  },
});
