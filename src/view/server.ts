// `view` serves the pages that `report` and `trend` write. folders.ts finds what a URL names, pages.ts picks its page from
// results.ts, tuning.ts or nights.ts, and rendering.ts fills the templates. The script of the pages is in src/browser.
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { type Context, Hono } from "hono";
import { InputError, messageOf } from "../base/errors.js";
import { jsonChunks } from "../base/json-chunks.js";
import { packagePath } from "../system/package.js";
import { type Folder, Served } from "./folders.js";
import { Pages } from "./pages.js";
import type { FlagReader } from "./question.js";

export interface Viewer {
  readonly url: string;
  close(): void;
}

const loopback = "127.0.0.1";
/** A bookmark goes on working if the port stays the same. */
const usualPort = 7117;
/** Any port will do, so that a tunnel works. Another name could be a web site's that resolves to this machine. */
const ownHost = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;
/** A question may list hundreds of labels. */
const longestHeader = 1 << 20;

const basePolicy =
  "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; base-uri 'none'";
const policies = {
  own: `${basePolicy}; script-src 'self'; connect-src 'self'; form-action 'self'`,
  // The folder may be anyone's, so a page that is read from it can reach nothing.
  stored: `${basePolicy}; script-src 'unsafe-inline'; sandbox allow-scripts allow-modals`,
};

export async function serveFolder(path: string, readFlags: FlagReader, port?: number): Promise<Viewer> {
  const served = Served.at(path);
  const app = createApp(served, new Pages(served, readFlags));
  const listener = getRequestListener(app.fetch, { overrideGlobalObjects: false });
  const server = createServer(
    { maxHeaderSize: longestHeader },
    (request, response) => void listener(request, response),
  );
  await listen(server, port ?? usualPort).catch((error: unknown) => {
    if (port === undefined) return listen(server, 0);
    throw new InputError({
      at: "--port",
      problem: `${port} cannot be used: ${messageOf(error)}`,
      hint: "Name another, or leave --port out.",
    });
  });
  return {
    url: `http://${loopback}:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

async function listen(server: Server, port: number): Promise<void> {
  await once(server.listen(port, loopback), "listening");
}

function createApp(served: Served, pages: Pages): Hono {
  const scriptFolder = packagePath("dist/browser");
  const scripts = new Map([
    ["report.js", pages.templates.asset("html/script.js")],
    ...readdirSync(scriptFolder)
      .filter((name) => name.endsWith(".js"))
      .map((name) => [name, readFileSync(join(scriptFolder, name), "utf8")] as const),
  ]);
  return new Hono()
    .use(async (context, next) => {
      context.header("Content-Security-Policy", policies.own);
      context.header("Cross-Origin-Resource-Policy", "same-origin");
      context.header("X-Content-Type-Options", "nosniff");
      context.header("Cache-Control", "no-cache");
      if (!ownHost.test(context.req.header("host") ?? ""))
        return context.text(`Open this page as ${loopback} or localhost.\n`, 403);
      if (!["GET", "HEAD"].includes(context.req.method))
        return context.text("This server only reads.\n", 405, { Allow: "GET, HEAD" });
      await next();
    })
    .get("/.scripts/:name", (context) => {
      const script = scripts.get(context.req.param("name"));
      return script === undefined
        ? context.notFound()
        : context.body(script, 200, { "Content-Type": "text/javascript" });
    })
    .get("*", (context) => {
      const { pathname, search } = new URL(context.req.url);
      const names = decodedNames(pathname);
      const folder = names && served.find(names.slice(0, -1));
      if (!names || !folder) return context.notFound();
      if (served.find(names)) return context.redirect(`${pathname}/${search}`);
      return respond(context, { served, pages, folder }, names[names.length - 1]);
    })
    .notFound((context) => context.text("There is no such page. The results are at /\n", 404))
    .onError((error, context) => {
      console.error("internal error:", error);
      return context.text(`This page could not be made: ${error.message}\n`, 500);
    });
}

function decodedNames(pathname: string): string[] | undefined {
  try {
    return pathname.slice(1).split("/").map(decodeURIComponent);
  } catch {
    return undefined;
  }
}

async function respond(
  context: Context,
  { served, pages, folder }: { served: Served; pages: Pages; folder: Folder },
  name: string,
): Promise<Response> {
  if (name === "state.json") return context.json(served.stateOf(folder));
  const query = new URL(context.req.url).searchParams;
  const [stamp, partName] = ["stamp", "part"].map((key) => query.get(key) ?? undefined);
  for (const key of ["stamp", "part"]) query.delete(key);
  const isAnalysis = name === "analysis.json" && folder.maker !== undefined;
  const shown = await pages.find(folder, isAnalysis ? "" : name, query, stamp);
  if (shown === undefined) {
    const file = join(folder.path, "report.html");
    if (!["", "report.html"].includes(name) || !folder.maker || !existsSync(file)) return context.notFound();
    return context.html(readFileSync(file, "utf8"), 200, { "Content-Security-Policy": policies.stored });
  }
  const { rendering, frame } = shown;
  const { mistake, analysis } = rendering.answer;
  if (isAnalysis) {
    if (mistake !== undefined) return context.json({ error: mistake }, 400);
    return analysis
      ? context.body([...jsonChunks(analysis)].join(""), 200, { "Content-Type": "application/json" })
      : context.notFound();
  }
  if (partName === undefined) return context.html(rendering.html(frame), mistake === undefined ? 200 : 400);
  const part = await rendering.part(partName);
  if (part === undefined) return context.notFound();
  if (part.file) context.header("Content-Disposition", `attachment; filename="${part.file}"`);
  return context.body(typeof part.body === "string" ? part.body : new Uint8Array(part.body), 200, {
    "Content-Type": part.type,
  });
}
