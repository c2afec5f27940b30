// The pages of a folder of folders: their list, and the trend of a study that was run into several.
import { type Snapshot, takeSnapshot } from "../analysis/nightly/snapshot.js";
import { type Trend, trendOf } from "../analysis/nightly/trend.js";
import { InputError, isInputError } from "../base/errors.js";
import { groupBy } from "../base/group-by.js";
import { canonicalJson } from "../base/json.js";
import { commandLine } from "../base/shell.js";
import { listed } from "../base/wording.js";
import type { AnalysisOptions } from "../model/analysis-options.js";
import { type ListedFolder, listPage } from "../report/served/list.js";
import { trendPage } from "../report/trend.js";
import { describeMachineFault } from "../system/machine-faults.js";
import { withFolder } from "../workflows/shared/nights.js";
import type { Answer, PageRequest } from "./answer.js";
import type { Folder, Served } from "./folders.js";

interface Night extends ListedFolder {
  readonly folder: Folder;
  readonly study: string;
  readonly snapshot: Snapshot;
}

interface Series {
  readonly study: string;
  /** Oldest first. */
  readonly nights: readonly Night[];
  readonly trend: Trend;
}

/** The shards of one run have one study, but are no nights. */
const shardName = /^shard-\d+-of-\d+$/;

export class Nights {
  /** By folder and by how it was measured. A finished night is read once. */
  private readonly read = new Map<string, { stamp: string; study: string; snapshot: Snapshot }>();

  constructor(private readonly served: Served) {}

  async list({ folder, flags }: PageRequest): Promise<Answer> {
    const [at] = flags.keys();
    if (at !== undefined)
      throw new InputError({
        at,
        problem: "a question is asked of one folder of results, and this is a list of them.",
      });
    const { series, others } = await this.sort(folder);
    const linked = series.map((each) => ({
      ...each,
      href: `trend.html?${new URLSearchParams({ study: each.study }).toString()}`,
    }));
    return { page: listPage(folder.path, linked, others) };
  }

  async trend({ folder, flags }: PageRequest): Promise<Answer> {
    const { series } = await this.sort(folder);
    const [wanted = series.at(0)?.study] = flags.get("study") ?? [];
    const found = series.find(({ study }) => study === wanted);
    if (found === undefined) {
      const hint =
        series.length > 0 ? `There is one for ${listed(series.map(({ study }) => `"${study}"`))}.` : undefined;
      throw new InputError({ problem: "a trend needs a study that was run into two or more of these folders.", hint });
    }
    const { trend, nights } = found;
    return {
      page: trendPage(trend, { linkTo: (night) => nights[night].href }),
      command: commandLine(["trend", ...nights.map((night) => night.folder.path)]),
    };
  }

  private async sort(parent: Folder): Promise<{ series: Series[]; others: ListedFolder[] }> {
    const all: (Night | ListedFolder)[] = [];
    for (const folder of this.served.resultsUnder(parent)) all.push(await this.describe(folder, parent));
    const nights = all
      .filter((each) => "folder" in each)
      .filter(({ folder }) => !shardName.test(folder.names.at(-1) ?? ""));
    const series: Series[] = [];
    for (const [study, found] of groupBy(nights, (night) => night.study)) {
      if (found.length > 1) series.push(await this.seriesOf(study, found));
    }
    const inSeries = new Set<ListedFolder>(series.flatMap((each) => each.nights));
    return { series, others: all.filter((each) => !inSeries.has(each)) };
  }

  private async describe(folder: Folder, parent: Folder): Promise<Night | ListedFolder> {
    const names = folder.names.slice(parent.names.length);
    const { isRunning } = this.served.stateOf(folder);
    const entry = {
      name: names.join("/"),
      href: `./${names.map(encodeURIComponent).join("/")}/`,
      maker: folder.maker ?? "",
      isRunning,
    };
    if (folder.maker === "tune" || folder.maker === "audit") return entry;
    try {
      return { ...entry, folder, ...(await this.snapshotOf(folder)) };
    } catch (error) {
      const fault = isInputError(error) ? error.details.problem : describeMachineFault(error);
      if (fault === undefined) throw error;
      return isRunning ? entry : { ...entry, fault };
    }
  }

  /** As in `trend`, all nights are measured by the options of the last. Without dates, their names give the order. */
  private async seriesOf(study: string, found: readonly Night[]): Promise<Series> {
    const dateOf = ({ snapshot }: Night): number => Date.parse(snapshot.origin.date ?? "");
    const nights = found.map(dateOf).some(Number.isNaN) ? found : found.toSorted((a, b) => dateOf(a) - dateOf(b));
    const { options } = nights[nights.length - 1].snapshot;
    const snapshots: Snapshot[] = [];
    for (const { name, folder, snapshot: own } of nights) {
      const isAlike = canonicalJson(own.options) === canonicalJson(options);
      snapshots.push({ ...(isAlike ? own : await this.measuredAgain(folder, options, own)), name });
    }
    return { study, nights, trend: trendOf(snapshots) };
  }

  /** A night that cannot have that measure keeps its own, and the trend says that it is not compared. */
  private async measuredAgain(folder: Folder, options: AnalysisOptions, own: Snapshot): Promise<Snapshot> {
    try {
      return (await this.snapshotOf(folder, options)).snapshot;
    } catch (error) {
      if (isInputError(error)) return own;
      throw error;
    }
  }

  private async snapshotOf(folder: Folder, options?: AnalysisOptions): Promise<{ study: string; snapshot: Snapshot }> {
    const key = canonicalJson([folder.path, options ?? null]);
    const { stamp } = this.served.stateOf(folder);
    const known = this.read.get(key);
    if (known?.stamp === stamp) return known;
    const found = await withFolder(folder.path, (results) => ({
      stamp,
      study: results.name,
      snapshot: takeSnapshot(folder.path, results, options ?? results.analysis),
    }));
    this.read.set(key, found);
    return found;
  }
}
