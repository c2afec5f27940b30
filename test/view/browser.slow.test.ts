import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { hasBrowser, openPage, openServed } from "../support/browser.js";
import { runCli, scratchFolder, sharedFolder, startCli } from "../support/cli.js";
import { hasRedis, startRedis } from "../support/redis.js";
import { until } from "../support/runs.js";
import { gatedProblem, startView } from "../support/view.js";

const study = {
  name: "small",
  runs: 6,
  budget: { evaluations: 1000 },
  problems: [
    { name: "sphere", dimension: 2 },
    { name: "rastrigin", dimension: 3 },
    { name: "ackley", dimension: 3 },
  ],
  algorithms: [
    { name: "de", params: { population: 10 }, sweep: { F: [0.4, 0.9], CR: [0.1, 0.9] } },
    "pso",
    "random-search",
  ],
};

const cwd = sharedFolder();
const stops = [];
let view;

/** No test judges speed, so a slow machine may take as long as the test may. */
async function open(url, options = {}) {
  const opened = await openServed(url, options);
  opened.page.setDefaultTimeout(200_000);
  return opened;
}

const showing = (page, command) => page.getByText(command, { exact: true }).first().waitFor();
const analysisOf = async (query) => JSON.parse((await view.get(`/analysis.json${query}`)).text);

async function chartOf(page, id) {
  await page.locator(`#figure-${id} .panels`).scrollIntoViewIfNeeded();
  const chart = page.locator(`#figure-${id} .panels:not(.stale) svg`).first();
  await chart.scrollIntoViewIfNeeded();
  return chart;
}

beforeAll(async () => {
  if (!hasBrowser) return;
  writeFileSync(join(cwd, "study.json"), JSON.stringify(study));
  await runCli(["run", "study.json", "--out", "out", "--no-report"], { cwd });
  view = await startView("out", { cwd, until: (stop) => stops.push(stop) });
});
afterAll(() => Promise.all(stops.map((stop) => stop())));

describe.skipIf(!hasBrowser)("in a browser", () => {
  test("a reader filters, changes the reference, slides the budget, opens a cell, copies a table and goes back", async () => {
    const { page, complaints } = await open(view.url);
    await page.getByText("Dimensions").click();
    await page.getByLabel("3", { exact: true }).check();
    await showing(page, "metasweep report out --dimension 3");
    await page.keyboard.press("Escape");
    await page.getByLabel("Reference").selectOption("pso");
    await showing(page, "metasweep report out --dimension 3 --reference pso");
    await page.getByLabel("Budget").fill("20");
    await showing(page, "metasweep report out --dimension 3 --reference pso --at 20%");
    const question = `${view.url}?dimension=3&reference=pso&at=20%25`;
    expect(page.url()).toBe(question);

    await runCli(["report", "out", "--dimension", "3", "--reference", "pso", "--at", "20%", "--out", "asked"], { cwd });
    const written = (await openPage(join(cwd, "asked/report.html"))).page;
    expect(await page.locator(".far").count()).toBeGreaterThan(0);
    for (const table of await page.locator("details[id^=table-]").all()) {
      await table.scrollIntoViewIfNeeded();
      await table.and(page.locator(":not(.far)")).waitFor();
    }
    const numbers = (each) => each.locator("main :is(td, li)").allTextContents();
    expect(await numbers(page)).toEqual(await numbers(written));

    const link = page.locator("#table-results a[href*='random-search'][href*='ackley']");
    const mean = await link.locator("..").getAttribute("data-value");
    await link.click();
    await page.locator("dialog svg[data-spots]").waitFor();
    expect(await page.locator("dialog h1").textContent()).toBe("random-search on ackley");
    const results = await page
      .locator("#table-runs td:nth-child(3)")
      .evaluateAll((cells) => cells.map(({ dataset }) => dataset.value));
    expect(results.reduce((sum, value) => sum + value / 6, 0)).toBeCloseTo(Number(mean), 10);
    await page.goBack();
    await page.locator("dialog").waitFor({ state: "hidden" });
    expect(page.url()).toBe(question);

    const copied = async (button, type) => {
      await page.evaluate(() => navigator.clipboard.writeText(""));
      await page.locator("#table-results").getByText(button).click();
      const read = () =>
        page.evaluate(
          async (wanted) => (await (await navigator.clipboard.read())[0]?.getType(wanted).catch(() => {}))?.text(),
          type,
        );
      await expect.poll(read, { timeout: 100_000 }).toBeTruthy();
      return read();
    };
    expect(await copied("Copy as LaTeX", "text/plain")).toBe(
      readFileSync(join(cwd, "asked/tables/results.tex"), "utf8"),
    );
    expect(await copied("Copy for a word processor", "text/html")).toMatch(
      /<table[^]*>random-search<\/td>[^]*<\/table>/,
    );

    await page.goBack();
    await showing(page, "metasweep report out --dimension 3 --reference pso");
    expect(await page.getByLabel("Budget").inputValue()).toBe("100");
    await page.goBack();
    await showing(page, "metasweep report out --dimension 3");
    expect(await page.getByLabel("Reference").inputValue()).toBe("");
    expect(complaints).toEqual([]);
  });

  test("pointing at a box or a curve gives the analysis's numbers, and so do the arrow keys", async () => {
    const { page, complaints } = await open(`${view.url}?only=pso&only=random-search&only=ackley`);
    const { cells, convergence } = await analysisOf("?only=pso&only=random-search&only=ackley");
    const numberAfter = async (name, label) => {
      const text = await page
        .locator(".tip", { hasText: label })
        .locator("div", { hasText: `${name}: ` })
        .textContent();
      return Number(text.slice(name.length + 2).replaceAll(",", ""));
    };
    await (await chartOf(page, "box")).locator("rect[fill^='#']").last().hover({ force: true });
    expect((await numberAfter("Median", "random-search")) / cells[1].median).toBeCloseTo(1, 4);

    await (await chartOf(page, "convergence")).focus();
    const [{ evaluations, curves }] = convergence;
    for (const key of ["ArrowRight", "ArrowRight", "ArrowDown"]) {
      await page.keyboard.press(key);
      await page.locator(".tip").waitFor();
    }
    expect(await numberAfter("Evaluations", curves[1].algorithm)).toBe(evaluations[1]);
    expect((await numberAfter("Error", curves[1].algorithm)) / curves[1].median[1]).toBeCloseTo(1, 4);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByLabel("Save box-ackley as PDF").click(),
    ]);
    expect(download.suggestedFilename()).toBe("box-ackley.pdf");
    expect(readFileSync(await download.path(), "latin1")).toMatch(/^%PDF/);
    expect(complaints).toEqual([]);
  });

  test("a sweep's settings are brushed by pointer or by keys, and the page can be narrowed to them", async () => {
    const { page, complaints } = await open(`${view.url}?only=sphere`);
    const axis = await (await chartOf(page, "settings-de")).locator("[data-axis=F]").boundingBox();
    await page.mouse.move(axis.x + axis.width / 2, axis.y + 5);
    await page.mouse.down();
    await page.mouse.move(axis.x + axis.width / 2, axis.y + axis.height / 2);
    await page.mouse.up();
    const picked = () =>
      page
        .locator("[data-places]:not(.faded)")
        .evaluateAll((lines) => lines.map(({ dataset }) => dataset.label).sort());
    expect(await picked()).toEqual(["de F=0.9 CR=0.1", "de F=0.9 CR=0.9"]);
    await page.getByText("Sliders").press("Enter");
    for (let press = 0; press < 5; press++) await page.getByLabel("CR to").press("PageDown");
    expect(await picked()).toEqual(["de F=0.9 CR=0.1"]);
    await page.getByText("Report on these alone").press("Enter");
    await showing(page, "metasweep report out --only 'de F=0.9 CR=0.1' sphere");
    expect(complaints).toEqual([]);
  });

  test("on a phone nothing is wider than the screen", async () => {
    const { page } = await open(view.url, {
      viewport: { width: 360, height: 700 },
      isMobile: true,
      hasTouch: true,
      colorScheme: "dark",
    });
    const overhang = (selector) =>
      page.locator(selector).evaluate((element) => element.scrollWidth - element.clientWidth);
    await page.getByText("Dimensions").tap();
    expect(await overhang("html")).toBe(0);
    await chartOf(page, "settings-de");
    expect(await overhang("html")).toBe(0);
    await page.locator("#table-results a[href^=cell]").first().tap();
    await page.locator("dialog svg[data-spots]").waitFor();
    expect(await overhang("dialog")).toBe(0);
  });

  test.for(["its own store", "a shared store", "a queue"])(
    "a sweep that runs on %s grows, and the reader keeps their place",
    async (way, { skip }) => {
      skip(way === "a queue" && !hasRedis, "redis-server is not installed");
      const algorithms = ["a", "b"].map((label, index) => ({ name: "de", label, params: { population: 5 + index } }));
      const live = {
        name: "live",
        runs: 20,
        budget: { evaluations: 1 },
        problems: [{ module: "gated.js", label: "gated" }],
        algorithms,
      };
      const folder = scratchFolder({ "study.json": JSON.stringify(live), "gated.js": gatedProblem, allowed: "12" });
      const start = (...args) => {
        const started = startCli([...args, "study.json"], { cwd: folder });
        onTestFinished(() => void started.child.kill());
        return started;
      };
      const queue = way === "a queue" ? ["--queue", (await startRedis()).url] : [];
      const oneWorker = ["--workers", "1"];
      if (way === "a queue") start("worker", ...oneWorker, ...queue);
      const store = way === "a shared store" ? ["--store", "shared.db"] : [];
      const run = start("run", "--out", "out", "--no-report", ...(way === "a queue" ? queue : oneWorker), ...store);
      await until(() => run.output.stderr.includes("To watch it in a browser: metasweep view out"));
      const { page, complaints } = await open((await startView("out", { cwd: folder })).url, {
        viewport: { width: 1200, height: 400 },
      });
      const done = async () => Number(await page.locator("progress").getAttribute("value"));

      await page.locator("#table-failures-so-far").getByText("the <b>licence</b> server is down").waitFor();
      expect(await page.locator("h1").textContent()).toBe("live (provisional)");
      await page.locator("#table-standings summary").click();
      await page.locator("#table-progress").getByRole("button", { name: "Configuration" }).dblclick();
      await page.evaluate(() => (getSelection().empty(), document.getElementById("table-progress").scrollIntoView()));
      const place = () =>
        page.evaluate(() => ({
          top: Math.round(document.getElementById("table-progress").getBoundingClientRect().top),
          first: document.querySelector("#table-progress tbody th").textContent,
          isOpen: document.getElementById("table-standings").open,
          focus: document.activeElement.textContent,
        }));
      const before = await place();
      expect(before).toMatchObject({ first: "b", isOpen: false, focus: "Configuration" });
      expect(await done()).toBeLessThanOrEqual(12);

      writeFileSync(join(folder, "allowed"), "36");
      await expect.poll(done, { timeout: 200_000 }).toBeGreaterThan(12);
      expect(await place()).toEqual(before);

      writeFileSync(join(folder, "allowed"), "1000");
      await page.getByText("2 configurations · 1 problem · 40 runs").waitFor();
      await page.locator("#progress").waitFor({ state: "detached" });
      expect(await page.locator("h1").textContent()).toBe("live");
      expect(complaints).toEqual([]);
    },
  );

  test("a tuning shows its standings while it goes on, and its verdict when it ends", async () => {
    const tuning = {
      name: "live",
      budget: { evaluations: 1 },
      problems: [{ module: "gated.js" }],
      algorithms: ["de"],
      tuning: { runs: 60 },
    };
    const folder = scratchFolder({ "study.json": JSON.stringify(tuning), "gated.js": gatedProblem, allowed: "1" });
    const tune = startCli(["tune", "study.json", "--out", "out", "--workers", "1"], { cwd: folder });
    onTestFinished(() => void tune.child.kill());
    await until(() => existsSync(join(folder, "made")));
    const { page, complaints } = await open((await startView("out", { cwd: folder })).url);
    // A provisional answer is written between two runs, once a few seconds have passed.
    await page.waitForTimeout(2500);
    writeFileSync(join(folder, "allowed"), "30");
    await page.getByText("The best settings of de so far (provisional)").waitFor();
    writeFileSync(join(folder, "allowed"), "1000");
    await page.getByRole("heading", { name: "The winner" }).waitFor();
    expect(await page.locator("#progress").count()).toBe(0);
    expect(complaints).toEqual([]);
  });
});
