import { diversitySeries } from "../../model/results.js";
import type { Search, SearchContext } from "../../search/algorithm.js";
import type { Population } from "../../search/population.js";
import type { RepairMethod } from "../../search/repair.js";

const none = -1;

/**
 * The food sources of a bee colony. Each bee sees what those before it found. A trial moves only one coordinate,
 * though, so few depend on a recent one, and trials wait to be evaluated together until one does. That gives the same
 * points in the same order as evaluating each at once.
 */
export class Colony {
  readonly sources: Population;
  /** For each source, the trials since it last improved. */
  readonly failures: Int32Array;
  private readonly waiting: Population;
  private readonly mostWaiting: number;
  private readonly sourceOfWaiting: Int32Array;
  /** For each source, the coordinate that its waiting trial moves. */
  private readonly moving: Int32Array;
  private readonly appeal: Float64Array;
  private readonly visited: Int32Array;

  constructor(private readonly context: SearchContext<{ readonly population: number; readonly repair: RepairMethod }>) {
    const { population: size } = context.parameters();
    this.sources = context.members(context.allocate(size));
    this.waiting = context.allocate(size);
    this.waiting.size = 0;
    // Diversity is measured between batches, and has to see the sources as each trial finds them.
    this.mostWaiting = context.isRecorded(diversitySeries) ? 1 : size;
    this.failures = new Int32Array(size);
    this.sourceOfWaiting = new Int32Array(size);
    this.moving = new Int32Array(size).fill(none);
    this.appeal = new Float64Array(size);
    this.visited = new Int32Array(size);
  }

  /** Sends a bee to each source listed. It tries x[i][j] + φ (x[i][j] − x[k][j]), and keeps that if it is better. */
  *explore(visits: Int32Array): Search {
    const { sources, waiting, moving } = this;
    const { random, dimension } = this.context;
    for (let bee = 0; bee < visits.length; bee++) {
      const i = visits[bee];
      const j = random.index(dimension);
      const phi = 2 * random.uniform() - 1;
      const k = random.index(sources.size, i);
      if (moving[i] !== none || moving[k] === j || waiting.size === this.mostWaiting) {
        yield waiting;
        this.settle();
      }
      const own = sources.get(i, j);
      this.propose(i, j, own + phi * (own - sources.get(k, j)));
    }
    yield waiting;
    this.settle();
  }

  /** Passes the sources in turn, and each takes the next onlooker with a chance that grows with its fitness. */
  assignOnlookers(): Int32Array {
    const { sources, appeal, visited } = this;
    const { costs, size } = sources;
    const { random } = this.context;
    const top = fitness(costs[sources.bestIndex()]);
    // The ratio is NaN only where the best cost is infinite.
    for (let i = 0; i < size; i++) appeal[i] = 0.1 + 0.9 * (fitness(costs[i]) / top || 0);
    for (let assigned = 0, i = 0; assigned < size; i = i + 1 === size ? 0 : i + 1) {
      visited[assigned] = i;
      assigned += Number(random.uniform() < appeal[i]);
    }
    return visited;
  }

  /** The first source with the most failures. */
  stalest(): number {
    const { failures } = this;
    let stalest = 0;
    for (let i = 1; i < failures.length; i++) if (failures[i] > failures[stalest]) stalest = i;
    return stalest;
  }

  private propose(source: number, coordinate: number, value: number): void {
    const { sources, waiting } = this;
    const { box, rows, parameters } = this.context;
    const trial = waiting.size++;
    this.sourceOfWaiting[trial] = source;
    this.moving[source] = coordinate;
    waiting.take(trial, sources, source);
    waiting.set(trial, coordinate, value);
    if (value >= box.lower[coordinate] && value <= box.upper[coordinate]) return;
    rows.repair(waiting.member(trial), parameters().repair, sources.member(source));
  }

  private settle(): void {
    const { sources, waiting, failures } = this;
    for (let trial = 0; trial < waiting.size; trial++) {
      const source = this.sourceOfWaiting[trial];
      this.moving[source] = none;
      failures[source]++;
      if (waiting.costs[trial] >= sources.costs[source]) continue;
      sources.take(source, waiting, trial);
      failures[source] = 0;
    }
    waiting.size = 0;
  }
}

function fitness(cost: number): number {
  return cost >= 0 ? 1 / (1 + cost) : 1 - cost;
}
