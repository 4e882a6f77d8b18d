/**
 * What nodes send each other. A connection's node is its edge, and keeps a remote member for it. The
 * table's owner keeps a remote peer for each attempt by that member to reach the table.
 *
 * @module
 */
import type { Arrival } from "../table/joining.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Refusal } from "../protocol/refusal.ts";
import type { Parting } from "../table/ports.ts";
import type { TableRequest } from "../table/requests.ts";
import type { Table } from "../table/state.ts";

/** Names a peer. `member` is unique in the cluster. */
export interface Attempt {
  readonly member: string;
  readonly attempt: number;
}

/** Which table a member is for. */
export interface Destination {
  readonly code: string;
  /** The table to open if there is none. */
  readonly fresh?: Table;
  /** Set if the code was drawn at random, and so must be no other table's. */
  readonly exclusive?: boolean;
}

/** Begins a peer. */
export interface Join extends Attempt, Destination {
  readonly type: "join";
  readonly arrival: Arrival;
  /** The revision up to which the connection has been told, if it has been at the table before. */
  readonly told?: number;
}

/** A member's request number `n`. */
export interface Request extends Attempt {
  readonly type: "request";
  readonly n: number;
  readonly request: TableRequest;
}

/** The connection is gone. */
export interface Drop {
  readonly type: "drop";
  readonly member: string;
}

/** All that has happened to a peer since its last delivery. It arrives whole or not at all. */
export interface Delivery extends Attempt {
  readonly type: "delivery";
  readonly messages: ServerMessage[];
  /** The revision that the messages bring the connection up to. */
  told?: number;
  /** The peer has begun, and takes requests. */
  admitted?: true;
  /** The number of the member's last request that has been served. */
  served?: number;
  /** The peer could not begin; `taken` if the code of a new table is in use. */
  refused?: Refusal | "taken";
  /** The node that owns the table, if this one does not. */
  owner?: string;
  parted?: Parting;
}

/** Something from the edge was lost, so all of its members to this owner must join again. */
export interface Reset {
  readonly type: "reset";
}

/** The sender has taken over a table from the receiver, whom it took for dead. */
export interface Claimed {
  readonly type: "claimed";
  readonly code: string;
}

/** Anything that one node sends another. */
export type Packet = Join | Request | Drop | Delivery | Reset | Claimed;
