import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { describeDuration, parseDuration } from "../../src/base/duration.js";
import { OnDemandRunner } from "../../src/engine/dispatch/on-demand.js";
import { PendingTrials } from "../../src/engine/dispatch/pending-trials.js";
import { runPending } from "../../src/engine/dispatch/run-pending.js";
import { performTrial } from "../../src/engine/perform-trial.js";
import { coverageOf } from "../../src/store/coverage.js";
import { packFailure, packOutcome } from "../../src/store/packing.js";
import { Store } from "../../src/store/store.js";
import { loadStudy } from "../../src/study/load.js";
import { layOut, planStudy } from "../../src/study/plan.js";
import { scratchFolder } from "../support/cli.js";
import { smallStudy } from "../support/runs.js";

const planOf = async (changes) => planStudy(await loadStudy(smallStudy(changes)), "");

/** Works through a study on a runner that computes nothing, and gives the chunks that it was sent. */
async function rehearse(changes, outcomeOf, { deadline = undefined, mostAnswered = Infinity } = {}) {
  const plan = await planOf(changes);
  const study = { info: plan.info, layout: layOut(plan) };
  const store = Store.forWriting(join(scratchFolder(), "results.db"));
  onTestFinished(() => store.close());
  const chunks = [];
  const notices = [];
  const run = async ({ tasks, trials }) => {
    const answered = trials.slice(0, mostAnswered).map(({ task, seed }) => ({ ...tasks[task], seed }));
    chunks.push(answered);
    return answered.map(outcomeOf);
  };
  const pendingTrials = new PendingTrials(plan, study.layout, coverageOf(store, study), {});
  const runner = { capacity: 2, chunkSeconds: 0.04, run };
  await runPending([{ pendingTrials, stores: [store] }], runner, { deadline, onNotice: (text) => notices.push(text) });
  return { chunks, notices, plan, coverage: coverageOf(store, study) };
}

const taking = (seconds) => packOutcome({ status: "ok", value: 0, seconds });
const isSlow = ({ params, problem }) => params.F === 0.9 && problem.name === "bbob-f8";
const oneSlowCell = (task) => taking(isSlow(task) ? 5 : 0.001);

test("short trials travel together, long ones alone, and each is sent once", async () => {
  const short = await rehearse({ runs: 500 }, () => taking(0.001));
  expect(Math.max(...short.chunks.map((chunk) => chunk.length))).toBeOneOf([39, 40]);
  expect([short.chunks.flat().length, short.coverage.stored]).toEqual([2000, 2000]);
  const mixed = await rehearse({ runs: 50 }, oneSlowCell);
  expect(mixed.chunks.filter((chunk) => chunk.some(isSlow)).map((chunk) => chunk.length)).toEqual(Array(50).fill(1));
});

test("trials that a chunk had no time for are sent again", async () => {
  const { chunks, coverage } = await rehearse({ runs: 100 }, () => taking(0.001), { mostAnswered: 3 });
  expect([chunks.flat().length, coverage.stored]).toEqual([400, 400]);
});

test("long trials are not left for last", async () => {
  const { chunks } = await rehearse({ runs: 20 }, oneSlowCell);
  expect(chunks.flat().slice(-12).filter(isSlow)).toEqual([]);
});

test("under a time limit, no cell is ever more than one run ahead of another", async () => {
  const { chunks, plan } = await rehearse({ runs: 20 }, oneSlowCell, { deadline: Infinity });
  const runOf = ({ seed }) => [...Array(20).keys()].find((run) => [0, 1].some((p) => plan.seed(p, run + 1) === seed));
  expect(chunks.flat().map(runOf)).toEqual(Array.from({ length: 80 }, (_, index) => Math.floor(index / 4)));
});

test("a configuration whose first trials fail alike is announced once; scattered failures are not", async () => {
  const broken = await rehearse({}, ({ params, seed }) => (params.F === 0.9 ? packFailure(`bad ${seed}`) : taking(1)));
  expect(broken.notices).toEqual([expect.stringMatching(/^the first 3 trials of de F=0.9 all failed alike: bad \d+$/)]);
  let count = 0;
  expect((await rehearse({ runs: 9 }, () => (++count % 5 === 0 ? packFailure("bad") : taking(1)))).notices).toEqual([]);
});

test("shards are disjoint, cover the study, and differ in size by at most one", async () => {
  const plan = await planOf({ runs: 5 });
  const study = { info: plan.info, layout: layOut(plan) };
  const shards = [1, 2, 3].map((index) => coverageOf(undefined, study, { index, count: 3 }));
  expect(shards.map(({ total }) => total)).toEqual([7, 7, 6]);
  const owners = shards[0].states.map((_, trial) => shards.filter(({ states }) => states[trial] === 0).length);
  expect([...owners]).toEqual(Array(20).fill(1));
});

test("the runner runs a trial once, takes new ones as it goes, and reuses them after a stop", async () => {
  const plan = await planOf({});
  const store = join(scratchFolder(), "results.db");
  const [first, second, third] = [1, 2, 3].map((run) => plan.trial(0, 0, run));
  const runner = new OnDemandRunner({ store, workers: 1 });
  const outcomes = await Promise.all([runner.run(first).then(() => runner.run(second)), runner.run(first)]);
  await runner.close();
  expect(outcomes[0]).toEqual({
    ...(await performTrial(second)),
    seconds: expect.any(Number),
    processorSeconds: expect.any(Number),
  });
  expect(runner.counts).toEqual({ executed: 2, reused: 1, failed: 0 });

  const late = new OnDemandRunner({ store, workers: 1, timeLimit: 0 });
  onTestFinished(() => late.close());
  expect(await late.run(first)).toEqual(outcomes[1]);
  await expect(late.run(third)).rejects.toMatchObject({ name: "Stopped", reason: "time-limit" });
});

test("lengths of time are read and written as people write them", () => {
  expect(["90", "90s", "1.5m", "1h30m", "6 H", "2d", "250ms"].map(parseDuration)).toEqual([
    90, 90, 90, 5400, 21_600, 172_800, 0.25,
  ]);
  expect(["", "h", "-1s", "6 hours", "1h30", "1e3"].map(parseDuration)).toEqual(Array(6).fill(undefined));
  const described = [0.25, 1.26, 59.6, 3599.6, 5400, 90_000].map(describeDuration);
  expect(described).toEqual(["250ms", "1.3s", "1m", "1h", "1h 30m", "1d 1h"]);
});
