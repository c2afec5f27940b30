import type { Change, Trend } from "../analysis/nightly/trend.js";
import { counted, listed } from "../base/wording.js";
import { changeColumns, describeChange, describeGate } from "./diff.js";
import { numberColumn, table } from "./page/blocks.js";
import type { Page, Table } from "./page/model.js";
import { resultFigures, timeFigures } from "./trend-figures.js";
import { type LinkTo, nightCell, nightsTable } from "./trend-nights.js";

export function trendPage(trend: Trend, { linkTo }: { readonly linkTo?: LinkTo } = {}): Page {
  const { nights, cells, changes, overall, warnings } = trend;
  return {
    title: `Trend from ${nights[0]} to ${nights[nights.length - 1]}`,
    facts: [counted(nights.length, "night"), counted(cells.length, "cell")],
    findings: [...trendFindings(trend).map((text) => ({ text })), ...warnings.map((text) => ({ text, warning: true }))],
    sections: [
      { id: "nights", title: "Nights", blocks: nightsTable(trend, linkTo) },
      {
        id: "changes",
        title: "Changes",
        blocks: [
          ...changeTable("From night to night", changes, trend, linkTo),
          ...changeTable("From the first night to the last", nights.length > 2 ? overall : [], trend, linkTo),
        ],
      },
      { id: "cells", title: "Each cell over the nights", blocks: resultFigures(trend) },
      { id: "time", title: "Processor time", blocks: timeFigures(trend) },
    ],
  };
}

export function trendFindings({ nights, changes, overall }: Trend): string[] {
  if (nights.length === 1) return ["There is one night, so nothing is compared yet."];
  const count = (found: readonly Change[]): string => {
    const worse = found.filter(({ verdict }) => verdict === "worse").length;
    return found.length === 0
      ? "no significant change was found in the results"
      : `there ${worse === 1 ? "was" : "were"} ${counted(worse, "regression")} and ${counted(found.length - worse, "improvement")}`;
  };
  const regressions = changes.filter(({ verdict }) => verdict === "worse");
  const night = regressions.at(-1)?.to;
  const latest = regressions.filter(({ to }) => to === night).map((cell) => `${cell.algorithm} on ${cell.problem}`);
  return [
    `Between ${nights[0]} and ${nights[nights.length - 1]}, ${count(overall)}.`,
    ...(nights.length > 2 ? [`From one night to the next, ${count(changes)}.`] : []),
    ...(night === undefined ? [] : [`The latest night with a regression is ${night}: ${listed(latest)}.`]),
  ];
}

function changeTable(title: string, changes: readonly Change[], trend: Trend, linkTo?: LinkTo): Table[] {
  return table({
    id: title,
    title,
    caption: describeGate(trend),
    keys: 3,
    columns: [
      ...["Night", "Configuration", "Problem", "Change"].map((name) => ({ title: name })),
      ...changeColumns.map((name) => numberColumn(name)),
    ],
    rows: changes.map((change) => {
      const values = [change.old.median, change.new.median, change.winProbability, change.pAdjusted, change.new.failed];
      return [
        nightCell(trend, trend.nights.indexOf(change.to), linkTo),
        ...[change.algorithm, change.problem].map((text) => ({ text })),
        { text: change.verdict, tone: change.verdict === "worse" ? "bad" : "good" },
        ...describeChange(change, trend.alpha).map((text, column) => ({ text, value: values[column] ?? undefined })),
      ];
    }),
  });
}
