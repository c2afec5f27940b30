import seedrandom from "seedrandom";
import { describe, expect, onTestFinished, test } from "vitest";
import { MatrixRows } from "../../src/search/matrix-rows.js";
import { Population } from "../../src/search/population.js";
import { Workspace } from "../../src/search/workspace.js";

function setUp(dimension) {
  const workspace = Workspace.acquire();
  onTestFinished(() => workspace.release());
  const uniform = seedrandom.alea("triangular");
  const matrix = (size, entry = () => uniform() - 0.5) => {
    const made = Population.allocate(workspace, size, dimension);
    for (let i = 0; i < size; i++) for (let j = 0; j < dimension; j++) made.set(i, j, entry(i, j));
    return made;
  };
  const upper = matrix(dimension, (i, j) => (j < i ? 0 : uniform() - 0.5 + (i === j ? 2 : 0)));
  return { rows: new MatrixRows(workspace.kernels, dimension), matrix, upper };
}

const sum = (count, term) => Array.from({ length: count }, (_, k) => term(k)).reduce((total, x) => total + x, 0);
const table = (matrix) => Array.from({ length: matrix.size }, (_, i) => Array.from(matrix.point(i)));
const rightOfDiagonal = (matrix) => table(matrix).map((row, i) => row.slice(i));

describe.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 31])("at D = %i", (dimension) => {
  test("multiplyUpper gives the bits of the plain loop", () => {
    const { rows, matrix, upper } = setUp(dimension);
    for (const size of [1, 3, 4, 8]) {
      const [a, out] = [matrix(size), matrix(size + 1, () => 7)];
      rows.multiplyUpper(out, a, upper);
      const product = (i, j) => (i === size ? 7 : sum(dimension, (k) => a.get(i, k) * upper.get(k, j)));
      expect(table(out)).toEqual(table(matrix(size + 1, product)));
    }
  });

  test("updateSymmetric gives the bits of the plain loop", () => {
    const { rows, matrix } = setUp(dimension);
    const [symmetric, a, b] = [dimension, 6, 6].map((size) => matrix(size));
    const entry = (i, j) => sum(5, (k) => a.get(k, i) * b.get(k, j)) + 0.9 * symmetric.get(i, j);
    const expected = matrix(dimension, entry);
    rows.updateSymmetric(symmetric, 0.9, a, b, 5, matrix(4));
    expect(rightOfDiagonal(symmetric)).toEqual(rightOfDiagonal(expected));
  });

  test("factorise finds the factor that a matrix was made of, whatever lies left of its diagonal", () => {
    const { rows, matrix, upper } = setUp(dimension);
    const entry = (i, j) => (j < i ? NaN : sum(dimension, (k) => upper.get(k, i) * upper.get(k, j)));
    const found = matrix(dimension, (i, j) => (j < i ? 0 : 7));
    rows.factorise(found, matrix(dimension, entry), matrix(1));
    expect(table(found)).toEqual(table(upper).map((row) => row.map((value) => expect.closeTo(value, 12))));
  });

  test.each([0, -1])("factorise marks a matrix with an eigenvalue of %i", (last) => {
    const { rows, matrix } = setUp(dimension);
    const found = matrix(dimension, () => 0);
    const entry = (i, j) => (i !== j ? 0 : i === dimension - 1 ? last : 1);
    rows.factorise(found, matrix(dimension, entry), matrix(1));
    expect(found.get(dimension - 1, dimension - 1)).toBeNaN();
  });
});
