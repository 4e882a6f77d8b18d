/**
 * What nodes send each other. A connection's node is its edge, and keeps a link for it; the table's
 * owner keeps a visit for each attempt by that link to reach the table.
 *
 * @module
 */
import type { Arrival } from "../table/joining.ts";
import type { ServerMessage } from "../protocol/messages.ts";
import type { Admission, Member, Parting } from "../table/ports.ts";
import type { TableRequest } from "../table/requests.ts";
import type { Table } from "../table/state.ts";

/** Names a visit. `link` is unique in the cluster. */
export interface VisitId {
  readonly link: string;
  readonly attempt: number;
}

/** Which table a link is for. */
export interface Destination {
  readonly code: string;
  /** The table to open if there is none. */
  readonly fresh?: Table;
}

/** Begins a visit. */
export interface Join extends VisitId, Destination {
  readonly type: "join";
  readonly arrival: Arrival;
  /** The revision up to which the connection has been told, if it has been at the table before. */
  readonly told?: number;
}

/** A link's request number `n`. */
export interface Request extends VisitId {
  readonly type: "request";
  readonly n: number;
  readonly request: TableRequest;
}

/** The connection is gone. */
export interface Drop {
  readonly type: "drop";
  readonly link: string;
}

/** All that has happened to a visit since its last news. It arrives whole or not at all. */
export interface News extends VisitId {
  readonly type: "news";
  readonly messages: ServerMessage[];
  /** The revision that the messages bring the connection up to. */
  told?: number;
  /** The visit has begun, and takes requests. */
  admitted?: true;
  /** The number of the link's last request that has been served. */
  served?: number;
  /** The visit could not begin; `taken` if the code of a new table is in use. */
  refused?: Exclude<Admission, Member> | "taken";
  /** The node that owns the table, if this one does not. */
  owner?: string;
  parted?: Parting;
}

/** Something from the edge was lost, so all of its links to this owner must join again. */
export interface Reset {
  readonly type: "reset";
}

/** The sender has taken over a table from the receiver, whom it took for dead. */
export interface Claimed {
  readonly type: "claimed";
  readonly code: string;
}

/** Anything that one node sends another. */
export type Letter = Join | Request | Drop | News | Reset | Claimed;
