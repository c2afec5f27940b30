import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { findProgram } from "./programs.js";

const executablePath = findProgram(["chromium", "chromium-browser", "google-chrome"], "browser tests");

export const hasBrowser = executablePath !== undefined;

/** Opens a file in Chromium until the test ends. `complaints` gathers errors, dialogs and requests for anything else. */
export async function openPage(file, options = {}) {
  const url = pathToFileURL(file).href;
  return open(url, (requested) => requested === url, { offline: true, ...options });
}

/** The same for a page of `view`, which may ask its own server for more. */
export function openServed(url, options = {}) {
  const permissions = ["clipboard-read", "clipboard-write"];
  return open(url, (requested) => new URL(requested).origin === new URL(url).origin, { permissions, ...options });
}

async function open(url, isAllowed, options) {
  const args = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"];
  const browser = await chromium.launch({ executablePath, args });
  onTestFinished(() => browser.close());
  const page = await browser.newPage(options);
  const complaints = [];
  page.on("console", (message) => complaints.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => complaints.push(`error: ${error.message}`));
  page.on("request", (request) => !isAllowed(request.url()) && complaints.push(`request: ${request.url()}`));
  page.on("dialog", (dialog) => {
    complaints.push(`dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  await page.goto(url);
  return { page, complaints };
}
