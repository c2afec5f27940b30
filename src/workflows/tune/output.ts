import { join } from "node:path";
import { toJson } from "../../base/json.js";
import { writeRunsCsv } from "../../formats/runs-csv.js";
import type { ResultSet } from "../../model/results.js";
import type { Study } from "../../study/types.js";
import { replaceFile } from "../../system/files.js";
import { FileList } from "../../system/written-files.js";
import type { FieldTuning, Tuning } from "../../tuning/result.js";
import { removeReport } from "../shared/output-folder.js";
import { type Winner, winnerStudy } from "./winner-study.js";

/** All that a tuning's folder is made from, at one moment. */
export interface Answer<Document extends Tuning | FieldTuning = Tuning | FieldTuning> {
  readonly document: Document;
  readonly winners: readonly Winner[];
  readonly results: ResultSet;
}

/** Provisional answers are at least this far apart, and take at most this share of the time. */
const provisional = { milliseconds: 2000, share: 0.05 };

/** Writes a tuning's folder: now and then as it goes, so that even a kill leaves an answer, and at its end. */
export class TuningOutput {
  readonly studyFile: string;
  private due = performance.now() + provisional.milliseconds;

  constructor(
    private readonly study: Study,
    private readonly folder: string,
    private readonly hasReport: boolean,
  ) {
    this.studyFile = join(folder, "tuned.yaml");
  }

  async writeIfDue(answer: () => Answer): Promise<void> {
    const start = performance.now();
    if (start < this.due) return;
    await this.write(answer(), true);
    this.due = start + Math.max(provisional.milliseconds, (performance.now() - start) / provisional.share);
  }

  /** @param htmlOnly Leaves out LaTeX and the figures' own files, which take most of the time. */
  async write({ document, winners, results }: Answer, htmlOnly = false): Promise<void> {
    const { folder } = this;
    // It goes first, because it marks the folder as tune's.
    await replaceFile(join(folder, "tuning.json"), toJson(document));
    const warning = document.provisional ? "# Provisional: the tuning had not ended.\n" : "";
    const studyText = warning + winnerStudy(this.study, winners, folder);
    await replaceFile(this.studyFile, studyText);
    await writeRunsCsv(results, join(folder, "runs.csv"));
    if (!this.hasReport) return removeReport(folder);
    const [{ tuningPage }, { fieldPage }, { writePage }] = await Promise.all([
      import("../../report/tune.js"),
      import("../../report/tune-field.js"),
      import("../../report/page/write.js"),
    ]);
    const page = "entries" in document ? fieldPage(document, studyText) : tuningPage(document, studyText);
    await writePage(page, folder, { htmlOnly });
    // Without a list, the next page would take a user's file in figures/ for its own.
    if (htmlOnly) await new FileList(folder, "report").save(["report.html"]);
  }
}
