import { HINT_REASONS, type HintReason } from "../../bot/reasons.ts";
import { type CardSet, only } from "../../game/cards.ts";
import { cardSet, signed } from "../../game/notation.ts";
import { classify, kindName } from "../../game/play.ts";
import { canPass, legalPlays } from "../../game/position.ts";
import { lowestCard } from "../../game/ranking.ts";
import { formatRules } from "../../game/rules.ts";
import { en } from "../../i18n/game/en.ts";
import { isIdle, isMyTurn, type TableView } from "../../protocol/view.ts";
import type { Details, End, Moved, ServerMessage } from "../../protocol/messages.ts";
import { printable } from "../../protocol/text.ts";
import { padded, type Style, widthOf } from "./style.ts";

/** The most plays of one kind that `moves` lists, singles apart. */
const LISTED_PLAYS = 5;

/** Whatever a server sent, as harmless text. */
const safe = (value: unknown): string => printable(String(value));

/** Puts a table, as one client sees it now, into lines that are safe to print. */
export class TablePrinter {
  readonly #view: TableView;
  readonly #style: Style;

  constructor(view: TableView, style: Style) {
    this.#view = view;
    this.#style = style;
  }

  /**
   * What to add to the log for a message that the view already reflects. Until the client is `live`,
   * a refusal ends the command, which says why, and the welcome is yet to show who is there.
   */
  describe(message: ServerMessage, live = true): string[] {
    const dim = (text: string) => [this.#style.text("dim", text)];
    const { seat: me, deal, rules } = this.#view;
    if (!live && ["error", "join", "ready", "player_list"].includes(message.type)) return [];
    switch (message.type) {
      case "player_list":
        return [this.welcome()];
      case "join":
        if (message.was) return dim(`${safe(message.was)} is now ${safe(message.name)}.`);
        return message.seat === me ? [] : dim(`${safe(message.name)} sits down.`);
      case "unready":
        return message.seat === me
          ? []
          : dim(`${this.#name(message.seat)} is not ready after all.`);
      case "ready": {
        const quiet = message.seat === me ||
          this.#view.details?.seats[message.seat]?.kind === "bot";
        return quiet ? [] : dim(`${this.#name(message.seat)} is ready.`);
      }
      case "quit": {
        if (message.seat === me) return [];
        const who = this.#view.details?.seats[message.seat]?.name || this.#name(message.seat);
        const left = message.reason === "removed" ? "was removed" : "has left";
        return dim(`${safe(who)} ${left}${message.stopped ? ", which stops the deal" : ""}.`);
      }
      case "settings":
        return message.unready
          ? dim(`The host has set the rules: ${safe(formatRules(rules))}.`)
          : [];
      case "start":
        return [
          "",
          this.#style.text("bold", "New deal."),
          ...message.openDeck ? dim("Open deck: Java clients here are sent every hand.") : [],
          ..."seeded" in message && message.seeded
            ? dim("Fixed deals: this server deals the same cards on every run.")
            : [],
          ...me === null ? [] : [`Your cards: ${this.#cards(deal!.hand)}`],
        ];
      case "state":
        return [
          ...message.undone ? dim("Your move is taken back.") : [],
          ...message.moves.length > 0 ? dim("The deal so far:") : [],
          ...this.#history(),
        ];
      case "move":
        return this.#move(message);
      case "end":
        return message.past && live ? [] : this.#end(message);
      case "msg":
        if (message.past && live) return [];
        return [`${this.#style.text("cyan", `<${safe(message.name)}>`)} ${safe(message.text)}`];
      case "hint": {
        const reason = HINT_REASONS[message.reason as HintReason] ?? "";
        return [`Hint: ${this.#cards(cardSet(message.cards)) || "pass"}  ${dim(safe(reason))}`];
      }
      case "error":
        // These end the command, which then says why.
        if (["removed", "replaced", "table_closed"].includes(message.code)) return [];
        return [this.#style.text("red", safe(message.message))];
      default:
        return [];
    }
  }

  /** What has changed at the table that no message of its own has told. */
  changesSince(before: Details | null): string[] {
    const { details: now, seat: me } = this.#view;
    if (!before || !now) return [];
    const added = (names: readonly string[] = [], old: readonly string[] = []): string[] =>
      names.filter((name) => !old.includes(name)).map(safe);
    const [banned, wasBanned] = [now, before].map(({ banned }) => banned?.map(({ name }) => name));
    const hostOf = ({ host, seats }: Details) => host === null ? undefined : seats[host];
    const newHost = now.host !== null && hostOf(now)?.name !== hostOf(before)?.name &&
      (!hostOf(now)?.person || hostOf(now)?.person !== hostOf(before)?.person);
    const lines = [
      ...added(now.line, before.line).map((name) => `${name} is waiting for a seat.`),
      ...added(banned, wasBanned).map((name) => `${name} is banned.`),
      ...added(wasBanned, banned).map((name) => `${name} may come back.`),
      ...now.settings.pace === before.settings.pace
        ? []
        : [`The pace is ${safe(now.settings.pace)}.`],
      ...newHost
        ? [`${now.host === me ? "You are" : `${safe(hostOf(now)?.name)} is`} the host.`]
        : [],
      ...now.seats.flatMap((player, seat) => {
        const old = before.seats[seat];
        if (!player || old?.name !== player.name) return [];
        const [name, whose] = [safe(player.name), seat === me ? "you" : safe(player.name)];
        const presence = {
          here: `${name} is back.`,
          away: `${name} has dropped out.`,
          stand_in: `A stand-in plays for ${whose}.`,
        };
        return [
          ...old.presence === player.presence ? [] : [presence[player.presence] ?? ""],
          ...(player.votes ?? []).filter((voter) => !old.votes?.includes(voter)).map((voter) =>
            `${this.#name(voter)} votes to free ${name}'s seat.` +
            (voter === me || seat === me ? "" : ` Type vote ${seat + 1} to agree.`)
          ),
        ];
      }),
    ];
    return lines.map((line) => this.#style.text("dim", line));
  }

  /** Where the client has arrived. */
  welcome(): string {
    const { table, seat, token, rules } = this.#view;
    const role = seat !== null
      ? `You are ${this.#name(seat)}, in seat ${seat + 1} at`
      : token
      ? "You are in line for a seat at"
      : "Watching";
    return safe(`${role} table ${table} (${formatRules(rules)} rules).`);
  }

  /** Who has each seat, by its number, and who waits or is banned. */
  seats(): string[] {
    const { players, details } = this.#view;
    const seats = players.map((name, seat) =>
      `${seat + 1} ${safe(name ?? "(free)")}${seat === details?.host ? " (host)" : ""}`
    );
    return Object.entries({
      "Seats": seats,
      "In line": details?.line?.map(safe) ?? [],
      "Banned": details?.banned?.map(({ name }) => safe(name)) ?? [],
    }).flatMap(([label, names]) => names.length > 0 ? [`${label}: ${names.join(", ")}`] : []);
  }

  /** What the table is waiting for, and the player's cards. */
  status(): string[] {
    const { deal, result, seat } = this.#view;
    if (isIdle(this.#view)) return ["A stand-in has your seat. Press Enter to take it back."];
    if (!deal || result) return [this.#waiting()];
    const { next, last, lastSeat } = deal.position;
    const toBeat = last
      ? ` ${this.#name(lastSeat)}'s ${this.#kind(last)}: ${this.#cards(last)}`
      : "";
    const line = isMyTurn(this.#view)
      ? `${this.#style.text("green", "Your turn.")} ${this.#task(toBeat)}`
      : `${this.#name(next)} to ${last ? `answer${toBeat}` : "lead."}`;
    return seat === null ? [line] : [line, this.#cards(deal.hand)];
  }

  /** Everyone's cards left, or whether they are ready, on one line. */
  overview(): string {
    const { players, deal, result, ready, details } = this.#view;
    return players.map((name, seat) => {
      if (name === null) return this.#style.text("dim", "(free)");
      const { presence = "here", idle } = details?.seats[seat] ?? {};
      const away = idle ? " (idle)" : presence === "here" ? "" : " (away)";
      if (!deal || result) return `${this.#name(seat)}${away}${ready[seat] ? " ✓" : ""}`;
      const count = deal.position.counts[seat];
      const text = `${this.#name(seat)}${away} ${count}`;
      return this.#style.text(
        count <= 2 ? "yellow" : seat === deal.position.next ? "bold" : "dim",
        text,
      );
    }).join("   ");
  }

  /** The running score. */
  score(): string[] {
    const sheet = this.#view.details?.sheet;
    if (!sheet?.deals) return [];
    const totals = sheet.totals.map((total, seat) =>
      `${this.#name(seat)} ${signed(Number(total))}`
    );
    const deals = sheet.deals === 1 ? "1 deal" : `${safe(sheet.deals)} deals`;
    const others = (sheet.others ?? []).map(({ name, total }) =>
      `${safe(name)} (left) ${signed(Number(total))}`
    );
    return [
      `${sheet.over ? "Final score" : "Score"} after ${deals}: ${
        [...totals, ...others].join(", ")
      }`,
    ];
  }

  /** The player's legal plays. */
  moves(): string[] {
    const view = this.#view;
    if (!isMyTurn(view)) return ["It is not your turn."];
    const { position, hand } = view.deal;
    const plays = legalPlays(position, hand).map(({ cards }) => cards);
    const lines = [...Map.groupBy(plays, (cards) => this.#kind(cards))].map(([kind, group]) => {
      const shown = group.slice(0, kind === "single" ? undefined : LISTED_PLAYS);
      const more = group.length > shown.length ? ` and ${group.length - shown.length} more` : "";
      return `  ${kind}: ${shown.map((cards) => this.#cards(cards)).join(", ")}${more}`;
    });
    return canPass(position, hand) ? [...lines, "  pass"] : lines;
  }

  #name(seat: number): string {
    return safe(this.#view.players[seat] ?? `Seat ${Number(seat) + 1}`);
  }

  #column(name: string, all = this.#view.players): string {
    return padded(name, Math.max(...all.map((each) => widthOf(safe(each ?? "")))));
  }

  #cards(cards: CardSet): string {
    return this.#style.cards(this.#view.rules, cards);
  }

  #kind(cards: CardSet): string {
    return en.kinds[kindName(classify(this.#view.rules, cards))].toLowerCase();
  }

  #turn(seat: number, cards: CardSet, aside = ""): string {
    const name = this.#column(this.#name(seat));
    if (!cards) return this.#style.text("dim", `${name}  pass${aside}`);
    const kind = this.#style.text("dim", this.#kind(cards) + aside);
    return `${name}  ${this.#cards(cards)}  ${kind}`;
  }

  #history(): string[] {
    const { deal, seat } = this.#view;
    const turns = deal!.moves.slice(-8).map(({ seat, cards }) => this.#turn(seat, cards));
    return seat === null ? turns : [...turns, `Your cards: ${this.#cards(deal!.hand)}`];
  }

  #move({ seat, cards, lead, next, auto }: Moved): string[] {
    const left = this.#view.deal?.position.counts[seat];
    const count = cards.length === 0 ? "" : left ? `, ${left} left` : ", out";
    const by = auto ? auto === "clock" ? " (out of time)" : " (by a stand-in)" : "";
    const line = this.#turn(seat, cardSet(cards), count + by);
    return lead && next !== null ? [line, ""] : [line];
  }

  #end({ winner, players, hands, scores, dragon }: End): string[] {
    const who = winner === this.#view.seat ? "You win" : `${safe(players[winner])} wins`;
    const rows = players.map((name, seat) =>
      `  ${this.#column(safe(name), players)} ${signed(Number(scores[seat])).padStart(4)}  ` +
      this.#cards(cardSet(hands[seat]))
    );
    const headline = this.#style.text("bold", `${who}${dragon ? " with a dragon" : ""}!`);
    return ["", headline, ...rows.map((row) => row.trimEnd())];
  }

  #task(toBeat: string): string {
    const { position, hand } = this.#view.deal!;
    if (position.opening) {
      return `Open with a play that has ${this.#cards(only(lowestCard(position.rules, hand)))}`;
    }
    if (!toBeat) return "Lead anything.";
    return legalPlays(position, hand).length > 0
      ? `Beat${toBeat}`
      : `Enter passes: no answer to${toBeat}`;
  }

  #waiting(): string {
    const { players, ready, seat, details } = this.#view;
    if (typeof details?.startsIn === "number") {
      const what = players.includes(null) ? "Bots fill the free seats" : "The deal starts";
      return `${what} within ${Math.ceil(details.startsIn / 1000)} s.`;
    }
    if (seat !== null && !ready[seat]) return "Press Enter when you are ready for the next deal.";
    const free = players.filter((name) => name === null).length;
    const tip = seat === null ? "" : " Type bots to fill the table.";
    if (free > 0) return `Waiting for ${free} more player${free > 1 ? "s" : ""}.${tip}`;
    const slow = [...players.keys()].filter((seat) => !ready[seat]).map((seat) => this.#name(seat));
    return slow.length > 0 ? `Waiting for ${slow.join(", ")}.` : "Dealing.";
  }
}
