import { DatabaseSync } from "node:sqlite";
import { setImmediate } from "node:timers/promises";
import { committer } from "../../../lib/store/connection.ts";
import { migrate } from "../../../lib/store/database.ts";
import { SqliteStore } from "../../../lib/store/sqlite.ts";

/** A new SQLite database in memory, as the way to open a store on it, again and again. */
export function memoryDatabase() {
  const db = new DatabaseSync(":memory:");
  migrate(db);
  const commit = committer(db);
  return (keepDays?: number) => {
    let closed = false;
    return new SqliteStore({ db, path: "memory", close() {} }, keepDays, () => ({
      healthy: true,
      failure: new Promise(() => {}),
      async write(statements) {
        if (closed) throw new Error("the store is closed");
        await setImmediate();
        commit(statements);
      },
      scrub: () => Promise.resolve(),
      close: () => (closed = true, setImmediate()),
    }));
  };
}
