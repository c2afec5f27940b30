import { describeDuration } from "../base/duration.js";
import { grouped } from "../base/wording.js";
import type { Progress } from "../engine/dispatch/run-pending.js";
import { printable, printableLines } from "../report/text.js";

const widestBar = 30;
/** A log gets a line after 5 seconds, then ever more seldom, but at least every 5 minutes. */
const logPause = { first: 5, growth: 1.5, longest: 300 };
const clearLine = "\r\u001b[2K";

/** Shows progress on standard error: one line with a bar on a terminal, and plain lines in a log. */
export class ProgressDisplay {
  private readonly isTerminal = process.stderr.isTTY && process.env.TERM !== "dumb";
  private lastLogged = performance.now();
  private pause = logPause.first;
  private isBarShown = false;
  private hint: { readonly text: string; readonly due: number } | undefined;

  update(progress: Progress): void {
    if (progress.done >= progress.total) return this.end();
    if (this.hint && performance.now() >= this.hint.due) {
      this.end();
      process.stderr.write(`${printable(this.hint.text)}\n`);
      this.hint = undefined;
    }
    if (this.isTerminal) return this.draw(progress);
    if (performance.now() - this.lastLogged < 1000 * this.pause) return;
    this.lastLogged = performance.now();
    this.pause = Math.min(this.pause * logPause.growth, logPause.longest);
    process.stderr.write(`${describe(progress)}\n`);
  }

  /** A line that is worth showing only if the work lasts. */
  hintLater(text: string): void {
    this.hint = { text, due: performance.now() + 1000 * (this.isTerminal ? 1 : logPause.first) };
  }

  notice(text: string): void {
    this.end();
    process.stderr.write(`warning: ${printableLines(text).join("\n  ")}\n`);
  }

  /** Takes the bar away. */
  end(): void {
    if (this.isBarShown) process.stderr.write(clearLine);
    this.isBarShown = false;
  }

  private draw(progress: Progress): void {
    // A line that wrapped could not be drawn over.
    const columns = (process.stderr.columns || 80) - 1;
    const width = Math.min(widestBar, Math.max(0, columns - 56));
    const filled = Math.floor((width * progress.done) / progress.total);
    const line = `${"█".repeat(filled)}${"░".repeat(width - filled)} ${describe(progress)}`.trimStart();
    process.stderr.write(`${clearLine}${line.slice(0, columns)}`);
    this.isBarShown = true;
  }
}

function describe({ done, total, failed, secondsLeft }: Progress): string {
  return [
    `${Math.floor((100 * done) / total)}%`,
    `${grouped(done)} of ${grouped(total)} trials`,
    ...(failed > 0 ? [`${grouped(failed)} failed`] : []),
    ...(secondsLeft ? [`${describeDuration(Math.ceil(secondsLeft))} left`] : []),
  ].join(", ");
}
