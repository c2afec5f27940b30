import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type Database from "libsql";
import { EnvironmentError, messageOf } from "../base/errors.js";

export type Access = "mode=rwc" | "mode=rw" | "mode=ro" | "immutable=1";

/**
 * One SQLite file, known to SQL as `store`. libsql keeps a file open after `close` until its statements are garbage
 * collected, so the file is attached to a database in memory: detaching closes it at once.
 */
export class Connection {
  private readonly database: Database.Database;
  private isInTransaction = false;
  private readonly statements = new Map<string, Database.Statement>();

  constructor(file: string, access: Access, waitMilliseconds: number) {
    this.database = new (loadSqlite())(":memory:");
    this.execute(`PRAGMA busy_timeout = ${waitMilliseconds}`);
    try {
      this.run("ATTACH ? AS store", [`${sqliteUri(pathToFileURL(file))}?${access}`]);
    } catch (error) {
      this.database.close();
      throw error;
    }
  }

  execute(sql: string): void {
    this.database.exec(sql);
  }

  /** Gives the number of rows that changed. */
  run(sql: string, values: readonly unknown[] = []): number {
    return this.prepared(sql).run(values).changes;
  }

  row<Row extends unknown[]>(sql: string, values: readonly unknown[] = []): Row | undefined {
    return this.prepared(sql).get(values) as Row | undefined;
  }

  rows<Row extends unknown[]>(sql: string, values: readonly unknown[] = []): Row[] {
    return this.prepared(sql).all(values) as Row[];
  }

  /**
   * Stays in one transaction until the next change. Reads then see one state of the file, and each is spared taking
   * SQLite's locks.
   */
  keepReading(): void {
    if (!this.isInTransaction) this.run("BEGIN");
    this.isInTransaction = true;
  }

  transaction<Result>(work: () => Result): Result {
    this.abandonTransaction();
    this.keepReading();
    try {
      const result = work();
      this.run("COMMIT");
      return result;
    } finally {
      this.abandonTransaction();
    }
  }

  close(): void {
    if (!this.database.open) return;
    try {
      this.abandonTransaction();
      this.execute("DETACH store");
    } catch {
      // A statement that failed may still hold the file. What was committed is safe, and that failure is reported.
    }
    this.database.close();
  }

  /** SQLite rolls back by itself after some errors, such as a full disk. */
  private abandonTransaction(): void {
    this.isInTransaction = false;
    if (this.database.inTransaction) this.execute("ROLLBACK");
  }

  private prepared(sql: string): Database.Statement {
    let statement = this.statements.get(sql);
    if (statement === undefined) {
      statement = this.database.prepare(sql);
      if (statement.reader) statement.raw();
      this.statements.set(sql, statement);
    }
    return statement;
  }
}

/** libsql is native code, which npm installs as a package for each platform that it supports. */
export function loadSqlite(load: (name: string) => unknown = createRequire(import.meta.url)): typeof Database {
  try {
    return load("libsql") as typeof Database;
  } catch (error) {
    const [cause] = messageOf(error).split("\n");
    const hint =
      "Install again on this machine, without --omit=optional. If that fails too, libsql has no build for it; analyze and minimize need none.";
    throw new EnvironmentError(
      `cannot load SQLite (libsql) for ${process.platform}-${process.arch}: ${cause}\n  ${hint}`,
      {
        cause: error,
      },
    );
  }
}

/** SQLite refuses a URI with a host, so the server of a Windows share goes into the path. */
export function sqliteUri({ host, pathname }: URL): string {
  return `file://${host === "" ? "" : `//${host}`}${pathname}`;
}

/** SQLite's primary result code, such as `SQLITE_FULL`, if the error is SQLite's. */
export function sqliteCode(error: unknown): string | undefined {
  const code = error instanceof Error && "code" in error ? String(error.code) : "";
  return /^SQLITE_[A-Z]+/.exec(code)?.[0];
}
