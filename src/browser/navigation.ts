// The URL says what is shown. A question replaces the page's content, and a cell opens over it.
import { forgetBrushes } from "./brush.js";
import { adopt, mainOf, showPage } from "./content.js";
import { listenToControls, showControls } from "./controls.js";
import { create, isPlainClick, on, say } from "./dom.js";
import { fetchPage } from "./requests.js";

const cellLinks = "a[href^='cell.html?']";

const dialog = document.body.appendChild(create("dialog", { ariaLabel: "The runs of a cell" }));
/** The URL of the page under any dialog. */
let shown = withoutHash();
let isLoading = false;
let controlsAreStale = false;

export function shownUrl(): string {
  return shown;
}

/** Whether renewing the page now would take something out of the reader's hands. */
export function isInUse(): boolean {
  return (
    isLoading || dialog.open || getSelection()?.isCollapsed === false || document.querySelector("main :active") !== null
  );
}

export function listenForNavigation(): void {
  listenToControls((url) => go(url, null));
  on<"click", HTMLAnchorElement>("click", "a.clear, a.question", (link, event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    controlsAreStale = true;
    go(link.href, null);
  });
  for (const type of ["pointerdown", "focusin", "click"] as const) on(type, cellLinks, addQuestion);
  on<"click", HTMLAnchorElement>("click", cellLinks, (link, event) => {
    if (!isPlainClick(event)) return;
    event.preventDefault();
    go(link.href, { over: shown });
  });
  addEventListener("popstate", () => {
    controlsAreStale ||= wanted() !== shown;
    void follow();
  });
  dialog.addEventListener("close", () => isCellWanted() && history.back());
  dialog.addEventListener("click", ({ target }) => target === dialog && dialog.close());
  // A cell that was open before a reload is now a page of its own.
  history.replaceState(null, "");
}

function withoutHash(): string {
  return location.href.split("#")[0];
}

function stateOfHistory(): { over?: string } {
  return (history.state ?? {}) as { over?: string };
}

function isCellWanted(): boolean {
  return stateOfHistory().over !== undefined;
}

function wanted(): string {
  return stateOfHistory().over ?? withoutHash();
}

function addQuestion(link: HTMLElement): void {
  const own = [...new URLSearchParams(link.getAttribute("href")?.split("?")[1])].slice(0, 2);
  link.setAttribute("href", `cell.html?${new URLSearchParams([...own, ...new URL(shown).searchParams]).toString()}`);
}

function go(url: string, state: { over: string } | null): void {
  if (new URL(url, location.href).href !== location.href) history.pushState(state, "", url);
  void follow();
}

/** One request at a time: the server would work through all that a held arrow key asks for. */
async function follow(): Promise<void> {
  if (isLoading) return;
  isLoading = true;
  while (wanted() !== shown) {
    const url = wanted();
    mainOf().ariaBusy = "true";
    const page = await fetchPage(url);
    mainOf().ariaBusy = null;
    if (page === undefined) break;
    if (url !== wanted()) continue;
    shown = url;
    forgetBrushes();
    if (controlsAreStale) showControls(page);
    controlsAreStale = false;
    showPage(page);
    say();
  }
  isLoading = false;
  if (isCellWanted()) await openCell(location.href);
  else dialog.close();
}

async function openCell(url: string): Promise<void> {
  const page = await fetchPage(url);
  if (page === undefined || url !== location.href) return;
  const main = mainOf(page);
  page.querySelector("header .links")?.remove();
  const close = create("button", { type: "button", className: "close", onclick: () => dialog.close() }, "Close");
  const content = create("div", {}, close, ...page.querySelectorAll("header > *, main > *"));
  content.dataset.parts = main.dataset.parts;
  dialog.replaceChildren(content);
  if (!dialog.open) dialog.showModal();
  adopt(content);
}
