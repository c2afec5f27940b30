// Does the jobs of the README and the guide, puts what they print into those pages, and takes their pictures.
// It needs a build, Chromium, NumPy, git, pdflatex and pdftoppm. With arguments, it does only the jobs of those titles.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { packagePath } from "../dist/system/package.js";
import { cliPath, doJob, jobsOf } from "./doc-jobs.js";

/** For each job, its pictures by name. */
const pictures = {
  "Your own algorithm": { report: firstScreen("reports/shrink/report.html") },
  "Find out which parameters matter": {
    importance: figure("weights", "importance-de"),
    effect: figure("weights", "effect-de"),
    pair: figure("weights", "pair-de"),
    sweep: figure("weights", "sweep-de-f"),
    view: served("reports/weights", (path) => tab.screenshot({ path })),
    parallel: served("reports/weights", (path) => photograph("settings-de", path)),
    schedules: figure("weights", "schedules-de-f"),
  },
  "From your own algorithm to a paper's tables": {
    table: printedTable("article.pdf"),
    convergence: figure("paper", "convergence"),
    "rank-histogram": figure("paper", "rank-histogram"),
    ecdf: figure("paper", "ecdf"),
  },
  "Answer a referee": {
    "critical-difference": figure("submitted", "critical-difference"),
    groups: figure("submitted", "groups"),
    diversity: figure("submitted", "diversity"),
    balance: figure("submitted", "balance-woa"),
    "audit-ranking": figure("submitted-audit", "audit-ranking"),
    "audit-errors": figure("submitted-audit", "audit-errors"),
    "audit-structure": figure("submitted-audit", "audit-structure"),
  },
  "Tune an algorithm": {
    leader: figure("de-tuning", "leader"),
    ablation: figure("de-tuning", "ablation"),
    races: figure("de-tuning", "races"),
  },
  "Analyse other people's results": { box: figure("results-analysis", "box") },
  "Run a study every night": { trend: figure("trend", "trend-1", "trend.html") },
};

const wanted = process.argv.slice(2);
const executablePath = execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"]).toString().trim();
const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-lcd-text"] });
const tab = await browser.newPage({ viewport: { width: 1100, height: 800 }, deviceScaleFactor: 1.5 });
try {
  for (const file of ["README.md", "docs/guide.md"].map((page) => packagePath(page))) {
    for (const job of jobsOf(readFileSync(file, "utf8"))) {
      if (wanted.length === 0 || wanted.some((start) => job.title.startsWith(start))) await renew(file, job);
    }
  }
} finally {
  await browser.close();
}

async function renew(file, job) {
  const home = mkdtempSync(join(tmpdir(), "metasweep-guide-"));
  try {
    const text = doJob(job, home);
    writeFileSync(
      file,
      readFileSync(file, "utf8").replace(job.text, () => text),
    );
    for (const [name, take] of Object.entries(pictures[job.title])) {
      await take(join(home, "work"), packagePath(`docs/pictures/${name}.png`));
    }
    console.log(`Renewed: ${job.title}`);
  } finally {
    rmSync(home, { recursive: true });
  }
}

function figure(report, id, page = "report.html") {
  return async (folder, path) => {
    await tab.goto(pathToFileURL(join(folder, "reports", report, page)).href);
    await photograph(id, path);
  };
}

function served(report, take) {
  return async (cwd, path) => {
    const server = spawn(process.execPath, [cliPath, "view", report], { cwd, stdio: ["ignore", "pipe", "ignore"] });
    try {
      const [line] = await once(server.stdout, "data");
      await tab.goto(/http\S+/.exec(line)[0]);
      await tab.locator("#figure-overview .panels svg").waitFor();
      await take(path);
    } finally {
      server.kill();
    }
  };
}

/** The first row of a figure's charts, with its legend. The guide has its own words in place of the caption. */
async function photograph(id, path) {
  const block = tab.locator(`#figure-${id}`);
  await block.evaluate((element) => {
    element.open = true;
    element.style.padding = "12px 0";
    for (const part of element.querySelectorAll(".caption, .panels > :nth-child(n + 4)")) part.remove();
    element.querySelector("summary").style.display = "none";
  });
  // A served page draws a figure only once it nears the window.
  await block.scrollIntoViewIfNeeded();
  await block.locator(".panels svg:not(.undrawn)").first().waitFor();
  await block.evaluate((element) => element.scrollIntoView({ block: "center", behavior: "instant" }));
  const clip = await block.evaluate((element) => {
    const boxes = [...element.querySelectorAll("svg, li")].map((part) => part.getBoundingClientRect());
    const [x, y] = ["left", "top"].map((side) => Math.min(...boxes.map((box) => box[side])) - 6);
    const [right, bottom] = ["right", "bottom"].map((side) => Math.max(...boxes.map((box) => box[side])) + 6);
    return { x, y, width: right - x, height: bottom - y };
  });
  await tab.screenshot({ path, clip });
}

/** The report down to the end of its first figure. */
function firstScreen(page) {
  return async (folder, path) => {
    await tab.goto(pathToFileURL(join(folder, page)).href);
    const { y, height } = await tab.locator("#figure-overview").boundingBox();
    await tab.screenshot({ path, clip: { x: 0, y: 0, width: 1100, height: y + height } });
  };
}

/** The top of a PDF's first page. */
function printedTable(pdf) {
  const area = ["-r", "150", "-x", "240", "-y", "240", "-W", "800", "-H", "490"];
  return (folder, path) =>
    writeFileSync(path, execFileSync("pdftoppm", ["-png", "-gray", "-singlefile", ...area, join(folder, pdf)]));
}
