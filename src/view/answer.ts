import type { Analysis } from "../analysis/types.js";
import type { Page } from "../report/page/model.js";
import type { Controls } from "./controls.js";
import type { Folder, FolderState } from "./folders.js";
import type { FlagReader, Flags } from "./question.js";

/** What a page is asked for. */
export interface PageRequest {
  readonly folder: Folder;
  readonly state: FolderState;
  readonly flags: Flags;
  readonly readFlags: FlagReader;
}

/** A page, and what the server puts around it. */
export interface Answer {
  readonly page: Page;
  /** Why the question has no answer. */
  readonly mistake?: string;
  readonly analysis?: Analysis;
  readonly controls?: Controls;
  /** It writes the same as files. */
  readonly command?: string;
  readonly bar?: { readonly done: number; readonly total: number };
  readonly links?: readonly { readonly text: string; readonly href: string }[];
}

/** A page with nothing but a title, to say something on. */
export function barePage(title: string, findings: readonly string[] = []): Page {
  return { title, facts: [], findings: findings.map((text) => ({ text })), sections: [] };
}
