import { expect, test, vi } from "vitest";
import { taskKey } from "../../src/study/identity.js";
import { loadStudy } from "../../src/study/load.js";
import { makeTask } from "../../src/study/tasks.js";

// That no file of the command is tracked.
vi.spyOn(console, "error").mockImplementation(() => undefined);

const choice = (...values) => ({ type: "choice", values, default: values[0] });
const parameters = { a: choice("", "--a"), b: choice("", "-b"), mode: choice("", "fast"), shift: choice("", "-1") };

async function taskOf(words, settings = {}) {
  const algorithms = [{ command: ["echo", ...words.split(" ")], parameters }];
  const study = await loadStudy({ problems: [{ external: "p" }], algorithms });
  return makeTask(study.algorithms[0], settings, study.problems[0]);
}

test.each([
  ["{seed} {a}", {}, "{seed}"],
  ["{a} {b} --seed {seed}", { b: "-b" }, "{b} --seed {seed}"],
  ["{a} {b} {seed}", { b: "-b" }, "{a} {b} {seed}"],
  ["{mode} --seed {seed} {shift}", {}, "{mode} --seed {seed} {shift}"],
  ["--with={a}", {}, "--with={a}"],
])("of %s with %j, a program gets %s", async (words, settings, kept) => {
  expect((await taskOf(words, settings)).algorithm.command.slice(1).join(" ")).toBe(kept);
});

test("a trial keeps the key that version 0.1 gave it only if its program gets the same arguments", async () => {
  const keyOf = async (...task) => taskKey(await taskOf(...task));
  expect(await keyOf("{mode} {a} {seed}")).toBe("c0895ea59c862fef2cc3edca0c0ab85d");
  expect(await keyOf("{seed} {a}", { a: "--a" })).toBe("9a71a03a4a214a01c7ba1f72ccd9be77");
  expect(await keyOf("{seed} {a}")).not.toBe("6aef1cee673590c5a8df65dca229f06c");
});
