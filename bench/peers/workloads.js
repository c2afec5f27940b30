const population = 50;

/** Set as near as we can to what pagmo's versions do. */
const settings = {
  de: { F: 0.5, CR: 0.9, repair: "random" },
  jde: { repair: "random" },
  pso: { w: 0.7298 },
  abc: {},
  "cma-es": { active: false },
};

/** The boxes of pagmo's functions, which cannot be changed. */
const bounds = {
  rastrigin: [-5.12, 5.12],
  rosenbrock: [-5, 10],
  ackley: [-15, 30],
  griewank: [-600, 600],
  "schwefel-2.26": [-500, 500],
};

function workload(algorithm, problem, dimension, runs, evaluations = 10_000 * dimension) {
  return {
    name: `${algorithm} ${problem}`,
    algorithm,
    params: { population, ...settings[algorithm] },
    problem,
    dimension,
    bounds: bounds[problem],
    runs,
    evaluations,
    pagmo: {
      algorithm,
      problem,
      population,
      // Only its search loop is timed, so more runs would not change its time for an evaluation.
      runs: Math.ceil(runs / 5),
      // It adds a constant to Schwefel's function, to put its minimum near 0.
      offset: problem === "schwefel-2.26" ? 418.9828872724338 * dimension : 0,
    },
    hasScipyPeer: algorithm === "de" && problem in bounds,
  };
}

/** Ours keeps the active update here, which pagmo's lacks. */
function defaultCmaEs(dimension, runs, evaluations) {
  const plain = workload("cma-es", "rosenbrock", dimension, runs, evaluations);
  const pagmo = { ...plain.pagmo, population: 4 + Math.floor(3 * Math.log(dimension)), runs: Math.ceil(runs / 10) };
  return { ...plain, name: `cma-es rosenbrock D=${dimension}`, params: {}, pagmo, atDefaults: true };
}

/** pagmo has neither L-SHADE nor CEC2017, so its jDE stands in, on the CEC2014 function of the same formula. */
function defaultLShade(number, numberIn2014) {
  const plain = workload("l-shade", `cec2017-f${number}`, 50, 10);
  const pagmo = { ...plain.pagmo, algorithm: "jde", problem: `cec2014-f${numberIn2014}` };
  return { ...plain, params: {}, pagmo, atDefaults: true };
}

/** Each is one cell of a typical study. The dearer ones have fewer runs, which counts against us: we pay for start-up. */
export const workloads = [
  ...Object.keys(bounds).map((problem) => workload("de", problem, 30, 30)),
  ...[1, 9, 17].map((n) => workload("de", `cec2014-f${n}`, 50, 10)),
  workload("de", "cec2014-f26", 50, 1),
  workload("de", "cec2014-f30", 50, 3),
  ...["pso", "jde", "abc"].map((algorithm) => workload(algorithm, "rastrigin", 30, 30)),
  // Both sides have converged by then; beyond it ours would restart with a larger population.
  workload("cma-es", "rosenbrock", 30, 30, 50_000),
  defaultCmaEs(30, 30, 50_000),
  defaultCmaEs(100, 10, 100_000),
  // Bent cigar, Rastrigin and Schwefel, all shifted and rotated.
  defaultLShade(1, 2),
  defaultLShade(5, 9),
  defaultLShade(10, 11),
];
