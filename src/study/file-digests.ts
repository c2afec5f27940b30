import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import type { ResultsInfo } from "../model/results.js";
import type { Study } from "./types.js";

/** It only has to tell a file from its own earlier self, and a study may have thousands of inputs. */
const digestLength = 16;

/** The files that a study's modules and commands consist of, with their imports and inputs. */
export function fileDigests({ directory, algorithms, problems }: Study): NonNullable<ResultsInfo["files"]> {
  const specs = [...algorithms, ...problems.flatMap(({ instances }) => instances)].map(({ spec }) => spec);
  const files = new Map(
    [...new Set(specs)].flatMap((spec) => ("files" in spec ? spec.files.map((file) => [file.path, file.digest]) : [])),
  );
  if (files.size === 0) return {};
  // Imports are known by their real paths, while the study's folder may have been reached through a link.
  const folders = [directory, realpathSync(directory)];
  const entries = Array.from(files, ([path, digest]) => {
    const [direct, real] = folders.map((folder) => relative(folder, path).replaceAll(sep, "/"));
    return [real.length < direct.length ? real : direct, digest.slice(0, digestLength)] as const;
  });
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
}
