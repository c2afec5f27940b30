import type { Snapshot } from "../../analysis/nightly/snapshot.js";
import type { Trend } from "../../analysis/nightly/trend.js";
import { formatCount } from "../../base/numbers.js";
import { counted, listed } from "../../base/wording.js";
import { numberCell, numberColumn, paragraph, table } from "../page/blocks.js";
import type { Column, Page, Section, TableCell } from "../page/model.js";
import { commitText, dateText } from "../trend-nights.js";
import { trendFindings } from "../trend.js";

export interface ListedFolder {
  readonly name: string;
  readonly href: string;
  /** The command that made it. */
  readonly maker: string;
  readonly isRunning: boolean;
  readonly snapshot?: Snapshot;
  /** Why it cannot be read. */
  readonly fault?: string;
}

interface ListedSeries {
  readonly study: string;
  /** Oldest first. */
  readonly nights: readonly ListedFolder[];
  readonly trend: Trend;
  /** Of the trend's page. */
  readonly href: string;
}

const sharedColumns: Column[] = [
  { title: "Date (UTC)" },
  { title: "Commit" },
  numberColumn("Runs"),
  { title: "Leader" },
];

/** A table for each study that was run into several folders, and one of the other folders. */
export function listPage(path: string, series: readonly ListedSeries[], others: readonly ListedFolder[]): Page {
  const count = series.reduce((total, { nights }) => total + nights.length, others.length);
  const rest = table({
    id: "folders",
    title: "Folders",
    caption: "The leader has the best average rank.",
    columns: [{ title: "Folder" }, { title: "Made by" }, ...sharedColumns],
    rows: others.map((folder) => [
      { text: folder.name, href: folder.href },
      { text: folder.maker },
      ...sharedCells(folder),
    ]),
  });
  return {
    title: `Results in ${path}`,
    facts: [counted(count, "folder")],
    findings: count === 0 ? [{ text: "There are no results here yet." }] : [],
    sections: [
      ...series.map(seriesSection),
      { id: "folders", title: series.length > 0 ? "Other results" : "Results", blocks: rest },
    ],
  };
}

function seriesSection({ study, nights, trend, href }: ListedSeries): Section {
  const rows = nights.map((night, index) => {
    const worse = trend.changes.filter(({ to, verdict }) => to === night.name && verdict === "worse");
    const regressions = numberCell(index === 0 ? null : worse.length, formatCount);
    return [
      { text: night.name, value: index, href: night.href },
      ...sharedCells(night),
      worse.length > 0 ? { ...regressions, tone: "bad" as const, href: `${href}#changes` } : regressions,
      {
        text: listed(
          worse.map(({ algorithm, problem }) => `${algorithm} on ${problem}`),
          2,
        ),
      },
    ];
  });
  return {
    id: `nights-${study}`,
    title: `Nights of ${study}`,
    blocks: [
      { ...paragraph(trendFindings(trend).join(" ")), link: { text: "See the trend", href } },
      ...trend.warnings.map((text) => paragraph(text, { warning: true })),
      ...table({
        id: `nights-${study}`,
        title: "Each night, the latest first",
        caption:
          "The leader has the best average rank. A regression is a cell that diff finds worse than in the night before.",
        columns: [{ title: "Night" }, ...sharedColumns, numberColumn("Regressions"), { title: "Where" }],
        rows: rows.reverse(),
      }),
    ],
  };
}

function sharedCells({ snapshot, isRunning, fault }: ListedFolder): TableCell[] {
  const { date, git } = snapshot?.origin ?? {};
  const { total, planned, partial } = snapshot?.runs ?? {};
  const runs = numberCell(
    total,
    (count) => formatCount(count) + (partial && planned ? ` of ${formatCount(planned)}` : ""),
  );
  const first = listed(snapshot?.first ?? [], 2);
  const leader = first === "" ? (snapshot ? "none" : "–") : first + (partial || isRunning ? " (provisional)" : "");
  return [
    { text: date ? dateText(date) : "–" },
    { text: git ? commitText(git) : "–" },
    isRunning ? { ...runs, text: snapshot ? `${runs.text}, running` : "running" } : runs,
    fault ? { text: `Cannot be read: ${fault}`, tone: "bad" } : { text: leader },
  ];
}
