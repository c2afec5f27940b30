import type { Kernels } from "../kernels/load.js";
import type { Box } from "./box.js";
import { type Population, type Row, strideOf } from "./population.js";
import type { Numbers } from "./swarm-rows.js";

/**
 * @internal Linear algebra for the built-in algorithms. A matrix is a population, with a row for each member.
 * The `out` of a product is none of its inputs.
 */
export class MatrixRows {
  private readonly stride: number;

  constructor(
    private readonly kernels: Kernels,
    private readonly dimension: number,
  ) {
    this.stride = strideOf(dimension);
  }

  /** a · square: row i is Σ_k a[i][k] · square[k]. */
  multiply(out: Population, a: Population, square: Population): void {
    const { dimension, stride } = this;
    this.kernels.multiply(out.address, a.address, stride, 1, square.address, a.size, dimension, stride);
  }

  /** aᵀ · b: the sum of the outer products a[i] b[i]ᵀ, over i < count. */
  sumOuterProducts(out: Population, a: Population, b: Population, count: number): void {
    const { dimension, stride } = this;
    this.kernels.multiply(out.address, a.address, 1, stride, b.address, dimension, count, stride);
  }

  /** As `multiply`, for a matrix with zeros left of its diagonal. */
  multiplyUpper(out: Population, a: Population, upper: Population): void {
    this.kernels.multiplyUpper(out.address, a.address, upper.address, a.size, this.dimension);
  }

  /** kept · symmetric + aᵀ · b, in place, and only from the diagonal rightwards. It destroys four rows of `scratch`. */
  updateSymmetric(
    symmetric: Population,
    kept: number,
    a: Population,
    b: Population,
    count: number,
    scratch: Population,
  ): void {
    this.kernels.updateSymmetric(symmetric.address, kept, a.address, b.address, count, scratch.address, this.dimension);
  }

  /**
   * Gives Cholesky's factor, with upperᵀ · upper = symmetric. Left of the diagonal, `symmetric` does not count
   * and `upper` must hold zeros. A matrix that is not positive definite leaves NaN on the diagonal.
   */
  factorise(upper: Population, symmetric: Population, scratch: Population): void {
    this.kernels.factorise(upper.address, symmetric.address, scratch.address, this.dimension);
  }

  /** base + weight · a. Here `out` may be an input. */
  add(out: Population, base: Population, weight: number, a: Population): void {
    this.kernels.add(out.address, base.address, weight, a.address, a.size * this.stride);
  }

  /** Each mean + sigma · steps[i], taken from the unit cube to the box. Says whether all are inside it. */
  placeSteps(out: Population, mean: Row, sigma: number, steps: Population, box: Box): boolean {
    const { lowerRow, upperRow, widthRow } = box;
    const { address, size, stride } = out;
    return Boolean(
      this.kernels.placeSteps(address, mean, sigma, steps.address, lowerRow, upperRow, widthRow, size, stride),
    );
  }

  /** Σ weights[k] · a[ranking[k]], over k < count. `ranking` is one that a population gave. */
  sumRanked(out: Row, weights: Numbers, a: Population, ranking: Int32Array, count: number): void {
    this.kernels.sumRanked(out, weights.address, a.address, ranking.byteOffset, count, this.stride);
  }

  /**
   * Turns Σ weights[i] · a[i] a[i]ᵀ, over i < count, into Σ signed[i] a[i]ᵀ, and gives the number of its terms. Both
   * factors take the root of the weight, which keeps the sum exactly symmetric.
   */
  splitWeights(signed: Population, a: Population, weights: Numbers, count: number): number {
    return this.kernels.splitWeights(signed.address, a.address, weights.address, count, this.stride);
  }

  transpose(out: Population, square: Population): void {
    for (let i = 0; i < this.dimension; i++) {
      for (let j = 0; j < this.dimension; j++) out.set(i, j, square.get(j, i));
    }
  }

  setIdentity(out: Population): void {
    this.kernels.zero(out.address, this.dimension * this.stride);
    for (let j = 0; j < this.dimension; j++) out.set(j, j, 1);
  }

  /**
   * Gives a symmetric matrix's eigenvectors, one to a row, and its eigenvalues, as the one row of `values`. It destroys
   * the matrix and three rows of `scratch`. If it does not converge, the first value is NaN.
   */
  decompose(vectors: Population, values: Population, symmetric: Population, scratch: Population): void {
    const { dimension } = this;
    this.kernels.decomposeSymmetric(symmetric.address, vectors.address, values.address, scratch.address, dimension);
  }
}
