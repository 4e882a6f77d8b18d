/**
 * A typed client for the game's protocol, over TCP or a WebSocket.
 *
 * @module
 */
export { Client, type ClientOptions, type ClientStatus } from "./client.ts";
export { dial } from "../course/dial.ts";
export type { ClientMessage } from "../protocol/schema.ts";
export { overTcp } from "./tcp_transport.ts";
export { type Connect, overWebSocket } from "./transport.ts";
export { isMyTurn, type TableView } from "../protocol/view.ts";
