import { say } from "./dom.js";

const serverIsGone = "The server does not answer. Start metasweep view again.";

async function request(url: string): Promise<Response | undefined> {
  try {
    return await fetch(url);
  } catch {
    say(serverIsGone);
    return undefined;
  }
}

/** A bad question has a page too, which says what is wrong. */
export async function fetchPage(url: string): Promise<Document | undefined> {
  const response = await request(url);
  if (response === undefined) return undefined;
  const text = await response.text();
  const page = new DOMParser().parseFromString(text, "text/html");
  if (page.querySelector("main[data-parts]")) return page;
  // The folder has gone, or has only a stored page now.
  say(response.ok ? "These results have changed. Load the page again." : text);
  return undefined;
}

export async function fetchText(url: string): Promise<string | undefined> {
  const response = await request(url);
  return response?.ok ? response.text() : undefined;
}

export async function fetchJson<Value>(url: string): Promise<Value | undefined> {
  const text = await fetchText(url);
  return text === undefined ? undefined : (JSON.parse(text) as Value);
}

/** The URL of a chart or a table, of the page as it was when `element` came with it. */
export function partUrl(element: Element, name: string): string {
  return (element.closest<HTMLElement>("[data-parts]")?.dataset.parts ?? "") + encodeURIComponent(name);
}
