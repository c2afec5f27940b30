import type { SearchContext } from "../../../search/algorithm.js";
import type { Population } from "../../../search/population.js";

type Context = SearchContext<unknown>;

/** C = B · diag(d²) · Bᵀ, where B is orthogonal or triangular. B and d are those of the latest decomposition. */
export interface Covariance {
  /** d */
  readonly deviations: Float64Array;
  /** C[j][j] */
  variance(j: number): number;
  /** Coordinate j of B's k-th column. */
  axis(k: number, j: number): number;
  /** The longest principal axis over the shortest. */
  axisRatio(): number;
  /** How many generations one decomposition serves, when a generation replaces this share of C. */
  generationsPerDecomposition(learningRate: number): number;
  /** C = B = I */
  reset(): void;
  /** Row by row, y = B · diag(d) · z. */
  shape(y: Population, z: Population): void;
  /** Row by row, the y that `shape` makes of z, made standard normal again in a frame that changes only as C does. */
  turn(out: Population, z: Population): void;
  /** C = kept · C + Σ a[i] b[i]ᵀ, over i < count. */
  update(kept: number, a: Population, b: Population, count: number): void;
  /** A matrix that is not positive definite leaves a deviation of 0 or NaN, which calls for a restart. */
  decompose(): void;
}

/** Four D × D matrices and four copies of the sample have to fit in the 2 GB that a trial may use. */
export const fullCovarianceRules = ["dimension <= 8000", "dimension * (dimension + population) <= 66000000"];

/** B holds the eigenvectors, as in Hansen's tutorial. */
export class EigenCovariance implements Covariance {
  readonly deviations: Float64Array;
  private readonly matrix: Population;
  /** The eigenvectors, one to a row, and the same with each scaled by its deviation. */
  private readonly axes: Population;
  private readonly scaledAxes: Population;
  private readonly eigenvalues: Population;
  private readonly square: Population;
  private readonly scratch: Population;

  constructor(private readonly context: Context) {
    const { allocate, dimension } = context;
    [this.matrix, this.axes, this.scaledAxes, this.square] = new Array<number>(4).fill(dimension).map(allocate);
    this.scratch = allocate(3);
    this.eigenvalues = allocate(1);
    this.deviations = this.eigenvalues.point(0);
  }

  variance(j: number): number {
    return this.matrix.get(j, j);
  }

  axis(k: number, j: number): number {
    return this.axes.get(k, j);
  }

  axisRatio(): number {
    return Math.max(...this.deviations) / Math.min(...this.deviations);
  }

  generationsPerDecomposition(learningRate: number): number {
    return Math.max(1, Math.floor(1 / (10 * this.context.dimension * learningRate)));
  }

  reset(): void {
    for (const square of [this.matrix, this.axes, this.scaledAxes]) this.context.matrixRows.setIdentity(square);
    this.deviations.fill(1);
  }

  shape(y: Population, z: Population): void {
    this.context.matrixRows.multiply(y, z, this.scaledAxes);
  }

  turn(out: Population, z: Population): void {
    this.context.matrixRows.multiply(out, z, this.axes);
  }

  update(kept: number, a: Population, b: Population, count: number): void {
    const { matrixRows } = this.context;
    matrixRows.sumOuterProducts(this.square, a, b, count);
    matrixRows.add(this.matrix, this.square, kept, this.matrix);
  }

  decompose(): void {
    const { rows, matrixRows, dimension } = this.context;
    const { axes, deviations, square } = this;
    square.copy(this.matrix);
    matrixRows.decompose(axes, this.eigenvalues, square, this.scratch);
    for (let k = 0; k < dimension; k++) {
      deviations[k] = Math.sqrt(deviations[k]);
      rows.scale(this.scaledAxes.row(k), deviations[k], axes.row(k));
    }
  }
}

/** Keeps only the diagonal of C, so that B = I. */
export class DiagonalCovariance implements Covariance {
  readonly deviations: Float64Array;
  private readonly diagonal: Population;
  private readonly roots: Population;
  private readonly zeros: Population;

  constructor(private readonly context: Context) {
    [this.diagonal, this.roots, this.zeros] = [1, 1, 1].map(context.allocate);
    this.deviations = this.roots.point(0);
  }

  variance(j: number): number {
    return this.diagonal.get(0, j);
  }

  axis(k: number, j: number): number {
    return k === j ? 1 : 0;
  }

  axisRatio(): number {
    return Math.max(...this.deviations) / Math.min(...this.deviations);
  }

  generationsPerDecomposition(): number {
    return 1;
  }

  reset(): void {
    this.diagonal.point(0).fill(1);
    this.deviations.fill(1);
  }

  shape(y: Population, z: Population): void {
    const { rows } = this.context;
    for (let i = 0; i < z.size; i++) rows.addProduct(y.row(i), this.zeros.row(0), 1, this.roots.row(0), z.row(i));
  }

  turn(out: Population, z: Population): void {
    out.copy(z);
  }

  update(kept: number, a: Population, b: Population, count: number): void {
    const { rows } = this.context;
    const diagonal = this.diagonal.row(0);
    rows.scale(diagonal, kept, diagonal);
    for (let i = 0; i < count; i++) rows.addProduct(diagonal, diagonal, 1, a.row(i), b.row(i));
  }

  decompose(): void {
    for (let j = 0; j < this.deviations.length; j++) this.deviations[j] = Math.sqrt(this.variance(j));
  }
}
