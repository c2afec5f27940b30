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

interface Written extends Pick<Answer, "document"> {
  readonly studyText: string;
}

/** Provisional writes of one kind are at least this far apart, and take at most this share of the time. */
const provisional = { milliseconds: 2000, share: 0.03 };

/** Lets a piece of work be done now and then, and the less often the longer it takes. */
class Pace {
  private due = performance.now() + provisional.milliseconds;
  private isFirst = true;

  async ifDue(work: () => Promise<void>): Promise<void> {
    const start = performance.now();
    if (start < this.due) return;
    await work();
    // The first time loads the code, and so says little of the next.
    const pause = (performance.now() - start) / (this.isFirst ? 5 * provisional.share : provisional.share);
    this.due = performance.now() + Math.max(provisional.milliseconds, pause);
    this.isFirst = false;
  }
}

/** Writes a tuning's folder: now and then as it goes, so that even a kill leaves an answer, and at its end. */
export class TuningOutput {
  readonly studyFile: string;
  private readonly paces = { data: new Pace(), page: new Pace() };

  constructor(
    private readonly study: Study,
    private readonly folder: string,
    private readonly hasReport: boolean,
  ) {
    this.studyFile = join(folder, "tuned.yaml");
  }

  /** The page costs far more than the data, so it may lag behind them. LaTeX and the figures' files wait for the end. */
  async writeIfDue(answer: () => Answer): Promise<void> {
    let written: Written | undefined;
    await this.paces.data.ifDue(async () => void (written = await this.writeData(answer())));
    const latest = written;
    if (latest) await this.paces.page.ifDue(() => this.writeReport(latest, true));
  }

  async write(answer: Answer): Promise<void> {
    await this.writeReport(await this.writeData(answer), false);
  }

  private async writeData({ document, winners, results }: Answer): Promise<Written> {
    const { folder } = this;
    // It goes first, because it marks the folder as tune's.
    await replaceFile(join(folder, "tuning.json"), toJson(document));
    const warning = document.provisional ? "# Provisional: the tuning had not ended.\n" : "";
    const studyText = warning + winnerStudy(this.study, winners, folder);
    await replaceFile(this.studyFile, studyText);
    await writeRunsCsv(results, join(folder, "runs.csv"));
    return { document, studyText };
  }

  private async writeReport({ document, studyText }: Written, htmlOnly: boolean): Promise<void> {
    const { folder } = this;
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
