import type { Commit, History } from "../analysis/nightly/history.js";
import type { Origin } from "../analysis/nightly/origin.js";
import { counted } from "../base/wording.js";
import { markdownList } from "./diff-markdown.js";
import { escapeMarkdown, shorten } from "./text.js";
import { commitText, dateText } from "./trend-nights.js";

const longestSubject = 120;

/** The blocks of a diff's summary that say which commits and files lie between its two sides. */
export function historyBlocks({ old, new: current, commits, removedCommits, files, notes }: History): string[] {
  const isKnown = [old, current].some(({ date, git }) => date ?? git);
  const span = isKnown ? [`From ${describeOrigin(old)} to ${describeOrigin(current)}.`] : [];
  return [
    "### What changed",
    escapeMarkdown([...span, ...notes].join(" ")),
    ...commitList(commits ?? [], "since the old results, newest first"),
    ...commitList(removedCommits ?? [], "that only the old results have"),
    ...markdownList(
      `${counted(files.length, "file")} of the study:`,
      files.map(({ file, change }) => `${file} (${change})`),
    ),
  ];
}

function describeOrigin({ date, git }: Origin): string {
  const when = date && `${dateText(date)} UTC`;
  return git ? `commit ${commitText(git)}${when ? ` (run ${when})` : ""}` : (when ?? "an unknown date");
}

function commitList(commits: readonly Commit[], which: string): string[] {
  return markdownList(
    `${counted(commits.length, "commit")} ${which}:`,
    commits.map(({ commit, subject }) => `${commitText({ commit })} ${shorten(subject, longestSubject)}`),
  );
}
