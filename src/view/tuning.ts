// The pages of a folder of `tune`, made from the files that it renews every few seconds.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { soFarOf } from "../analysis/so-far.js";
import { InputError, isInputError } from "../base/errors.js";
import { fromJson, isMapping } from "../base/json.js";
import type { Section } from "../report/page/model.js";
import { tunedSettingsFigure } from "../report/served/settings.js";
import { tuningProgress } from "../report/served/so-far.js";
import { fieldPage } from "../report/tune-field.js";
import { tuningPage } from "../report/tune.js";
import { readText } from "../system/text-files.js";
import type { FieldTuning, Tuning } from "../tuning/result.js";
import type { Answer, PageRequest } from "./answer.js";
import type { Folder } from "./folders.js";
import { withRuns } from "./runs.js";

/** Undefined for a tuning of version 0.1, whose document lacks much that a page is made of today. */
export function readTuning({ path }: Folder): Tuning | FieldTuning | undefined {
  const file = join(path, "tuning.json");
  const document = fromJson(readText(file).text);
  if (!isMapping(document) || document.formatVersion !== 1) {
    throw new InputError({ file, problem: "this is not a tuning that can be read.", hint: "Run tune again." });
  }
  return "provisional" in document ? (document as unknown as Tuning | FieldTuning) : undefined;
}

export async function tuningReport(request: PageRequest, tuning: Tuning | FieldTuning): Promise<Answer> {
  const [flag] = request.flags.keys();
  if (flag !== undefined) {
    const hint = "Run its tuned.yaml, and view the folder of that run.";
    throw new InputError({ at: flag, problem: "a tuning takes no question.", hint });
  }
  const studyFile = join(request.folder.path, "tuned.yaml");
  const study = existsSync(studyFile) ? readText(studyFile).text : "";
  const page = "entries" in tuning ? fieldPage(tuning, study) : tuningPage(tuning, study);
  const entries =
    "entries" in tuning ? tuning.entries.filter((entry): entry is Tuning => "settings" in entry) : [tuning];
  const settings: Section = { id: "settings", title: "Settings tried", blocks: entries.flatMap(tunedSettingsFigure) };
  const sections = page.sections.toSpliced(1, 0, settings);
  if (!tuning.provisional) return { page: { ...page, sections } };
  const soFar = await withRuns(request, (results) => Promise.resolve(soFarOf(results))).catch((error: unknown) => {
    // There is no run in runs.csv yet.
    if (!isInputError(error)) throw error;
    return undefined;
  });
  return {
    page: { ...page, sections: [tuningProgress(entries, soFar), ...sections] },
    bar: "entries" in tuning ? undefined : { done: tuning.runsUsed, total: tuning.runs.budget },
  };
}
