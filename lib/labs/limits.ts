/** Every size and rate that the lab servers bound. docs/labs.md states them for users. */
export const LAB_LIMITS = {
  /** Open connections to one server. */
  connections: 2000,
  /** Open connections from one address other than this machine. */
  connectionsPerAddress: 100,
  /** Bytes in a line of text, without its ending. */
  lineBytes: 8192,
  /** Bytes waiting for a client, beyond what the kernel holds, before it is dropped. */
  unreadBytes: 256 * 1024,
  /** How long a closing connection may take to receive what it is owed. */
  lingerMs: 5000,
  /** Reading from one connection slows to this rate. Nothing is lost. */
  remoteBytes: { burst: 32 * 1024, perSecond: 4 * 1024 },
  localBytes: { burst: 1024 * 1024, perSecond: 4 * 1024 * 1024 },
  /** Tic-tac-toe moves that one player may send ahead of their turn. */
  waitingMoves: 32,
  /** Datagrams to the messenger's group, from all its clients together. */
  multicast: { burst: 50, perSecond: 500 },
  /** Mirror replies to one source. Each started KiB counts as one. */
  mirrorReplies: { burst: 100, perSecond: 20 },
  localMirrorReplies: { burst: 1000, perSecond: 1000 },
  /** Replies that wait for their source's rate: one for each sending port, and so many in all. */
  mirrorWaiting: { perSource: 100, inAll: 500 },
  /** Sources whose mirror allowance is remembered. */
  mirrorSources: 10_000,
  /** Hints about one peer. */
  hints: 20,
  /** How long a message may stay unfinished before it gets a hint. */
  unfinishedMs: 2000,
  /** How long a tic-tac-toe client may take over its first move before it gets a hint. */
  firstMoveMs: 20_000,
  /** WebSocket frames from one browser. */
  bridgeFrames: { burst: 100, perSecond: 20 },
} as const;
