import seedrandom from "seedrandom";
import { expect, onTestFinished, test } from "vitest";
import { loadKernels } from "../../src/kernels/load.js";
import { chunkRows, kernel } from "../../src/problems/evaluation/formula.js";
import { sparse, sparseRow } from "../../src/problems/evaluation/sparse.js";
import { Population } from "../../src/search/population.js";
import { Workspace } from "../../src/search/workspace.js";
import { expectClose } from "../problems/evaluate.js";
import { chainTwins, formulaTwins, transformTwins } from "./twins.js";

const lengths = [1, 2, 3, 4, 7, 30, 65, 131];

/** Rows of all sizes and signs, with zeros and halves among them and NaN in the unused coordinate. */
function setUp(length, largest) {
  const workspace = Workspace.acquire();
  onTestFinished(() => workspace.release());
  const uniform = seedrandom.alea(String(length));
  const rows = Population.allocate(workspace, chunkRows, length);
  rows.coordinates.fill(NaN);
  const points = Array.from({ length: chunkRows }, (_, i) => {
    const size = [largest, 3, 1, 1e-3, 1e-7, 0][i % 6];
    const point = Array.from({ length }, () => size * (2 * uniform() - 1));
    return i >= 18 ? point.map((x) => Math.round(4 * x) / 4) : point;
  });
  points.forEach((point, i) => rows.point(i).set(point));
  return { workspace, uniform, rows, points, input: { workspace, length, stride: rows.stride } };
}

function tableFor(name, length, uniform) {
  if (name === "evaluateKatsuura") return [...Array.from({ length }, (_, i) => i + 1), 10 / length ** 1.2];
  if (name === "evaluatePeaks")
    return Array.from({ length: 8 + 3 * (8 + 16 * length) }, (_, i) => (i < 8 ? 3 : uniform() / length));
  return [...Array.from({ length }, () => 2 + 3 * uniform()), 0.01 / length];
}

test("every formula and transform kernel has a twin", () => {
  const kernels = Object.keys(loadKernels()).filter((name) => /^(evaluate|map)[A-Z]/.test(name));
  const twins = [...Object.keys({ ...formulaTwins, ...chainTwins, ...transformTwins }), "mapSparse"];
  expect(twins.sort()).toEqual(kernels.sort());
});

test.each(Object.entries({ ...formulaTwins, ...chainTwins }))("%s agrees with its twin", (name, twin) => {
  for (const length of lengths.filter((size) => size > 1 || !(name in chainTwins))) {
    const { uniform, rows, points, input } = setUp(length, name.includes("Schwefel") ? 1800 : 6);
    const table = tableFor(name, length, uniform);
    const values = kernel(name, Float64Array.from(table))(input)(rows.address, chunkRows);
    // The textbook Weierstrass takes cosines of 1e11, and so is the less exact of the two.
    const tolerance = /Weierstrass|GriewankRosenbrock/.test(name) ? 1e-10 : 1e-12;
    points.forEach((point, i) => expectClose(values[i], twin(point, table), tolerance, `length ${length}, row ${i}`));
  }
});

test("Weierstrass keeps its relative accuracy next to the optimum", () => {
  const { rows, input } = setUp(1, 1);
  const evaluate = kernel("evaluateWeierstrass21")(input);
  for (const x of [1e-9, -1e-12, 1e-20]) {
    const terms = Array.from({ length: 21 }, (_, k) => 0.5 ** k * 2 * Math.sin(Math.PI * 3 ** k * x) ** 2);
    rows.set(0, 0, x);
    expectClose(evaluate(rows.address, 1)[0] / terms.reduce((a, b) => a + b), 1, 1e-13);
  }
});

test.each(Object.entries(transformTwins))("%s agrees with its twin", (name, twin) => {
  for (const length of lengths) {
    const { workspace, uniform, rows, points } = setUp(length, 20);
    const table = Population.allocate(workspace, 3, length);
    table.coordinates.set(table.coordinates.map(uniform));
    const out = Population.allocate(workspace, chunkRows, length);
    workspace.kernels[name](out.address, rows.address, chunkRows, rows.stride, table.address);
    const errors = points.flatMap((point, i) =>
      point.map((x, j) => {
        const expected = twin(x, table.get(0, j), table.get(1, j), table.get(2, j));
        return Math.abs(out.get(i, j) - expected) / (Math.abs(expected) || 1);
      }),
    );
    expect(Math.max(...errors)).toBeLessThan(2e-14);
  }
});

test("mapSparse gives the very bits of the plain product, in a tile and alone", () => {
  for (const length of lengths) {
    const { workspace, uniform, rows, points, input } = setUp(length, 100);
    const centre = Float64Array.from({ length }, uniform);
    // Two rows more than columns, in three blocks.
    const matrix = Array.from({ length: length + 2 }, (_, i) =>
      Float64Array.from({ length }, (_, j) => ((i % length) % 3 === j % 3 ? uniform() - 0.5 : 0)),
    );
    const transform = sparse(
      centre,
      matrix.map((row, i) => sparseRow(row, 1, i)),
    )(input);
    const count = 19;
    transform.apply(rows.address, count);
    const stride = rows.stride + 2;
    const out = new Float64Array(workspace.kernels.memory.buffer, transform.out, count * stride);
    points.slice(0, count).forEach((x, p) => {
      const expected = matrix.map((row, i) => row.reduce((sum, weight, j) => sum + weight * (x[j] - centre[j]), 0) + i);
      expect(Array.from(out.subarray(p * stride, p * stride + length + 2))).toEqual(expected);
    });
  }
});
