import { HINT_REASONS, type HintReason } from "../../bot/reasons.ts";
import { type CardSet, only } from "../../game/cards.ts";
import { cardSet, signed } from "../../game/notation.ts";
import { classify, kindName } from "../../game/play.ts";
import { canPass, legalPlays } from "../../game/position.ts";
import { lowestCard } from "../../game/ranking.ts";
import { formatRules } from "../../game/rules.ts";
import { en } from "../../i18n/game/en.ts";
import { isMyTurn, type TableView } from "../../protocol/view.ts";
import type { End, Moved, ServerMessage } from "../../protocol/messages.ts";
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

  /** What to add to the log for a message that the view already reflects. */
  describe(message: ServerMessage): string[] {
    const dim = (text: string) => [this.#style.text("dim", text)];
    const { seat: me, deal, rules } = this.#view;
    switch (message.type) {
      case "join":
        return message.seat === me ? [] : dim(`${safe(message.name)} sits down.`);
      case "ready": {
        const quiet = message.seat === me ||
          this.#view.details?.seats[message.seat]?.kind === "bot";
        return quiet ? [] : dim(`${this.#name(message.seat)} is ready.`);
      }
      case "quit": {
        if (message.seat === me) return [];
        const who = this.#view.details?.seats[message.seat]?.name || this.#name(message.seat);
        return dim(`${safe(who)} has left${message.stopped ? ", which stops the deal" : ""}.`);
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
          ...me === null ? [] : [`Your cards: ${this.#cards(deal!.hand)}`],
        ];
      case "state":
        return [...deal!.moves.length > 0 ? dim("The deal so far:") : [], ...this.#history()];
      case "move":
        return this.#move(message);
      case "end":
        return this.#end(message);
      case "msg":
        return [`${this.#style.text("cyan", `<${safe(message.name)}>`)} ${safe(message.text)}`];
      case "hint": {
        const reason = HINT_REASONS[message.reason as HintReason] ?? "";
        return [`Hint: ${this.#cards(cardSet(message.cards)) || "pass"}  ${dim(safe(reason))}`];
      }
      case "error":
        return [this.#style.text("red", safe(message.message))];
      default:
        return [];
    }
  }

  /** Where the client has arrived. */
  welcome(): string {
    const { table, seat, rules } = this.#view;
    const role = seat === null ? "Watching" : `You are ${this.#name(seat)}, in seat ${seat + 1} at`;
    return safe(`${role} table ${table} (${formatRules(rules)} rules).`);
  }

  /** What the table is waiting for, and the player's cards. */
  status(): string[] {
    const { deal, result, seat } = this.#view;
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
      const away = (details?.seats[seat]?.presence ?? "here") === "here" ? "" : " (away)";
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
    return [`${sheet.over ? "Final score" : "Score"} after ${deals}: ${totals.join(", ")}`];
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
    const { players, ready, seat } = this.#view;
    if (seat !== null && !ready[seat]) return "Press Enter when you are ready for the next deal.";
    const free = players.filter((name) => name === null).length;
    const tip = seat === null ? "" : " Type bots to fill the table.";
    if (free > 0) return `Waiting for ${free} more player${free > 1 ? "s" : ""}.${tip}`;
    const slow = [...players.keys()].filter((seat) => !ready[seat]).map((seat) => this.#name(seat));
    return slow.length > 0 ? `Waiting for ${slow.join(", ")}.` : "Dealing.";
  }
}
