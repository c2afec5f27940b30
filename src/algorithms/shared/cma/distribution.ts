import type { SearchContext } from "../../../search/algorithm.js";
import type { Population } from "../../../search/population.js";
import type { Numbers } from "../../../search/swarm-rows.js";
import type { Covariance } from "./covariance.js";

/** Restarts stop growing the population at this many numbers, so that a flat function cannot exhaust the memory. */
const mostNumbersAfterGrowth = 2 ** 21;

/** What CMA-ES keeps, by the symbols of Hansen's tutorial. It works in the unit cube; only `points` are in the box. */
export class Distribution {
  sigma = 0;
  /** Generations since the last restart. */
  age = 0;
  /** One row each: the mean, and the evolution paths of the step size and of the covariance. */
  readonly m: Population;
  readonly pSigma: Population;
  readonly pC: Population;
  /** One row each: the weighted means of the better half's y and z, and C^(−½) · ⟨y⟩. */
  readonly meanY: Population;
  readonly meanZ: Population;
  readonly whitened: Population;
  /** The latest sample: its standard normal vectors, the steps made of them, and the points. */
  z: Population;
  y: Population;
  points: Population;
  /** Room for the left factors of the covariance's update. */
  signedY: Population;
  /** The weights by rank, and each step's weight in the covariance's update. */
  weights: Numbers;
  stepWeights: Numbers;
  private readonly largestSize: number;

  constructor(
    private readonly context: SearchContext<{ readonly population: number }>,
    readonly C: Covariance,
  ) {
    const { allocate, dimension, parameters, swarmRows } = context;
    const { population } = parameters();
    [this.m, this.pSigma, this.pC, this.meanY, this.meanZ, this.whitened] = [1, 1, 1, 1, 1, 1].map(allocate);
    // One row more than the sample, for the path's part in the covariance's update.
    [this.z, this.y, this.signedY, this.points] = new Array<number>(4).fill(population + 1).map(allocate);
    [this.weights, this.stepWeights] = [swarmRows.numbers(population), swarmRows.numbers(population + 1)];
    this.largestSize = Math.max(population, Math.floor(mostNumbersAfterGrowth / dimension));
  }

  /** The population's size after a restart that multiplies it by `growth`. */
  grown(size: number, growth: number): number {
    return Math.min(this.largestSize, Math.round(growth * size));
  }

  /** Starts afresh at a uniform mean. */
  restart(size: number, sigma: number): void {
    const { rows, swarmRows, random, allocate } = this.context;
    if (size >= this.y.costs.length) {
      [this.z, this.y, this.signedY, this.points] = new Array<number>(4).fill(2 * size).map(allocate);
      [this.weights, this.stepWeights] = [swarmRows.numbers(2 * size), swarmRows.numbers(2 * size)];
    }
    this.z.size = this.y.size = this.points.size = size;
    this.sigma = sigma;
    this.age = 0;
    random.fillUniform(this.m);
    rows.zero(this.pSigma.row(0));
    rows.zero(this.pC.row(0));
    this.C.reset();
  }
}
