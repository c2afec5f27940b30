import { once } from "node:events";
import { request } from "node:http";
import { onTestFinished } from "vitest";
import { startCli } from "./cli.js";

/** Serves a folder until `stop` is called, which by default is when the test ends. */
export async function startView(folder, { cwd = undefined, until = onTestFinished } = {}) {
  const server = startCli(["view", folder, "--port", "0"], { cwd });
  const stop = () => (server.child.kill(), server.done);
  until(stop);
  await Promise.race([
    once(server.child.stdout, "data"),
    server.done.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ]);
  const url = server.output.stdout.split("\n")[0];
  return { ...server, url, stop, get: (path, options = {}) => get(url, path, options) };
}

/** Unlike fetch, it sends the path and the Host header exactly as given. */
function get(url, path, options) {
  const { hostname, port } = new URL(url);
  return new Promise((resolve, reject) => {
    const sent = request({ hostname, port, path, ...options }, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      resolve({ status: response.statusCode, headers: response.headers, bytes, text: bytes.toString() });
    });
    sent.on("error", reject).end();
  });
}

/** It makes only as many evaluations as the file `allowed` says, so a test decides how far a sweep gets. The third fails. */
export const gatedProblem = `
import { existsSync, appendFileSync, readFileSync } from "node:fs";
const here = (name) => new URL(name, import.meta.url);
export default {
  dimension: 2,
  bounds: [-5, 5],
  evaluate(x) {
    const allowed = () => Number(readFileSync(here("allowed"), "utf8"));
    const made = () => (existsSync(here("made")) ? readFileSync(here("made")).length : 0);
    const sleep = (milliseconds) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
    while (made() >= allowed()) sleep(50);
    // Quick trials travel together, and the gate would hold back those that are done.
    if (allowed() < 1000) sleep(300);
    appendFileSync(here("made"), ".");
    if (made() === 3) throw new Error("the <b>licence</b> server is down");
    return x[0] ** 2 + x[1] ** 2;
  },
};
`;
