import type { PastedTable } from "../report/served/parts.js";
import { create, say } from "./dom.js";
import { fetchJson, fetchText, partUrl } from "./requests.js";

export function offerCopies(table: HTMLElement): void {
  const url = (extension: string): string => partUrl(table, `tables/${table.id.slice("table-".length)}.${extension}`);
  const latex = copyButton("Copy as LaTeX", () => ({ "text/plain": fetchText(url("tex")) }));
  const word = copyButton("Copy for a word processor", () => {
    const pasted = fetchJson<PastedTable>(url("json"));
    return { "text/html": pasted.then((found) => found?.html), "text/plain": pasted.then((found) => found?.text) };
  });
  const csv = create("a", { href: url("csv"), download: "" }, "Save as CSV");
  table.append(create("p", { className: "tools" }, latex, " · ", word, " · ", csv));
}

/** Safari lets the clipboard be written only during the click, so it is handed promises. */
function copyButton(text: string, contents: () => Record<string, Promise<string | undefined>>): HTMLElement {
  const copy = async (): Promise<void> => {
    const blobs = Object.entries(contents()).map(([type, content]) => [
      type,
      content.then((found) =>
        found === undefined ? Promise.reject(new Error("no answer")) : new Blob([found], { type }),
      ),
    ]);
    try {
      await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs) as Record<string, Promise<Blob>>)]);
      say("Copied.");
    } catch {
      say("The table could not be copied. The command at the top of the page writes it as a file.");
    }
    setTimeout(say, 3000);
  };
  return create("button", { type: "button", onclick: copy }, text);
}
