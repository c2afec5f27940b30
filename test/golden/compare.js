import { readFileSync } from "node:fs";

export const recordFile = new URL("../fixtures/golden.json", import.meta.url);

export function readRecord(file = recordFile) {
  return JSON.parse(readFileSync(file, "utf8"));
}

/**
 * `unrevised` are the entries whose results changed with no rise in revision, and `unrecorded` those of which the
 * record is merely out of date. Results are compared bit for bit where `Math` rounds as it did for the record.
 */
export function compare(recorded, current) {
  const agree = ([oldDigest, oldFigure], [digest, figure]) =>
    recorded.math === current.math ? oldDigest === digest : Math.abs(figure - oldFigure) <= 1e-9 * Math.abs(oldFigure);
  const unrevised = [];
  const unrecorded = Object.keys(recorded.entries).filter((name) => !(name in current.entries));
  for (const [name, { revision, cases }] of Object.entries(current.entries)) {
    const old = recorded.entries[name];
    if (old === undefined || revision > old.revision) {
      unrecorded.push(name);
      continue;
    }
    const labels = Object.keys(cases);
    const changed = labels.some((label) => label in old.cases && !agree(old.cases[label], cases[label]));
    if (changed || revision < old.revision) unrevised.push(name);
    else if (labels.join() !== Object.keys(old.cases).join()) unrecorded.push(name);
  }
  return { unrevised, unrecorded };
}
