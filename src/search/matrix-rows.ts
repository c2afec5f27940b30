import type { Kernels } from "../kernels/load.js";
import { type Population, strideOf } from "./population.js";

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
