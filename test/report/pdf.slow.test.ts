import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyzeResults } from "../../src/analysis/index.js";
import { toPdf } from "../../src/report/charts/pdf.js";
import { writeReport } from "../../src/report/index.js";
import { hasBrowser, openPage } from "../support/browser.js";
import { scratchFolder } from "../support/cli.js";
import { hasLatex } from "../support/latex.js";
import { gridSweep, madeUpResults } from "./results.js";

const font = readFileSync(
  createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf"),
  "base64",
);

/** The darkness of each square of four pixels by four, from 0 to 255. Finer detail differs with the rounding of text. */
function inkOf(pdf, width, height) {
  const scale = 3;
  const area = ["-r", 96 * scale, "-W", width * scale, "-H", height * scale].map(String);
  const pixels = execFileSync("pdftoppm", ["-gray", "-l", "1", ...area, "-"], { input: pdf, maxBuffer: 1e8 });
  const [, across, down] = /^P5\s(\d+) (\d+)/.exec(pixels.toString("latin1", 0, 30)).map(Number);
  const side = 4 * scale;
  const squares = new Float64Array(Math.ceil(width / 4) * Math.ceil(height / 4));
  pixels.subarray(-across * down).forEach((grey, at) => {
    const square = Math.floor(at / across / side) * Math.ceil(width / 4) + Math.floor((at % across) / side);
    squares[square] += (255 - grey) / side ** 2;
  });
  return squares;
}

test.skipIf(!hasBrowser || !hasLatex)("each figure's PDF looks as Chromium draws its SVG", async () => {
  const folder = scratchFolder();
  const sweep = gridSweep("de", { F: [0.3, 0.6, 0.9], strategy: ["a<b & 'c'", "ρ"] });
  await writeReport(analyzeResults(madeUpResults({ ...sweep, problems: ["f1", "f2"], runs: 5 })), folder);
  writeFileSync(join(folder, "blank.html"), "");
  const { page } = await openPage(join(folder, "blank.html"));
  const style = `@font-face { font-family: "DejaVu Sans Condensed"; src: url(data:font/ttf;base64,${font}) }
    body { margin: 0 } svg { display: block; text-rendering: geometricPrecision }`;
  await page.addStyleTag({ content: style });
  const figures = readdirSync(join(folder, "figures")).filter((name) => name.endsWith(".svg"));
  expect(figures.length).toBeGreaterThan(5);
  for (const name of figures) {
    const svg = readFileSync(join(folder, "figures", name), "utf8");
    const [, width, height] = /viewBox="0 0 (\S+) (\S+)"/.exec(svg).map(Number);
    await page.locator("body").evaluate((body, markup) => void (body.innerHTML = markup), svg);
    await page.evaluate(() => globalThis.document.fonts.load('12px "DejaVu Sans Condensed"'));
    const content = svg.slice(svg.indexOf(">") + 1, -"</svg>".length);
    const ours = inkOf(await toPdf({ width, height, content }, 0.75), width, height);
    const theirs = inkOf(await page.pdf({ width: width + 20, height: height + 20 }), width, height);
    const worst = ours.reduce((most, ink, at) => Math.max(most, Math.abs(ink - theirs[at])), 0);
    // A missing black line, one pixel wide, would make 64.
    expect(worst, name).toBeLessThan(40);
  }
});

test("what it cannot draw is an error", () => {
  expect(() => toPdf({ width: 9, height: 9, content: '<ellipse rx="1"/>' }, 1)).toThrow("<ellipse>");
});
