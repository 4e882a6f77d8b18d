/**
 * A typed client for the game's protocol, over TCP or a WebSocket.
 *
 * @module
 */
export {
  Client,
  type ClientOptions,
  type ClientStatus,
  type JoinOptions,
  type Pledge,
} from "./client.ts";
export type { Address } from "./address.ts";
export { dial, type Dialect, type DIALECTS, type DialOptions } from "../course/dial.ts";
export type { DEAL_ORDERS, DealOrder, PASS_FORMS, PassForm } from "../course/layout.ts";
export type { CardSet } from "../game/cards.ts";
export type { SeatView } from "../game/deal.ts";
export type { Rules } from "../game/rules.ts";
export type * from "../protocol/messages.ts";
export type { Departure, Limit, Refusal, RefusalCode } from "../protocol/refusal.ts";
export type { ClientMessage } from "../protocol/schema.ts";
export { overTcp } from "./tcp_transport.ts";
export { type Connect, overWebSocket, type Transport, type TransportEvents } from "./transport.ts";
export { isMyTurn, type TableView } from "../protocol/view.ts";
export type { JoinFields, Optional, SettingsFields } from "../protocol/client_messages.ts";
export type { Phrase } from "../protocol/phrases.ts";
export type { BotLevel, Settings } from "../protocol/settings.ts";
export type { Thinker } from "../table/ports.ts";
