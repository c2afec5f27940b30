import { isAbsolute, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type Trend, trendOf } from "../analysis/nightly/trend.js";
import { toJson } from "../base/json.js";
import { writePage } from "../report/page/write.js";
import { printable } from "../report/text.js";
import { trendFindings, trendPage } from "../report/trend.js";
import { isFile, replaceFile } from "../system/files.js";
import { nightNames } from "./shared/nights.js";
import { checkOutputFolder } from "./shared/output-folder.js";
import { readSnapshots } from "./shared/read-snapshots.js";

/** Writes trend.html and trend.json for result folders that are given oldest first. */
export async function drawTrend(
  directories: readonly string[],
  out: string,
): Promise<{ trend: Trend; summary: string; warnings: string[] }> {
  const names = nightNames(directories);
  checkOutputFolder(out, "trend");
  const trend = trendOf(await readSnapshots(directories, names));
  const linkTo = (night: number): string | undefined => linkFrom(out, join(directories[night], "report.html"));
  await writePage(trendPage(trend, { linkTo }), out, { name: "trend", htmlOnly: true });
  await replaceFile(join(out, "trend.json"), toJson(trend));
  const lines = [...trendFindings(trend), `Wrote ${join(out, "trend.html")}`];
  return { trend, summary: `${lines.map(printable).join("\n")}\n`, warnings: trend.warnings.map(printable) };
}

/** It is relative, so that it still leads there when the page and the nights are moved or served together. */
function linkFrom(folder: string, file: string): string | undefined {
  if (!isFile(file)) return undefined;
  const path = relative(folder, file);
  // On Windows, no relative path leads to another drive.
  return isAbsolute(path) ? pathToFileURL(path).href : path.split(sep).map(encodeURIComponent).join("/");
}
