import { dirname, join } from "node:path";
import { InputError } from "../../base/errors.js";
import { commandLine } from "../../base/shell.js";
import type { ResultsInfo } from "../../model/results.js";
import { storeAt, type StoredStudy, storeIn } from "../../store/store.js";
import { fileDigests } from "../../study/file-digests.js";
import { loadStudy } from "../../study/load.js";
import { layOut, planStudy } from "../../study/plan.js";
import type { Plan, Study } from "../../study/types.js";
import { originOf } from "../shared/origin.js";
import { checkIsFolder, checkOutputFolder, defaultFolder, folderName } from "../shared/output-folder.js";
import { checkTemplates } from "../shared/publish.js";
import type { RunOptions } from "./types.js";

/** A study that is known to be sound, and where its results go. */
export interface PreparedStudy extends StoredStudy {
  readonly plan: Plan;
  readonly out: string;
  /** The file that trials are looked up in and saved to. */
  readonly storeFile: string;
  readonly trialTimeLimit?: number;
}

/** Reads and checks everything that a run depends on. It writes nothing. */
export async function prepareStudies(
  sources: readonly (string | object)[],
  options: RunOptions,
): Promise<PreparedStudy[]> {
  await checkTemplates(options.templates);
  const prepared: PreparedStudy[] = [];
  for (const source of sources) {
    const study = await loadStudy(source, { runs: options.runs, seed: options.seed });
    const out = outputFolder(study.name, options, sources.length > 1);
    if (prepared.some((other) => other.out.toLowerCase() === out.toLowerCase())) {
      const problem = `two of the studies would write to ${out}.`;
      throw new InputError({ file: study.source?.file, problem, hint: "Give each study a name of its own." });
    }
    const storeFile = options.store === undefined ? storeIn(out) : storeAt(options.store);
    checkOutputFolder(out, "run", { report: options.report !== false && options.shard === undefined });
    checkIsFolder(dirname(storeFile));
    const plan = planStudy(study, commandFor(study, options));
    const trialTimeLimit = options.trialTimeLimit ?? study.trialTimeLimit;
    const origin = await originOf(study.directory);
    // A queue's trials are computed elsewhere.
    const machine = options.queue === undefined ? origin.machine : undefined;
    const provenance = { ...plan.info.provenance, ...origin, machine };
    const planned = { ...plan.info, files: fileDigests(study), provenance };
    const info = await withTables(await withPublishedTable(planned, study), study);
    prepared.push({ plan, info, layout: layOut(plan), out, storeFile, trialTimeLimit });
  }
  return prepared;
}

function outputFolder(name: string, { out, shard }: RunOptions, isOneOfSeveral: boolean): string {
  if (out !== undefined) return isOneOfSeveral ? join(out, folderName(name)) : out;
  return join(defaultFolder("run", name), shard ? `shard-${shard.index}-of-${shard.count}` : "");
}

/** The command that gives the same results. It leaves out the flags that change none, and so any password too. */
function commandFor({ source }: Study, { runs, seed, trialTimeLimit }: RunOptions): string {
  const options = { runs, seed, trialTimeLimit };
  return source ? commandLine(["run", source.file], options) : `runStudy(study, ${JSON.stringify(options)})`;
}

async function withPublishedTable(planned: ResultsInfo, { published, tables }: Study): Promise<ResultsInfo> {
  if (published === undefined) return planned;
  const { readPublishedTable } = await import("../../formats/published.js");
  const { checkPublishedTable } = await import("../../analysis/replication/index.js");
  const info = { ...planned, published: readPublishedTable(published.file, published) };
  checkPublishedTable(info, published.file, { hasTables: tables !== undefined });
  return info;
}

async function withTables(info: ResultsInfo, { tables }: Study): Promise<ResultsInfo> {
  if (tables === undefined) return info;
  const { plannedTables } = await import("../../study/tables.js");
  return { ...info, tables: plannedTables(tables.declared, info, tables.position) };
}
