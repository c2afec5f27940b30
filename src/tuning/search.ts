import seedrandom from "seedrandom";
import { objectionTo } from "../parameters/space/points.js";
import { sampleSpace } from "../parameters/space/sample.js";
import type { Space, SpacePoint } from "../parameters/space/types.js";
import type { GaussianProcess } from "../stats/gaussian-process.js";
import { defaultPoint } from "./default-point.js";
import { type Candidate, Ledger } from "./ledger.js";
import { findLosers } from "./losers.js";
import { fitModel, positionsOf } from "./model.js";
import { propose } from "./propose.js";
import { type Cutoff, type Entrant, type Evaluate, race } from "./race.js";
import { against, bestOnSameRuns, type Standing, standingsOf, surestOf } from "./standings.js";
import type { Aggregate, RaceRecord, RacingEnd } from "./types.js";

export interface SearchRequest {
  readonly space: Space;
  /** For each training problem, how many runs of one setting can differ: Infinity, unless it is deterministic. */
  readonly distinctRuns: readonly number[];
  readonly seed: number;
  readonly evaluate: Evaluate;
  readonly aggregate: Aggregate;
  readonly cutoff?: Cutoff;
  /** Settings to try first, after the default. */
  readonly start?: readonly SpacePoint[];
}

/** So many runs without a result end the search. */
const mostFruitlessRuns = 20;
/** A space with nothing left to try is raced on at least this many instances before a winner is called. */
const leastDecidingInstances = 20;
const leaderCount = 3;
/** A race has this share of the runs made before it, and at least `leastRaceRuns`. */
const growth = 0.15;
const leastRaceRuns = 4;
/** The share of a race that goes to settings which have run before. */
const furtherShare = 0.3;
/** The share of new settings that carry on the Sobol sample. Without them the report could not say what matters. */
const sampleShare = 0.15;
/** Before so many runs hardly a setting has been repeated, so less proof is asked of one that displaces the default. */
const cautiousFrom = 60;

/**
 * A series of races, each a little larger than the last. The first takes a Sobol sample. Each later one gives further
 * runs to the settings that lead, and first runs to new ones that a model of all runs proposes. No race depends on the
 * budget, which only cuts the series short: so there is an answer after each, and a larger budget repeats no run.
 */
export class Search {
  readonly ledger: Ledger;
  readonly races: RaceRecord[] = [];
  /** The best so far. Before the first race it is the first setting to be tried. */
  leader: Candidate;
  /** Absent if the default is forbidden. */
  readonly untuned: Candidate | undefined;
  private readonly first: readonly Candidate[];
  private readonly random: () => number;
  private model: GaussianProcess | undefined;
  private standings: Standing[] = [];
  private sampled = 0;
  /** Settings draw their runs from the first so many instances. */
  private pool: number;
  private turn = 0;

  constructor(private readonly request: SearchRequest) {
    const { space, distinctRuns, seed, start = [] } = request;
    this.random = seedrandom.alea(`tune ${seed}`);
    this.ledger = new Ledger(distinctRuns, seedrandom.alea(`instances ${seed}`));
    const untuned = defaultPoint(space);
    [this.untuned] = objectionTo(space, untuned) ? [] : this.enter([untuned]);
    this.enter(start);
    if (this.ledger.candidates.length === 0) this.enter(this.sample(1));
    this.first = [...this.ledger.candidates];
    this.leader = this.first[0];
    this.pool = Math.min(this.ledger.instanceCount, Math.max(2, Math.min(distinctRuns.length, 5)));
  }

  /** The latest model's score of a setting. Lower is better. */
  predict(point: SpacePoint): number {
    return this.model?.mean(positionsOf(this.request.space, point)) ?? 0;
  }

  /** Holds races until `runs` are spent or there is nothing left to learn, and calls `afterRace` after each. */
  async run(runs: number, afterRace?: () => Promise<void>): Promise<RacingEnd> {
    const { ledger } = this;
    for (let hasResult = false; ;) {
      const planned = this.races.length === 0 ? this.opening() : this.nextRace(hasResult);
      if (planned.length === 0) return hasResult ? "exhausted" : "failed";
      const entrants = cutTo(planned, runs - ledger.runsUsed);
      const isLast = runsOf(entrants) < runsOf(planned);
      hasResult = (await this.hold(entrants)) || hasResult;
      if (!hasResult && (isLast || ledger.runsUsed >= Math.min(runs, mostFruitlessRuns))) return "failed";
      await afterRace?.();
      if (isLast || ledger.runsUsed >= runs) return "budget";
    }
  }

  private opening(): Entrant[] {
    const first = this.first.map((candidate) => this.entrant(candidate, this.pool));
    // Under capping, the sample waits for the times that will bound it.
    return this.request.cutoff?.caps ? first : [...first, ...this.newcomers(this.sample(this.openingSize))];
  }

  private get openingSize(): number {
    return this.request.space.axes.length + 4;
  }

  private nextRace(hasResult: boolean): Entrant[] {
    const { ledger, model, request, random } = this;
    if (!hasResult || model === undefined || this.sampled < this.openingSize) {
      const sample = this.newcomers(this.sample(this.openingSize));
      if (sample.length > 0 || !hasResult || model === undefined) return sample;
    }
    const size = Math.max(leastRaceRuns, Math.round(growth * ledger.runsUsed));
    const further = this.furtherRuns(Math.round((this.runsDecide ? 1.5 : 1) * furtherShare * size));
    const count = Math.max(1, Math.round((size - runsOf(further)) / this.firstRuns));
    const isKnown = (point: SpacePoint): boolean => ledger.has(point);
    const sampled = Math.floor(sampleShare * count);
    const fresh = propose({
      space: request.space,
      model,
      elites: this.leaders,
      count: count - sampled,
      isKnown,
      random,
    });
    if (fresh.length > 0) return [...further, ...this.newcomers([...fresh, ...this.sample(sampled)])];
    return this.decidingRuns(size);
  }

  private get leaders(): Candidate[] {
    return [...new Set([this.leader, ...this.standings.map(({ candidate }) => candidate)])].slice(0, leaderCount);
  }

  /** A larger search gives each new setting more runs, which keeps the size of the model in bounds. */
  private get firstRuns(): number {
    return Math.min(this.pool, Math.max(1, Math.ceil(this.ledger.runsUsed / 200)));
  }

  /** The leader takes on new instances, and the most promising of the others double their runs to catch up with it. */
  private furtherRuns(runs: number): Entrant[] {
    const { ledger, leader } = this;
    this.pool = Math.min(ledger.instanceCount, Math.max(this.pool, Math.round(Math.sqrt(ledger.runsUsed))));
    const promise = ({ mean, deviation }: Standing): number => mean - deviation / 2;
    const hopefuls = this.standings.toSorted((a, b) => promise(a) - promise(b)).map(({ candidate }) => candidate);
    // Where the runs decide, a rival that is ahead must catch up before the leader moves on, or it never would.
    const isAhead = (rival: Candidate): boolean => against(leader, rival, ledger, this.request.aggregate).gain > 0;
    const ahead = this.runsDecide
      ? this.standings
          .map(({ candidate }) => candidate)
          .filter(isAhead)
          .slice(0, 2)
      : [];
    const entrants: Entrant[] = [];
    let left = runs;
    for (const candidate of new Set([...ahead, leader, ...hopefuls])) {
      const entrant = this.entrant(candidate, Math.min(left, Math.max(candidate.costs.size, 2)));
      if (entrant.instances.length > 0) entrants.push(entrant);
      left -= entrant.instances.length;
    }
    return entrants;
  }

  /** With no new setting left to try, all that are not yet beaten run the same instances. None run once one has won. */
  private decidingRuns(runs: number): Entrant[] {
    const { ledger } = this;
    const contenders = this.standings.map(({ candidate }) => candidate);
    const alive = this.request.aggregate === "mean" ? contenders : unbeaten(contenders, this.leader);
    if (alive.length <= 1 && (this.leader.costs.size >= leastDecidingInstances || contenders.length <= 1)) return [];
    // A mean can hide a rare, very long run, so no test drops a setting under it.
    const racing = alive.length > 1 ? alive : this.leaders.slice(0, 2);
    const least = Math.min(...racing.map(({ costs }) => costs.size));
    const each = Math.ceil(runs / racing.length);
    this.pool = Math.min(ledger.instanceCount, Math.max(this.pool, least + each));
    return racing.map((candidate) => this.entrant(candidate, each)).filter(({ instances }) => instances.length > 0);
  }

  /** Up to `runs` instances of the pool that a setting lacks, on the problems that it has run least. */
  private entrant(candidate: Candidate, runs: number): Entrant {
    const { ledger, pool } = this;
    const visits = new Map<number, number>();
    const visitsOf = (index: number): number => visits.get(ledger.instance(index).problem) ?? 0;
    const visit = (index: number): unknown => visits.set(ledger.instance(index).problem, visitsOf(index) + 1);
    for (const index of candidate.costs.keys()) visit(index);
    // Settings take turns on where to start, so that the model sees every problem in every part of the space.
    const open = Array.from({ length: pool }, (_, step) => (this.turn + step) % pool).filter(
      (index) => !candidate.costs.has(index),
    );
    // The leader's instances come first, since only there can a setting beat it or be capped.
    open.sort((a, b) => Number(this.leader.costs.has(b)) - Number(this.leader.costs.has(a)));
    const instances: number[] = [];
    while (instances.length < runs && open.length > 0) {
      const place = open.reduce((best, index, other) => (visitsOf(index) < visitsOf(open[best]) ? other : best), 0);
      instances.push(...open.splice(place, 1));
      visit(instances[instances.length - 1]);
    }
    this.turn += instances.length;
    return { candidate, instances };
  }

  private newcomers(points: readonly SpacePoint[]): Entrant[] {
    return this.enter(points).map((candidate) => this.entrant(candidate, this.firstRuns));
  }

  private enter(points: readonly SpacePoint[]): Candidate[] {
    return points.flatMap((point) => (this.ledger.has(point) ? [] : this.ledger.enter(point, this.races.length + 1)));
  }

  /** The next points of the Sobol sample, with those before them, which have been entered already. */
  private sample(size: number): SpacePoint[] {
    return sampleSpace(this.request.space, { size: (this.sampled += size) }, this.request.seed);
  }

  private async hold(entrants: readonly Entrant[]): Promise<boolean> {
    const { ledger } = this;
    const { space, evaluate, cutoff, aggregate } = this.request;
    const before = ledger.runsUsed;
    const newSettings = entrants.filter(({ candidate }) => candidate.costs.size === 0).length;
    const leaders = this.races.length === 0 ? [] : this.leaders;
    const hasResult = await race(ledger, entrants, { evaluate, cutoff, leaders });
    this.model = fitModel(space, ledger, aggregate);
    const { contenders } = ledger;
    this.standings = standingsOf(space, this.model, contenders, [this.leader, ...this.first]);
    if (contenders.length > 0) this.leader = this.nextLeader(contenders, this.model);
    const longest = Math.max(...entrants.map(({ instances }) => instances.length));
    const alive = Array.from(
      { length: longest },
      (_, step) => entrants.filter(({ instances }) => instances.length > step).length,
    );
    const runs = ledger.runsUsed - before;
    this.races.push({ settings: entrants.length, newSettings, runs, alive, endedBy: "budget", leader: this.leader.id });
    return hasResult;
  }

  /** The model smooths away a rare long run and an exact best value, so where those count the runs themselves decide. */
  private get runsDecide(): boolean {
    return this.request.aggregate === "mean" || this.ledger.instanceCount < Infinity;
  }

  private nextLeader(contenders: readonly Candidate[], { noise }: GaussianProcess): Candidate {
    const { aggregate } = this.request;
    const caution = Math.min(1, this.ledger.runsUsed / cautiousFrom);
    const surest = surestOf(this.standings, this.untuned, caution * Math.sqrt(noise));
    if (!this.runsDecide) return surest;
    // Several may beat the leader on every run, so each new leader is challenged in its turn.
    const passed = new Set<Candidate>();
    let leader = contenders.includes(this.leader) ? this.leader : surest;
    for (; !passed.has(leader); leader = bestOnSameRuns(leader, this.ledger, aggregate)) passed.add(leader);
    return leader;
  }
}

/** Those that Friedman's test does not find behind the best, on the instances that they share with the leader. */
function unbeaten(contenders: readonly Candidate[], leader: Candidate): Candidate[] {
  return contenders.filter((other) => {
    const shared = [...other.costs.keys()].filter((index) => leader.costs.has(index));
    if (other === leader || shared.length < 2) return true;
    return !findLosers(shared.map((index) => [leader, other].map(({ costs }) => costs.get(index) ?? Infinity)))
      .isLoser[1];
  });
}

function runsOf(entrants: readonly Entrant[]): number {
  return entrants.reduce((total, { instances }) => total + instances.length, 0);
}

function cutTo(entrants: readonly Entrant[], runs: number): Entrant[] {
  let left = runs;
  return entrants.flatMap(({ candidate, instances }) => {
    const kept = instances.slice(0, left);
    left -= kept.length;
    return kept.length === 0 ? [] : { candidate, instances: kept };
  });
}
