import type { CardSet } from "../game/cards.ts";
import { moveFault } from "../game/position.ts";
import { Draft, type Step } from "./events.ts";
import { allReady, deal, finishIfOver, leastMove, move } from "./playing.ts";
import { COURSE_HOLD_MS, type Env } from "./config.ts";
import { type Refusal, refuse } from "../protocol/refusal.ts";
import type { CourseRequest, TableRequest } from "./requests.ts";
import {
  addBots,
  appointHost,
  configure,
  nameFor,
  remove,
  restockBots,
  sit,
  vacate,
} from "./seating.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { isPresent, type Occupant, seatOf, type Table } from "./state.ts";

/** Something that a table is asked to do. `id` is the hash of a seat's token. */
export type Command =
  | { type: "sit"; occupant: Occupant; bots?: BotLevel }
  | { type: "return"; id: string }
  | { type: "request"; id: string; request: Exclude<TableRequest, { type: "hint" }> }
  /** A seat has no connection: it was lost, or the table has just been `recovered`. */
  | { type: "absent"; seat: number; recovered: boolean }
  | { type: "stand_in"; seat: number }
  | { type: "vacate"; seat: number }
  | { type: "bot_move"; turn: number; cards: CardSet }
  | { type: "time_out" }
  | { type: "restock" };

/** Why a command changed nothing. */
export type Rejection = Refusal | { readonly type: "full" };

function courseRequest(
  draft: Draft,
  seat: number,
  request: CourseRequest,
  env: Env,
): Refusal | undefined {
  const { table } = draft;
  if (table.seats[seat]!.kind !== "java") return refuse("bad_message");
  switch (request.type) {
    case "rename":
      return void draft.emit({ type: "named", seat, name: nameFor(table, seat, request.name) });
    case "profile":
      return void draft.emit({ type: "profiled", seat });
    case "relay":
      if (!table.relaying) return refuse("no_deal");
      return void draft.emit({ type: "relayed", seat, data: request.data });
    case "redeal":
      return table.deal || table.relaying ? void deal(draft, env) : refuse("no_deal");
  }
}

function request(
  draft: Draft,
  { id, request }: Command & { type: "request" },
  env: Env,
): Refusal | undefined {
  const { table } = draft;
  const seat = seatOf(table, id);
  if (seat < 0) return refuse("not_seated");
  const notHost = table.course || table.host === seat ? undefined : "not_host";
  switch (request.type) {
    case "move":
      return move(draft, seat, request, env.now);
    case "ready":
      return table.deal ? refuse("deal_running") : void draft.emit({ type: "readied", seat });
    case "msg": {
      const { name, address } = table.seats[seat]!;
      const line = { type: "msg", seat, name, text: request.text, address } as const;
      return void draft.emit({ type: "said", line });
    }
    case "quit":
      return void vacate(draft, seat, "quit");
    case "add_bot":
      return notHost ? refuse(notHost) : addBots(draft, request.level, request.seat);
    case "remove":
      return notHost ? refuse(notHost) : remove(draft, seat, request.seat);
    case "settings":
      if (table.course) return refuse("course_table");
      return notHost ? refuse(notHost) : configure(draft, request.settings);
    default:
      return courseRequest(draft, seat, request, env);
  }
}

function absent(draft: Draft, seat: number, recovered: boolean, { now, policy }: Env): void {
  const { seats, course, deal } = draft.table;
  if (seats[seat]!.kind === "java") {
    // A Java client has no token to come back with.
    if (!recovered || policy.javaHoldMs === 0) return vacate(draft, seat, "lost");
    return draft.emit({ type: "away", seat, until: now + policy.javaHoldMs });
  }
  const brief = course && !deal && !recovered;
  const hold = brief ? Math.min(COURSE_HOLD_MS, policy.holdMs) : policy.holdMs;
  draft.emit({ type: "away", seat, until: now + hold });
}

function botMove(draft: Draft, turn: number, chosen: CardSet, now: number): void {
  const { deal, seats } = draft.table;
  if (!deal || turn !== draft.table.turn) return;
  const seat = deal.position.next;
  if (isPresent(seats[seat])) return;
  const cards = moveFault(deal.position, seat, deal.hands[seat], chosen) ? leastMove(deal) : chosen;
  const auto = seats[seat]!.kind === "bot" ? undefined : "stand_in";
  draft.emit({ type: "moved", cards, at: now, auto });
}

function perform(draft: Draft, command: Command, env: Env): Rejection | undefined {
  switch (command.type) {
    case "request":
      return request(draft, command, env);
    case "sit": {
      restockBots(draft, env.policy);
      const rejection = sit(draft, command.occupant);
      if (!rejection && command.bots) addBots(draft, command.bots);
      return rejection;
    }
    case "return": {
      const seat = seatOf(draft.table, command.id);
      return seat < 0 ? refuse("bad_token") : void draft.emit({ type: "back", seat, at: env.now });
    }
    case "absent":
      return void absent(draft, command.seat, command.recovered, env);
    case "stand_in":
      return void draft.emit({ type: "stood_in", seat: command.seat });
    case "vacate":
      return void vacate(draft, command.seat, "lost");
    case "bot_move":
      return void botMove(draft, command.turn, command.cards, env.now);
    case "time_out": {
      const cards = leastMove(draft.table.deal!);
      return void draft.emit({ type: "moved", cards, at: env.now, auto: "clock" });
    }
    case "restock":
      return;
  }
}

/** What a command does to a table, with all that follows from it; or why it does nothing. */
export function decide(table: Table, command: Command, env: Env): Step[] | Rejection {
  const draft = new Draft(table);
  const rejection = perform(draft, command, env);
  if (rejection) return rejection;
  finishIfOver(draft, env);
  restockBots(draft, env.policy);
  appointHost(draft);
  if (allReady(draft.table)) {
    deal(draft, env);
    finishIfOver(draft, env);
  }
  return draft.steps;
}
