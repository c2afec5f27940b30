import { power } from "../kernels/power.js";
import { choice, flag, integer, real } from "../model/parameters.js";
import { defineAlgorithm, type SearchContext } from "../search/algorithm.js";
import type { Population } from "../search/population.js";
import { excessOf, penalisedRanking } from "./shared/cma/bounds.js";
import { CholeskyCovariance } from "./shared/cma/cholesky.js";
import { EigenCovariance, fullCovarianceRules } from "./shared/cma/covariance.js";
import { Distribution } from "./shared/cma/distribution.js";
import { type Rates, ratesFor } from "./shared/cma/rates.js";
import { restartTest } from "./shared/cma/restarts.js";

type Context = SearchContext<unknown>;

export const cmaParameters = {
  population: integer({
    symbol: "λ",
    default: { expr: "4 + floor(3 * ln(dimension))" },
    min: 4,
    tune: { min: 6, max: 140, log: true },
    doc: "Points in a sample, until the first restart.",
  }),
  sigma0: real({
    symbol: "σ0",
    default: 0.2,
    above: 0,
    max: 1,
    tune: { min: 0.05, max: 0.5 },
    doc: "First step size, as a share of the box's width.",
  }),
  popGrowth: real({
    default: 2,
    min: 1,
    tune: { min: 1, max: 3 },
    doc: "Factor on the population at each restart; it has no effect on a run that never restarts.",
  }),
};

export const fullCovarianceParameters = {
  active: flag({ default: true, doc: "Whether the worse half of a sample shrinks the covariance." }),
  decomposition: choice({
    values: ["cholesky", "eigen"],
    default: "cholesky",
    tune: false,
    doc: "How the covariance is factored for sampling; eigen is the tutorial's way, and several times slower.",
  }),
};

export const fullCovariancePresets = { "revision-1": { decomposition: "eigen" } };

export const covariances = { cholesky: CholeskyCovariance, eigen: EigenCovariance };

export const cmaRecords = {
  sigma: "The step size, as a share of the box's width.",
  axisRatio: "The longest axis of the distribution over its shortest.",
  population: "The points in a sample, which changes at each restart.",
};

export const cmaEs = defineAlgorithm({
  name: "cma-es",
  title: "Covariance matrix adaptation with restarts (IPOP-CMA-ES)",
  revision: 2,
  citation: {
    key: "hansen2016",
    authors: ["N. Hansen"],
    title: "The CMA Evolution Strategy: A Tutorial",
    venue: "arXiv:1604.00772",
    year: 2016,
  },
  readings: [
    "It restarts with a larger population, as in Auger and Hansen (2005), up to two million numbers in a sample.",
    "It samples with the covariance's Cholesky factor, renewed every 1 / (2 D (c1 + cμ)) generations, and its tests for a restart read that factor in place of the principal axes. The preset revision-1 uses eigenvectors, as the tutorial does, and gives the results of revision 1 bit for bit.",
    "A point outside the box is evaluated where it is clipped to, and ranked with a penalty on the distance; the updates use the unclipped step. This is our choice.",
    "Its matrices have to fit in a trial's 2 GB, which limits the dimension to 8000; sep-cma-es has no such limit.",
    "It restarts once its recent values span less than 1e-12, so errors far below that are not to be expected.",
  ],
  fidelity:
    "It needs as many evaluations as the Python cmaes library to solve sphere, ellipsoid and rosenbrock at D = 10.",
  parameters: { ...cmaParameters, ...fullCovarianceParameters },
  presets: fullCovariancePresets,
  rules: fullCovarianceRules,
  records: cmaRecords,
  *search(context) {
    const { population, sigma0, popGrowth, active, decomposition } = context.parameters();
    const distribution = new Distribution(context, new covariances[decomposition](context));
    for (let size = population; ; size = distribution.grown(size, popGrowth)) {
      distribution.restart(size, sigma0);
      if (!(yield* live(context, distribution, ratesFor(size, context.dimension, active)))) return;
    }
  },
});

/** Runs a distribution that has just been restarted, until it is time for the next. False if the run is over. */
export function* live(
  context: Context,
  distribution: Distribution,
  rates: Rates,
  mostGenerations = Infinity,
): Generator<Population, boolean, unknown> {
  const { box, random, rows, matrixRows, clock, record, isRecorded } = context;
  const { m, C, z, y, points } = distribution;
  const excess = new Float64Array(points.size);
  const isOver = restartTest(distribution);
  distribution.weights.set(rates.weights);
  context.members(points);
  record("population", points.size);
  do {
    if (!clock.nextGeneration()) return false;
    record("sigma", distribution.sigma);
    if (isRecorded("axisRatio")) record("axisRatio", C.axisRatio());
    // z ~ N(0, I);  y = B D z;  x = m + σ y, taken from the unit cube to the box
    random.fillNormal(z);
    C.shape(y, z);
    if (matrixRows.placeSteps(points, m.row(0), distribution.sigma, y, box)) {
      yield points;
      adapt(context, distribution, points.ranking(), rates);
    } else {
      for (let i = 0; i < points.size; i++) excess[i] = rows.isInside(points.row(i)) ? 0 : excessOf(distribution, i);
      yield rows.repair(points, "clamp");
      adapt(context, distribution, penalisedRanking(points, excess), rates);
    }
  } while (!isOver() && distribution.age < mostGenerations);
  return true;
}

/** Moves the mean, the paths, the covariance and the step size towards the sample's better half. */
function adapt(context: Context, distribution: Distribution, ranking: Int32Array, rates: Rates): void {
  const { rows, matrixRows, dimension } = context;
  const { weightSum, mu, muEffective, cSigma, cC, c1, cMu, damping, chi } = rates;
  const { C, z, y, signedY, whitened, weights, stepWeights } = distribution;
  const m = distribution.m.row(0);
  const pSigma = distribution.pSigma.row(0);
  const pC = distribution.pC.row(0);
  const meanY = distribution.meanY.row(0);
  const meanZ = distribution.meanZ.row(0);
  const g = ++distribution.age;

  // ⟨y⟩ = Σ w y, over the best μ;  m = m + σ ⟨y⟩
  matrixRows.sumRanked(meanY, weights, y, ranking, mu);
  matrixRows.sumRanked(meanZ, weights, z, ranking, mu);
  rows.add(m, m, distribution.sigma, meanY);

  // pσ = (1 − cσ) pσ + √(cσ (2 − cσ) μeff) C^(−½) ⟨y⟩
  C.turn(whitened, distribution.meanZ);
  rows.blend(pSigma, 1 - cSigma, pSigma, Math.sqrt(cSigma * (2 - cSigma) * muEffective), whitened.row(0));
  const pSigmaLength = Math.sqrt(rows.dot(pSigma, pSigma));

  // pc = (1 − cc) pc + h √(cc (2 − cc) μeff) ⟨y⟩, where h is 0 while pσ is unusually long, and else 1
  const h = pSigmaLength / Math.sqrt(1 - power(1 - cSigma, 2 * g)) < (1.4 + 2 / (dimension + 1)) * chi ? 1 : 0;
  rows.blend(pC, 1 - cC, pC, h * Math.sqrt(cC * (2 - cC) * muEffective), meanY);

  // C = (1 + (1 − h) c1 cc (2 − cc) − c1 − cμ Σ w) C + c1 pc pcᵀ + cμ Σ w° y yᵀ, where w° is w, or w D / ‖z‖² if w < 0.
  const lambda = y.size;
  for (let rank = 0; rank < lambda; rank++) {
    const i = ranking[rank];
    const w = weights[rank];
    stepWeights[i] = cMu * (w < 0 ? (w * dimension) / (rows.dot(z.row(i), z.row(i)) + 1e-8) : w);
  }
  rows.copy(y.row(lambda), pC);
  stepWeights[lambda] = c1;
  const terms = matrixRows.splitWeights(signedY, y, stepWeights, lambda + 1);
  C.update(1 + (1 - h) * c1 * cC * (2 - cC) - c1 - cMu * weightSum, signedY, y, terms);
  if (g % C.generationsPerDecomposition(c1 + cMu) === 0) C.decompose();

  // σ = σ exp((cσ / dσ) (‖pσ‖ / E‖N(0, I)‖ − 1)), growing by at most a factor of e
  distribution.sigma *= Math.exp(Math.min(1, (cSigma / damping) * (pSigmaLength / chi - 1)));
}
