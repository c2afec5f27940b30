import seedrandom from "seedrandom";
import { describe, expect, onTestFinished, test } from "vitest";
import { Box } from "../../src/search/box.js";
import { MatrixRows } from "../../src/search/matrix-rows.js";
import { Population } from "../../src/search/population.js";
import { Workspace } from "../../src/search/workspace.js";

function setUp(dimension) {
  const workspace = Workspace.acquire();
  onTestFinished(() => workspace.release());
  const uniform = seedrandom.alea("adaptation");
  const random = (size) => {
    const made = Population.allocate(workspace, size, dimension);
    for (let i = 0; i < size; i++) for (let j = 0; j < dimension; j++) made.set(i, j, uniform());
    return made;
  };
  const numbers = (values) => {
    const copy = workspace.copyOf(values);
    return Object.assign(copy, { address: copy.byteOffset });
  };
  return { workspace, rows: new MatrixRows(workspace.kernels, dimension), random, numbers };
}

const table = (matrix) => Array.from({ length: matrix.size }, (_, i) => Array.from(matrix.point(i)));

describe.each([1, 2, 5, 6, 13])("at D = %i", (dimension) => {
  test("placeSteps takes steps from the unit cube to the box, and notices one coordinate outside", () => {
    const { workspace, rows, random } = setUp(dimension);
    const lower = Array.from({ length: dimension }, (_, j) => -j);
    const box = new Box(workspace, lower, new Array(dimension).fill(3));
    const [mean, steps, points] = [1, 4, 4].map(random);
    mean.point(0).fill(0.25);
    expect(rows.placeSteps(points, mean.row(0), 0.5, steps, box)).toBe(true);
    expect(table(points)).toEqual(table(steps).map((step) => step.map((y, j) => -j + (0.25 + 0.5 * y) * (3 + j))));
    for (const step of [-1, 2, NaN]) {
      steps.set(3, dimension - 1, step);
      expect(rows.placeSteps(points, mean.row(0), 0.5, steps, box)).toBe(false);
    }
  });

  test("sumRanked weighs the best rows", () => {
    const { rows, random, numbers } = setUp(dimension);
    const [a, out] = [4, 1].map(random);
    a.costs.set([3, 9, 1, 2]);
    rows.sumRanked(out.row(0), numbers([0.6, 0.3, 0.1, 7]), a, a.ranking(), 3);
    expect(table(out)[0]).toEqual(table(a)[2].map((x, j) => 0.6 * x + 0.3 * a.get(3, j) + 0.1 * a.get(0, j)));
  });

  test("splitWeights gives both factors the root of a weight, and drops those of 0", () => {
    const { rows, random, numbers } = setUp(dimension);
    const [a, signed] = [4, 4].map(random);
    const before = table(a);
    const scaled = (i, factor) => before[i].map((x) => factor * x);
    expect(rows.splitWeights(signed, a, numbers([4, 0, -9, -0]), 4)).toBe(2);
    expect(table(a).slice(0, 2)).toEqual([scaled(0, 2), scaled(2, 3)]);
    expect(table(signed).slice(0, 2)).toEqual([scaled(0, 2), scaled(2, -3)]);
  });
});
