// What `report` and `analyze` share: a question and analysis options, put to results that are already there.
import { readGrid } from "../../analysis/cells/grid.js";
import { checkMeasure, isFinalValue } from "../../analysis/cells/measure.js";
import { findReference, refuseStrayMaximize, resolveOptions } from "../../analysis/options.js";
import { requireScore } from "../../analysis/scores/index.js";
import { select, type SelectedResults } from "../../analysis/select.js";
import { InputError } from "../../base/errors.js";
import { analysisKeys, type AnalysisOptions, metricOf } from "../../model/analysis-options.js";
import { type Question, questionKeys } from "../../model/question.js";
import type { ResultSet } from "../../model/results.js";

type OneOrMore<Item> = Item | readonly Item[];

export interface AskOptions extends Omit<AnalysisOptions, "at"> {
  /** Keeps the configurations or problems whose labels match. `*` is any text. */
  readonly only?: OneOrMore<string>;
  readonly without?: OneOrMore<string>;
  readonly class?: OneOrMore<string>;
  readonly dimension?: OneOrMore<number>;
  /** `"50%"` or 10000 takes each run as it stood then. A list is the `analysis.at` of a study. */
  readonly at?: Question["at"] | AnalysisOptions["at"];
}

export interface Asked {
  readonly question: Question;
  /** Only those that were given. */
  readonly analysis: AnalysisOptions;
}

/** Checks the options as a study's are. The schemas are slow to load, and most calls give no option. */
export async function readAsked(options: AskOptions): Promise<Asked> {
  const given = (keys: readonly (keyof AskOptions)[], takesList: boolean): object =>
    Object.fromEntries(
      keys
        .filter((key) => options[key] !== undefined && (key !== "at" || Array.isArray(options.at) === takesList))
        .map((key) => [key, options[key]]),
    );
  const [question, analysis] = [given(questionKeys, false), given(analysisKeys, true)];
  if (!isQuestion({ question, analysis })) return { question, analysis };
  const [{ parse }, schemas, { Position }] = await Promise.all([
    import("../../study/schema/parse.js"),
    import("../../study/schema/analysis.js"),
    import("../../study/position.js"),
  ]);
  return {
    question: parse(schemas.question, question, new Position(), "the options"),
    analysis: parse(schemas.analysis, analysis, new Position(), "the options"),
  };
}

/** The part of the results that is asked about, under the options given. It refuses what they cannot answer. */
export function ask(results: ResultSet, { question, analysis: given }: Asked): SelectedResults {
  const part = select(results, question);
  const own = part.analysis ?? {};
  const changesMeasure = given.measure !== undefined && given.measure !== (own.measure ?? "value");
  // The study's `maximize` is said of the study's metric.
  const analysis = { ...own, ...(changesMeasure && { maximize: undefined }), ...given };
  const { measure = "value" } = analysis;
  checkMeasure(part.problems, analysis);
  if (part.question?.cut && (measure === "seconds" || metricOf(measure) !== undefined)) {
    throw new InputError({ at: "at", problem: `${measure} is known only for whole runs, so they cannot be cut.` });
  }
  // A published table is read in the study's own measure.
  const asked = { ...part, analysis, ...(changesMeasure && { published: undefined }) };
  findReference(asked);
  // Only the runs tell whether they have such a measure, and that must be known before anything is written.
  if (!isFinalValue(measure)) readGrid(asked, resolveOptions(analysis));
  if (given.score) requireScore(asked, given.score);
  return asked;
}

export function isQuestion({ question, analysis }: Asked): boolean {
  return Object.keys({ ...question, ...analysis }).length > 0;
}

/** The results of a folder as `report` takes them. An answer gives `command` as the way to make it again. */
export function answerTo(whole: ResultSet, asked: Asked, command: string): SelectedResults {
  const answer = isQuestion(asked) ? { ...ask(whole, asked), provenance: { ...whole.provenance, command } } : whole;
  refuseStrayMaximize(answer.analysis);
  return answer;
}

/** It comes before the question, because a table's names are checked against the whole results. */
export async function withTablesFile<Results extends ResultSet>(results: Results, file?: string): Promise<Results> {
  if (file === undefined) return results;
  const { readTablesFile } = await import("../../study/tables.js");
  return { ...results, ...(await readTablesFile(file, results)) };
}
