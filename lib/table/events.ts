import type { CardSet } from "../game/cards.ts";
import { playMove, startDeal } from "../game/deal.ts";
import type { AutoMove } from "../game/record.ts";
import { scoreDeal } from "../game/score.ts";
import type { Shuffle } from "../game/shuffle.ts";
import { type QuitReason, SHEET_ROWS } from "../protocol/messages.ts";
import type { Phrase } from "../protocol/phrases.ts";
import type { Departure } from "../protocol/refusal.ts";
import type { BotLevel } from "../protocol/settings.ts";
import {
  isSeated,
  NEW_MATCH,
  type Player,
  playerOf,
  runningDeal,
  seats,
  type Table,
  type Token,
  type Traits,
} from "./state.ts";
import { readSettings, type StoredSettings } from "./stored.ts";

/** The number of chat lines that newcomers are sent. */
const CHAT_HISTORY = 25;
/** The most players that a table remembers. */
const MAX_PLAYERS = 64;
/** The most tokens that lead to one player: the newest. */
const MAX_TOKENS = 8;
/** The time-outs in a row after which a person is idle. */
export const IDLE_TIMEOUTS = 2;

/** Something that happened at a table. The journal stores these, so their shapes are a format. */
export type TableEvent =
  /** Someone new, or someone who had left, has a place. */
  | {
    type: "joined";
    player: number;
    place: number | "line";
    name: string;
    person?: string;
    bot?: BotLevel;
    token?: Token;
    traits?: Traits;
  }
  /** Someone in line has a seat. */
  | { type: "seated"; player: number; seat: number }
  /** With `reset`, the match ends with it. */
  | {
    type: "left";
    player: number;
    reason: QuitReason;
    departure?: Departure;
    stopped: boolean;
    reset?: boolean;
  }
  | { type: "unbanned"; player: number }
  | { type: "away"; player: number; until: number }
  | { type: "stood_in"; player: number }
  | { type: "idled"; player: number }
  | { type: "back"; player: number; token?: Token }
  | { type: "named"; player: number; name: string }
  | { type: "merged"; player: number; person: string }
  | { type: "revoked"; player: number; device: string }
  /** The person has deleted their data: their tokens and their chat go. */
  | { type: "erased"; player: number }
  /** The table's kind notes something of a player or, without one, of the table. */
  | { type: "noted"; player?: number; traits: Traits }
  /** `order` names the player for each seat. A bot that it leaves out goes. */
  | { type: "reseated"; order: (number | null)[] }
  | {
    type: "configured";
    settings: StoredSettings;
    order: (number | null)[];
    unready: boolean;
    restart: boolean;
  }
  | { type: "readied"; player: number; ready: boolean; entropy?: string }
  | { type: "seeded"; seed: string }
  | { type: "waiting"; at: number }
  | { type: "voted"; player: number; against: number; at: number }
  /** It uses up the table's seed, in place of which comes `seed`. */
  | {
    type: "dealt";
    hands: readonly CardSet[];
    leader: number | null;
    relay?: boolean;
    shuffle?: Shuffle;
    seed?: string;
    at: number;
  }
  | { type: "moved"; cards: CardSet; at: number; auto?: AutoMove }
  /** The deal goes back to when it had this many moves. */
  | { type: "undone"; moves: number; at: number }
  | { type: "relayed"; seat: number; data: readonly number[] | null }
  | { type: "ended"; game: string }
  | { type: "said"; player: number; text: string; phrase?: Phrase };

type Event<Type> = Extract<TableEvent, { type: Type }>;

const NO_VOTES: Table["votes"] = [];
const HERE = { presence: "here", heldUntil: undefined, timeouts: 0 } as const;

function amendAll(table: Table, change: (player: Player) => Partial<Player> | false): Table {
  const amended = (player: Player): Player => {
    const fields = change(player);
    return fields ? { ...player, ...fields } : player;
  };
  return { ...table, players: table.players.map(amended) };
}

const amend = (table: Table, id: number, change: Partial<Player>): Table =>
  amendAll(table, (player) => player.id === id && change);

const unready = (table: Table): Table =>
  amendAll(table, ({ bot }) => ({ ready: Boolean(bot), entropy: undefined }));

const withToken = ({ tokens }: Pick<Player, "tokens">, token?: Token): readonly Token[] =>
  token ? [...tokens, token].slice(-MAX_TOKENS) : tokens;

function newMatch(table: Table): Table {
  const zeroed = amendAll(table, () => ({ total: 0, penalties: 0 }));
  return { ...zeroed, match: NEW_MATCH, outcome: null };
}

/** Makes room for one more player, by forgetting whoever has left and has least to come back to. */
function forgetOne(table: Table): Table {
  if (table.players.length < MAX_PLAYERS) return table;
  const worth = ({ id, person, departure }: Player): number =>
    Number(person !== null) + Number(departure === "banned") +
    2 * Number(person !== null && table.match.rows.some(({ players }) => players.includes(id)));
  const [least] = table.players
    .filter(({ id, place }) => place === null && !table.dealtIn.includes(id))
    .sort((a, b) => worth(a) - worth(b));
  return {
    ...table,
    players: table.players.filter((player) => player !== least),
    chat: table.chat.filter(({ author }) => author !== least.id),
  };
}

function join(table: Table, event: Event<"joined">): Table {
  const { player: id, place, name, person = null, bot, token, traits } = event;
  const arrival = { ...HERE, place, name, traits, ready: Boolean(bot), departure: undefined };
  const tokens = withToken({ tokens: [] }, token);
  if (id < table.nextId) return amend(table, id, { ...arrival, tokens });
  const roomy = forgetOne(table);
  const player: Player = { ...arrival, id, person, bot, tokens, total: 0, penalties: 0 };
  return { ...roomy, players: [...roomy.players, player], nextId: id + 1 };
}

function leave(table: Table, { player, departure, stopped, reset }: Event<"left">): Table {
  const left = amend(table, player, {
    ...HERE,
    place: null,
    ready: false,
    entropy: undefined,
    departure,
  });
  const votes = table.votes.filter(({ by, against }) => by !== player && against !== player);
  const after = { ...left, votes, ...stopped && { deal: null, relaying: false } };
  return reset ? newMatch(after) : after;
}

function reseat(table: Table, order: readonly (number | null)[]): Table {
  return amendAll(table, (player) => {
    const seat = order.indexOf(player.id);
    return isSeated(player) && { place: seat < 0 ? null : seat };
  });
}

function configure(table: Table, event: Event<"configured">): Table {
  const changed = reseat({ ...table, settings: readSettings(event.settings) }, event.order);
  const asked = event.unready ? unready(changed) : changed;
  return event.restart ? newMatch(asked) : asked;
}

function deal(
  table: Table,
  { hands, leader, relay = false, shuffle, seed, at }: Event<"dealt">,
): Table {
  return {
    ...unready(table.match.over ? newMatch(table) : table),
    deal: relay ? null : startDeal(table.settings.rules, hands, leader),
    relaying: relay,
    shuffle,
    seed,
    dealtIn: seats(table).flatMap((player) => player ? [player.id] : []),
    autoMoves: {},
    undone: false,
    outcome: null,
    turn: table.turn + 1,
    since: at,
    votes: NO_VOTES,
  };
}

function move(table: Table, { cards, at, auto }: Event<"moved">): Table {
  const before = runningDeal(table);
  const seat = before.position.next;
  const deal = playMove(before, cards);
  const after = { ...table, deal, turn: table.turn + 1, since: at, votes: NO_VOTES };
  if (auto) after.autoMoves = { ...table.autoMoves, [before.moves.length]: auto };
  const counted = ({ place, timeouts }: Player): boolean =>
    place === seat && (auto === "clock" || timeouts > 0);
  if (!table.players.some(counted)) return after;
  return amendAll(after, (player) => {
    return counted(player) && { timeouts: auto === "clock" ? player.timeouts + 1 : 0 };
  });
}

function undo(table: Table, { moves: count, at }: Event<"undone">): Table {
  const { dealt, leader, moves } = runningDeal(table);
  const first = startDeal(table.settings.rules, dealt, leader);
  const kept = Object.entries(table.autoMoves).filter(([index]) => Number(index) < count);
  return {
    ...table,
    deal: moves.slice(0, count).reduce((deal, { cards }) => playMove(deal, cards), first),
    autoMoves: Object.fromEntries(kept),
    undone: true,
    turn: table.turn + 1,
    since: at,
  };
}

function end(table: Table, game: string): Table {
  const { settings, match, dealtIn } = table;
  const { position, hands, moves } = runningDeal(table);
  const { winner, scores, penalties } = scoreDeal(position, hands);
  const scored = amendAll(table, (player) => {
    const seat = dealtIn.indexOf(player.id);
    return seat >= 0 &&
      { total: player.total + scores[seat], penalties: player.penalties + penalties[seat].total };
  });
  const deals = match.deals + 1;
  const over = (settings.deals > 0 && deals >= settings.deals) ||
    (settings.points > 0 && scored.players.some((player) => player.penalties >= settings.points));
  const rows = [...match.rows, { game, players: dealtIn, scores }].slice(-SHEET_ROWS);
  const dragon = moves.length === 0;
  return {
    ...scored,
    deal: null,
    match: { deals, rows, over },
    outcome: { game, winner, scores, penalties, hands, out: position.out, dragon },
  };
}

/** The table after an event. */
export function apply(table: Table, event: TableEvent): Table {
  switch (event.type) {
    case "moved":
      return move(table, event);
    case "joined":
      return join(table, event);
    case "seated":
      return amend(table, event.player, { place: event.seat });
    case "left":
      return leave(table, event);
    case "unbanned":
      return amend(table, event.player, { departure: "freed" });
    case "away":
      return amend(table, event.player, { presence: "away", heldUntil: event.until });
    case "stood_in":
      return amend(table, event.player, { presence: "stand_in" });
    case "idled":
      return amend(table, event.player, { presence: "idle" });
    case "back": {
      const tokens = withToken(playerOf(table, event.player), event.token);
      const votes = table.votes.filter(({ against }) => against !== event.player);
      return amend({ ...table, votes }, event.player, { ...HERE, tokens });
    }
    case "named":
      return amend(table, event.player, { name: event.name });
    case "merged":
      return amend(table, event.player, { person: event.person });
    case "revoked": {
      const tokens = playerOf(table, event.player).tokens
        .filter(({ device }) => device !== event.device);
      return amend(table, event.player, { tokens });
    }
    case "erased": {
      const chat = table.chat.filter(({ author }) => author !== event.player);
      return amend({ ...table, chat }, event.player, { tokens: [] });
    }
    case "noted": {
      if (event.player === undefined) {
        return { ...table, traits: { ...table.traits, ...event.traits } };
      }
      const traits = { ...playerOf(table, event.player).traits, ...event.traits };
      return amend(table, event.player, { traits });
    }
    case "reseated":
      return reseat(table, event.order);
    case "configured":
      return configure(table, event);
    case "readied":
      return amend(table, event.player, {
        ready: event.ready,
        entropy: event.entropy,
        timeouts: 0,
      });
    case "seeded":
      return { ...table, seed: event.seed };
    case "waiting":
      return { ...table, since: event.at, votes: NO_VOTES };
    case "voted": {
      const { player: by, against, at } = event;
      return { ...table, votes: [...table.votes, { by, against, at }] };
    }
    case "dealt":
      return deal(table, event);
    case "undone":
      return undo(table, event);
    case "relayed":
      return table;
    case "ended":
      return end(table, event.game);
    case "said": {
      const { player: author, text, phrase } = event;
      const player = playerOf(table, author);
      const line = { author, seat: isSeated(player) ? player.place : -1, text, phrase };
      return { ...table, chat: [...table.chat, line].slice(-CHAT_HISTORY) };
    }
  }
}

/** An event, with the table on either side of it. */
export interface Step {
  readonly event: TableEvent;
  readonly before: Table;
  readonly after: Table;
}

/** The events that one command has given so far, and the table that they lead to. */
export class Draft {
  readonly steps: Step[] = [];

  constructor(public table: Table) {}

  /** Adds an event. */
  emit(event: TableEvent): void {
    const before = this.table;
    this.table = apply(before, event);
    this.steps.push({ event, before, after: this.table });
  }
}
