import type { SearchContext } from "../../../search/algorithm.js";
import type { Population } from "../../../search/population.js";
import type { Covariance } from "./covariance.js";

/**
 * B is triangular, with ones on its diagonal. That samples the same distribution as the eigenvectors do, and costs far
 * less to find. d[k] is then the deviation of coordinate k once those before it are fixed, which lies between the
 * shortest principal axis and the longest.
 */
export class CholeskyCovariance implements Covariance {
  readonly deviations: Float64Array;
  /** C, from its diagonal rightwards. */
  private readonly matrix: Population;
  /** diag(d) · Bᵀ */
  private readonly factor: Population;
  private readonly scratch: Population;
  private eigen: { vectors: Population; values: Population; square: Population } | undefined;

  constructor(private readonly context: SearchContext<unknown>) {
    const { allocate, dimension } = context;
    [this.matrix, this.factor, this.scratch] = [dimension, dimension, 4].map(allocate);
    this.deviations = new Float64Array(dimension);
  }

  variance(j: number): number {
    return this.matrix.get(j, j);
  }

  axis(k: number, j: number): number {
    return this.factor.get(k, j) / this.deviations[k];
  }

  /** Only this needs the eigenvalues, so only a study that records it pays for them. */
  axisRatio(): number {
    const { allocate, dimension, matrixRows } = this.context;
    this.eigen ??= { vectors: allocate(dimension), values: allocate(1), square: allocate(dimension) };
    const { vectors, values, square } = this.eigen;
    matrixRows.sumOuterProducts(square, this.factor, this.factor, dimension);
    matrixRows.decompose(vectors, values, square, this.scratch);
    const greatest = Math.max(...values.point(0));
    // Smaller eigenvalues are lost in rounding, and may come out negative.
    return Math.sqrt(greatest / Math.max(Number.EPSILON * greatest, Math.min(...values.point(0))));
  }

  /** In so many generations the negative weights take at most half of any variance, so C stays positive definite. */
  generationsPerDecomposition(learningRate: number): number {
    return Math.max(1, Math.floor(1 / (2 * this.context.dimension * learningRate)));
  }

  reset(): void {
    for (const square of [this.matrix, this.factor]) this.context.matrixRows.setIdentity(square);
    this.deviations.fill(1);
  }

  shape(y: Population, z: Population): void {
    this.context.matrixRows.multiplyUpper(y, z, this.factor);
  }

  /** Eigenvectors can swap or change sign from one decomposition to the next. This factor cannot, so z will do. */
  turn(out: Population, z: Population): void {
    out.copy(z);
  }

  update(kept: number, a: Population, b: Population, count: number): void {
    this.context.matrixRows.updateSymmetric(this.matrix, kept, a, b, count, this.scratch);
  }

  decompose(): void {
    const { factor, deviations } = this;
    this.context.matrixRows.factorise(factor, this.matrix, this.scratch);
    for (let k = 0; k < deviations.length; k++) deviations[k] = factor.get(k, k);
  }
}
