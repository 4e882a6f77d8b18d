import type { CardSet } from "../game/cards.ts";
import { type OrRefusal, type Refusal, refuse } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import { ANONYMOUS } from "../protocol/text.ts";
import { Draft, type Step } from "./events.ts";
import { configure, remove, shuffleSeats, swap, unban } from "./hosting.ts";
import type { Env, Power, TableKind } from "./kind.ts";
import { botMove, deal, drawSeed, finishIfOver, move, timeOut, undo } from "./playing.ts";
import type { PersonChange, TableRequest } from "./requests.ts";
import { addBots, admit, type Applicant, nameFor, readmit, seatLine, vacate } from "./seating.ts";
import {
  freeSeats,
  isConnected,
  isHuman,
  isSeated,
  type Player,
  playerOf,
  type Table,
} from "./state.ts";
import { countVotes, noteWait } from "./waiting.ts";

/** A command that gives someone a place. `token` is a token's hash. */
export type Entrance =
  | { type: "sit"; applicant: Applicant; bots?: BotLevel }
  | { type: "return"; token: string };

/** Something that a table is asked to do. */
export type Command =
  | Entrance
  | { type: "request"; player: number; request: Exclude<TableRequest, { type: "hint" }> }
  | { type: "person"; change: PersonChange }
  /** A player has no connection: it was lost, or the table has just been `recovered`. */
  | { type: "absent"; player: number; recovered: boolean }
  | { type: "stand_in"; player: number }
  | { type: "vacate"; player: number }
  /** Nobody has come for so long that everyone's place is given up. */
  | { type: "expire" }
  | { type: "bot_move"; turn: number; cards: CardSet }
  | { type: "time_out" }
  /** Does only what follows from the table's state and the time. */
  | { type: "settle" };

const isFinished = ({ match }: Table, { arranged = false }: TableKind): boolean =>
  arranged && match.over;

function rename(draft: Draft, player: Player, wanted: string): undefined {
  const name = nameFor(draft.table, wanted, player.id);
  draft.emit({ type: "named", player: player.id, name });
}

function serve(
  draft: Draft,
  { player: id, request }: Command & { type: "request" },
  env: Env,
): Refusal | undefined {
  const { table } = draft;
  const player = playerOf(table, id);
  if (player.place === null) return refuse("not_seated");
  switch (request.type) {
    case "msg":
      return void draft.emit({
        type: "said",
        player: id,
        text: request.text,
        phrase: request.phrase,
      });
    case "rename":
      return rename(draft, player, request.name);
    case "quit":
      return void vacate(draft, player, "quit", env.kind);
    case "back":
      return player.presence === "idle" ? void draft.emit({ type: "back", player: id }) : undefined;
  }
  if (!isSeated(player)) return refuse("not_seated");
  const forbidden = (power: Power): Refusal | undefined => env.kind.forbids(table, player, power);
  switch (request.type) {
    case "move":
      return move(draft, player.place, request, env.now);
    case "ready":
      if (table.deal) return refuse("deal_running");
      if (isFinished(table, env.kind)) return refuse("match_over");
      return void draft.emit({
        type: "readied",
        player: id,
        ready: request.ready ?? true,
        entropy: request.entropy,
      });
    case "undo":
      return forbidden("undo") ?? undo(draft, player, env.now);
    case "add_bot":
      return forbidden("bots") ?? addBots(draft, request.level, request.seat);
    case "remove":
      return remove(draft, player, request, env);
    case "unban":
      return forbidden("remove") ?? unban(draft, request.id);
    case "swap":
      return swap(draft, player, request, env);
    case "shuffle":
      return forbidden("seats") ?? shuffleSeats(draft, env);
    case "settings": {
      const power = Object.keys(request.settings).join() === "pace" ? "pace" : "settings";
      return forbidden(power) ?? configure(draft, request.settings);
    }
    default:
      return env.kind.request
        ? env.kind.request(draft, player, request, env)
        : refuse("bad_message");
  }
}

function changePerson(draft: Draft, change: PersonChange, { kind }: Env): void {
  for (const player of draft.table.players.filter(({ person }) => person === change.person)) {
    const { id } = player;
    if (change.type === "device_dropped") {
      draft.emit({ type: "revoked", player: id, device: change.device });
    } else if (change.type === "deleted") {
      if (player.place !== null) vacate(draft, player, "quit", kind);
      draft.emit({ type: "erased", player: id });
      draft.emit({ type: "named", player: id, name: ANONYMOUS });
    } else {
      if (change.type === "merged") draft.emit({ type: "merged", player: id, person: change.into });
      const name = nameFor(draft.table, change.name, id);
      if (name && name !== player.name) draft.emit({ type: "named", player: id, name });
    }
  }
}

function absent(draft: Draft, player: Player, recovered: boolean, env: Env): void {
  const hold = env.kind.holdMs(draft.table, player, recovered, env.config);
  if (hold === undefined) vacate(draft, player, "lost", env.kind);
  else draft.emit({ type: "away", player: player.id, until: env.now + hold });
}

function perform(draft: Draft, command: Command, env: Env): Refusal | undefined {
  const { table } = draft;
  switch (command.type) {
    case "request":
      return serve(draft, command, env);
    case "sit": {
      env.kind.settle?.(draft, env);
      const refusal = admit(draft, command.applicant, env);
      if (!refusal && command.bots) addBots(draft, command.bots);
      return refusal;
    }
    case "return":
      return readmit(draft, command.token, env);
    case "person":
      return void changePerson(draft, command.change, env);
    case "absent":
      return void absent(draft, playerOf(table, command.player), command.recovered, env);
    case "stand_in":
      return void draft.emit({ type: "stood_in", player: command.player });
    case "vacate":
      return void vacate(draft, playerOf(table, command.player), "lost", env.kind);
    case "expire":
      if (table.players.some(isConnected)) return;
      for (const player of table.players.filter(isHuman)) vacate(draft, player, "lost", env.kind);
      draft.emit({ type: "noted", traits: { expired: true } });
      return;
    case "bot_move":
      return void botMove(draft, command.turn, command.cards, env.now);
    case "time_out":
      return void timeOut(draft, env);
    case "settle":
      return;
  }
}

/** What a command does to a table, with all that follows from it; or why it does nothing. */
export function decide(table: Table, command: Command, env: Env): OrRefusal<Step[]> {
  const draft = new Draft(table);
  if (command.type !== "settle" || table.players.some(isHuman)) drawSeed(draft, env);
  const refusal = perform(draft, command, env);
  if (refusal) return refusal;
  finishIfOver(draft, env);
  countVotes(draft, env);
  seatLine(draft, env.kind);
  env.kind.settle?.(draft, env);
  const { table: settled } = draft;
  const due = !settled.deal && freeSeats(settled).length === 0 && !isFinished(settled, env.kind);
  if (due && env.kind.starts(settled, env)) deal(draft, env);
  noteWait(draft, table, env);
  return draft.steps;
}
