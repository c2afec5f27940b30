// Renews the page when its folder changes. Each renewal is followed by a pause many times as long as it took, which
// keeps watching from slowing the run.
import { mainOf, replace, showPage } from "./content.js";
import { showControls } from "./controls.js";
import { say } from "./dom.js";
import { isInUse, shownUrl } from "./navigation.js";
import { fetchJson, fetchPage } from "./requests.js";

const pollMilliseconds = 1000;

/** When each may be renewed again. Loading the page was its first renewal. */
const due = { page: 0, progress: 0 };

export async function watch(): Promise<void> {
  due.page = pauseEnd(0);
  for (let wasLost = false; ;) {
    await new Promise((done) => setTimeout(done, pollMilliseconds));
    if (document.hidden || isInUse()) continue;
    const state = await fetchJson<{ stamp: string; isRunning: boolean }>("state.json");
    if (state && wasLost) say();
    wasLost = state === undefined;
    const { stamp, running } = mainOf().dataset;
    if (state === undefined || state.stamp === stamp) continue;
    const progress = document.getElementById("progress");
    const startsOrEnds = String(state.isRunning) !== running;
    const isBare = mainOf().querySelector("details") === null;
    if (isBare || startsOrEnds || performance.now() >= due.page) await renewPage();
    else if (progress && progress.dataset.stamp !== state.stamp && performance.now() >= due.progress)
      await renewProgress();
  }
}

function pauseEnd(start: number): number {
  return performance.now() + (performance.now() - start) * Number(mainOf().dataset.patience);
}

async function renewPage(): Promise<void> {
  const [start, url] = [performance.now(), shownUrl()];
  const page = await fetchPage(url);
  if (page && url === shownUrl() && !isInUse()) {
    if (document.querySelector(".controls") === null) showControls(page);
    showPage(page);
  }
  due.page = pauseEnd(start);
}

async function renewProgress(): Promise<void> {
  const [start, url] = [performance.now(), shownUrl()];
  const page = await fetchPage(`progress.html${new URL(url).search}`);
  const [old, fresh] = [document.getElementById("progress"), page?.getElementById("progress")];
  if (page && old && fresh && url === shownUrl() && !isInUse()) {
    const { parts, stamp } = mainOf(page).dataset;
    Object.assign(fresh.dataset, { parts, stamp });
    replace(old, fresh);
  }
  due.progress = pauseEnd(start);
}
