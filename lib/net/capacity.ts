/** Files kept for the store, the bots' threads and the program's own modules. */
const OWN_FILES = 64;
/** The most files kept for pages, however many players there are. */
const PAGE_FILES = 500;

/** How a process's open files are shared out. */
export interface Capacity {
  /** Sockets of every kind. */
  readonly sockets: number;
  /** Those of them that may be players'. */
  readonly connections: number;
  /** What to tell the operator, if that is fewer than they asked for. */
  readonly warning?: string;
}

/** Shares out an open-file limit so that neither players nor idle browsers can reach it. */
export function capacityOf(files: number, maxConnections: number): Capacity {
  const sockets = Math.max(8, files - OWN_FILES);
  const connections = Math.min(
    maxConnections,
    sockets - Math.min(PAGE_FILES, Math.ceil(sockets / 4)),
  );
  if (connections === maxConnections) return { sockets, connections };
  const warning =
    `The open-file limit of ${files} leaves room for ${connections} connections, not ` +
    `${maxConnections}. Raise it to ${maxConnections + PAGE_FILES + OWN_FILES} (ulimit -n, or ` +
    "LimitNOFILE under systemd), or lower --max-connections.";
  return { sockets, connections, warning };
}
