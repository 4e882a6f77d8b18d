/**
 * The COMP2396 course's dialect, Java object streams, as a server and as a client.
 *
 * @module
 */
export { readClientUids, type Uids } from "./classes.ts";
export { dial, type DialOptions } from "./dial.ts";
export { DEAL_ORDERS, type DealOrder } from "./layout.ts";
export { type CourseOptions, CourseServer } from "./server.ts";
export { Tracer } from "./trace.ts";
