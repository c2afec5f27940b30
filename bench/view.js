// How long `view` takes to draw a changed question in Chromium, and what watching costs a run.
// Usage: node bench/view.js [quickstart] [large] [watching]. It needs Linux, and `chromium` or $CHROMIUM.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const cli = fileURLToPath(new URL("../dist/bin/metasweep.js", import.meta.url));
const cwd = mkdtempSync(join(tmpdir(), "metasweep-"));
const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const start = (...args) => spawn(process.execPath, [cli, ...args], { cwd, stdio: ["ignore", "pipe", "pipe"] });
const secondsSince = (moment) => (performance.now() - moment) / 1000;

async function finished(child) {
  child.stderr.resume();
  const [code] = await once(child, "exit");
  if (code !== 0) throw new Error(`${child.spawnargs.slice(2).join(" ")} exited with ${code}.`);
}

async function withBrowser(work) {
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-background-networking"] });
  try {
    return await work(await browser.newPage({ viewport: { width: 1400, height: 900 } }), browser);
  } finally {
    await browser.close();
  }
}

async function withServer(folder, work) {
  const server = start("view", folder, "--port", "0");
  try {
    return await work(String(await once(server.stdout, "data")).trim(), server);
  } finally {
    server.kill();
  }
}

/** Until the page shows the new question's command, and every chart in the window is the new one. */
function drawn(page, before) {
  const isDrawn = (old) => {
    const { document, innerHeight } = globalThis;
    const waiting = [...document.querySelectorAll("details[open] .panels:is(.stale, :has(.undrawn))")];
    const isSeen = ({ top, bottom }) => top < innerHeight && bottom > 0;
    const command = document.querySelector(".command pre")?.textContent;
    return command && command !== old && !waiting.some((panels) => isSeen(panels.getBoundingClientRect()));
  };
  return page.waitForFunction(isDrawn, before, { timeout: 120_000 });
}

async function timeQuestions(study, folder) {
  await finished(start("run", study, "--out", folder, "--no-report"));
  await withServer(folder, (url) =>
    withBrowser(async (page) => {
      const tick = async (title) => {
        await page.locator(".picker summary", { hasText: title }).click();
        for (const box of (await page.locator(".picker[open] [type=checkbox]").all()).slice(0, 1)) await box.check();
      };
      const steps = {
        "the first page": () => page.goto(url),
        "another reference": () => page.getByLabel("Reference", { exact: true }).selectOption({ index: 2 }),
        "half the budget": () => page.getByLabel("Budget", { exact: true }).fill("50"),
        "another measure": () => page.getByLabel("Measure", { exact: true }).selectOption("area"),
        "a fifth of the budget": () => page.getByLabel("Budget", { exact: true }).fill("20"),
        "one class of problems": () => tick("Classes"),
      };
      for (const [name, step] of Object.entries(steps)) {
        const [before] = await page.locator(".command pre").allTextContents();
        const begun = performance.now();
        await step();
        await drawn(page, before);
        console.log(`${name}: ${secondsSince(begun).toFixed(2)} s`);
      }
    }),
  );
}

function quickstart() {
  return timeQuestions("quickstart", "quickstart");
}

/** 100 configurations, 20 problems and 50 runs. */
function large() {
  const tenths = Array.from({ length: 10 }, (_, index) => (index + 1) / 10);
  const names = ["sphere", "rosenbrock", "rastrigin", "ackley", "griewank"];
  const study = {
    runs: 50,
    budget: { evaluations: 1000 },
    problems: [2, 3, 5, 10].flatMap((dimension) => names.map((name) => ({ name, dimension }))),
    algorithms: [{ name: "de", params: { population: 10 }, sweep: { F: tenths, CR: tenths } }],
  };
  writeFileSync(join(cwd, "large.json"), JSON.stringify(study));
  return timeQuestions("large.json", "large");
}

/** Linux counts processor time in hundredths of a second: a process's own from field 14, its ended children's from 16. */
function processorTime(pid, field) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[field - 3]) + Number(fields[field - 2])) / 100;
}

async function browserTime(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  return processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

/** A run on every core, alone and watched in turns. The browser is open beforehand, as a user's is. */
async function watching() {
  const study = {
    runs: 50,
    budget: { evaluations: 300_000 },
    problems: ["rosenbrock", "rastrigin", "ackley", "griewank"].map((name) => ({ name, dimension: 30 })),
    algorithms: [{ name: "de", sweep: { F: [0.4, 0.6, 0.8], CR: [0.1, 0.5, 0.9] } }, "pso"],
  };
  writeFileSync(join(cwd, "long.json"), JSON.stringify(study));
  const timeRun = async (folder, watch) => {
    const [begun, before] = [performance.now(), processorTime("self", 16)];
    const run = start("run", "long.json", "--out", folder, "--no-report");
    const ended = finished(run).then(() => ({
      seconds: secondsSince(begun),
      work: processorTime("self", 16) - before,
    }));
    await once(run.stderr, "data");
    return { taken: await watch?.(ended), ...(await ended) };
  };
  const ratios = [];
  for (const round of [1, 2, 3]) {
    const alone = await timeRun(`alone-${round}`);
    const folder = `watched-${round}`;
    const { seconds, work, taken } = await withBrowser((page, browser) =>
      timeRun(folder, (ended) =>
        withServer(folder, async (url, server) => {
          const launch = await browserTime(browser);
          await page.goto(url);
          await ended;
          return processorTime(server.pid, 14) + (await browserTime(browser)) - launch;
        }),
      ),
    );
    // The machine's speed drifts more than watching costs, so each run's time is set against its own processor time.
    ratios.push(seconds / work / (alone.seconds / alone.work));
    const share = ((100 * taken) / (seconds * availableParallelism())).toFixed(1);
    console.log(
      `alone ${alone.seconds.toFixed(1)} s, watched ${seconds.toFixed(1)} s; server and browser took ${share}% of the processors`,
    );
  }
  console.log(
    `Time for each second of the run's work, watched over alone: ${ratios.map((ratio) => ratio.toFixed(3)).join(", ")}`,
  );
}

const parts = { quickstart, large, watching };
console.log(`${cpus()[0].model.trim()}, ${availableParallelism()} cores, Node ${process.version}`);
try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) {
    console.log(`\n${name}`);
    await parts[name]();
  }
} finally {
  rmSync(cwd, { recursive: true, force: true });
}
