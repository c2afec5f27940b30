import { availableParallelism } from "node:os";
import { isInputError } from "../base/errors.js";
import { loadServedTemplates } from "../report/page/templates.js";
import { describeMachineFault } from "../system/machine-faults.js";
import { type Answer, barePage, type PageRequest } from "./answer.js";
import type { Folder, Served } from "./folders.js";
import { Nights } from "./nights.js";
import { type FlagReader, flagsOf } from "./question.js";
import { Rendering } from "./rendering.js";
import { resultsCell, resultsProgress, resultsReport } from "./results.js";
import { readTuning, tuningReport } from "./tuning.js";

export interface Shown {
  readonly rendering: Rendering;
  /** What the template needs beside the answer. */
  readonly frame: object;
}

/** The charts of a page are asked for as the reader scrolls, so the last few pages are kept. */
const mostKept = 8;
/** The share of the machine that renewing a page may take. Its progress section may take as much again. */
const watchingShare = 0.015;

/** Decides which page a folder and a name stand for, and remembers the latest. */
export class Pages {
  readonly templates = loadServedTemplates();
  private readonly kept = new Map<string, Shown>();
  private readonly nights: Nights;

  constructor(
    private readonly served: Served,
    private readonly readFlags: FlagReader,
  ) {
    this.nights = new Nights(served);
  }

  /**
   * Undefined if the folder has no such page.
   * @param earlier The stamp of the page that a part is wanted of, which may be older than the folder by now.
   */
  async find(folder: Folder, name: string, query: URLSearchParams, earlier?: string): Promise<Shown | undefined> {
    const keyAt = (stamp?: string): string => JSON.stringify([folder.names, name, query.toString(), stamp]);
    const state = this.served.stateOf(folder);
    const key = this.kept.has(keyAt(earlier)) ? keyAt(earlier) : keyAt(state.stamp);
    let shown = this.kept.get(key);
    if (shown === undefined) {
      const answer = await this.answer(name, { folder, state, flags: flagsOf(query), readFlags: this.readFlags });
      if (answer === undefined) return undefined;
      const parts = new URLSearchParams([...query, ["stamp", state.stamp], ["part", ""]]);
      const frame = {
        ...state,
        parts: `./${name}?${parts.toString()}`,
        patience: Math.ceil(1 / (watchingShare * availableParallelism())),
        links: [...linksAbove(folder, name), ...(answer.links ?? [])],
      };
      shown = { rendering: new Rendering(answer, this.templates), frame };
    }
    this.kept.delete(key);
    this.kept.set(key, shown);
    // Progress is renewed often, and must not push out the page that it belongs to.
    const alike = [...this.kept.keys()].filter(
      (each) => each.includes('"progress.html"') === (name === "progress.html"),
    );
    if (alike.length > mostKept) this.kept.delete(alike[0]);
    return shown;
  }

  private async answer(name: string, request: PageRequest): Promise<Answer | undefined> {
    try {
      return await this.route(name, request);
    } catch (error) {
      const mistake = isInputError(error) ? error.message : describeMachineFault(error);
      if (mistake === undefined) throw error;
      const { folder, state, flags } = request;
      const isStarting = state.isRunning && flags.size === 0 && folder.maker !== undefined;
      return isStarting ? { page: barePage(folder.path, [starting]) } : { page: barePage(folder.path), mistake };
    }
  }

  private route(name: string, request: PageRequest): Promise<Answer> | undefined {
    const { maker } = request.folder;
    if (maker === undefined) {
      return name === "" ? this.nights.list(request) : name === "trend.html" ? this.nights.trend(request) : undefined;
    }
    if (maker === "audit") return undefined;
    if (name === "cell.html") return resultsCell(request);
    if (name !== "" && name !== "progress.html") return undefined;
    if (maker !== "tune") return name === "" ? resultsReport(request) : resultsProgress(request);
    const tuning = readTuning(request.folder);
    return tuning && tuningReport(request, tuning);
  }
}

const starting = "The work here has begun, but there is nothing to show yet. This page will fill by itself.";

function linksAbove({ names, maker }: Folder, name: string): { text: string; href: string }[] {
  const top = names.length > 0 ? [{ text: "All results", href: "/" }] : [];
  return name === "" ? top : [...top, { text: maker ? "The report" : "The nights", href: "./" }];
}
