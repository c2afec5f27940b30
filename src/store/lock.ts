import { randomUUID } from "node:crypto";
import { closeSync, existsSync, openSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { EnvironmentError } from "../base/errors.js";
import { Connection, sqliteCode } from "./connection.js";
import { withoutLocks } from "./faults.js";

/** Long enough for two runs that start together to settle which of them goes ahead. */
const waitMilliseconds = 200;

/**
 * Makes this process the one writer of a store, and gives the function that lets go. The lock is an exclusive
 * transaction on an empty file beside the store, so the system frees it however the process ends, and readers of the
 * store never meet it.
 */
export function lockStore(file: string, shownAs: string): () => void {
  const lockFile = `${file}-lock`;
  const identity = (): bigint | undefined => statSync(lockFile, { bigint: true, throwIfNoEntry: false })?.ino;
  for (;;) {
    // Closing any descriptor of a file drops the process's locks on it, so one that exists is not opened here.
    if (!existsSync(lockFile)) closeSync(openSync(lockFile, "a"));
    const before = identity();
    const connection = takeLock(lockFile, shownAs);
    if (before !== undefined && before === identity()) {
      return () => {
        // Windows cannot remove an open file; there it stays, which is harmless.
        if (process.platform !== "win32") rmSync(lockFile, { force: true });
        connection.close();
      };
    }
    // The last writer removed the file as it left, so this lock is on a file that nobody else can see.
    connection.close();
  }
}

/** Whether a run is writing the store now. The look is far shorter than the time that a new writer waits. */
export function isBeingWritten(file: string): boolean {
  if (!existsSync(`${file}-lock`)) return false;
  let connection: Connection | undefined;
  try {
    connection = new Connection(`${file}-lock`, "mode=ro", 0);
    connection.row("SELECT count(*) FROM store.sqlite_schema");
    return false;
  } catch (error) {
    return sqliteCode(error) === "SQLITE_BUSY";
  } finally {
    connection?.close();
  }
}

function takeLock(lockFile: string, shownAs: string): Connection {
  try {
    return lockedConnection(lockFile, waitMilliseconds);
  } catch (error) {
    if (isRefusal(error) && !hasLocks(dirname(lockFile))) {
      rmSync(lockFile, { force: true });
      throw withoutLocks(shownAs);
    }
    if (sqliteCode(error) !== "SQLITE_BUSY") throw error;
    throw new EnvironmentError(
      `${shownAs} is in use by another metasweep run.\n  Wait for it to end, or choose another place with --out or --store.`,
    );
  }
}

/** SQLite reports a file system without locks as it does another's lock. Nobody else can hold one on a new file. */
export function hasLocks(folder: string): boolean {
  const probe = join(folder, `.${randomUUID()}.tmp`);
  try {
    lockedConnection(probe, 0).close();
    return true;
  } catch (error) {
    return !isRefusal(error);
  } finally {
    rmSync(probe, { force: true });
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof Error && "code" in error && /^SQLITE_(BUSY|PERM|IOERR_\w*LOCK)/.test(String(error.code));
}

function lockedConnection(file: string, wait: number): Connection {
  const connection = new Connection(file, "mode=rwc", wait);
  try {
    connection.execute("PRAGMA store.journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return connection;
  } catch (error) {
    connection.close();
    throw error;
  }
}
