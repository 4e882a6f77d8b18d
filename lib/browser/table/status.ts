import type { HintReason } from "../../bot/reasons.ts";
import { type CardSet, sizeOf } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { legalPlays, moveFault, OVER } from "../../game/position.ts";
import { lowestCard } from "../../game/ranking.ts";
import { isMyTurn, type TableView } from "../../protocol/view.ts";
import { cardLabel, type GameWords, playLabel } from "../../i18n/game/words.ts";
import { format } from "../../i18n/locales.ts";
import type { TableText } from "../../i18n/table/en.ts";
import type { Notice } from "./connection.ts";

/** The two lines above the hand: what is going on, and what to do about it. */
export interface StatusLine {
  readonly title: string;
  readonly detail?: string;
  readonly tone: "wait" | "turn" | "good" | "bad";
}

/** The dictionaries of the table page. */
export interface Words {
  readonly t: TableText;
  readonly g: GameWords;
}

/** Keeps a right-to-left name from rearranging the text around it, as `<bdi>` does. */
const isolate = (name: string | null): string => `\u2068${name ?? ""}\u2069`;

function betweenDeals(view: TableView, { t }: Words): StatusLine {
  const { seat, ready, result, details } = view;
  const seats = details?.seats ?? [];
  const free = seats.filter((occupant) => !occupant).length;
  const slow = seats.flatMap((occupant, at) => occupant?.name && !ready[at] ? [occupant.name] : []);
  const title = result
    ? format(t.log.won, { name: isolate(result.players[result.winner]) })
    : free
    ? format(t.status.seatsFree, { n: free })
    : t.status.allSeated;
  if (seat !== null && !ready[seat]) return { title, detail: t.status.pressReady, tone: "wait" };
  const detail = free || slow.length === 0
    ? t.status.fillSeats
    : format(t.status.waitingFor, { name: slow.map(isolate).join(", ") });
  return { title, detail, tone: "wait" };
}

function prompt({ position, hand }: SeatView, { t, g }: Words): string {
  const { rules, opening, last } = position;
  if (opening) return format(t.status.open, { card: cardLabel(g, lowestCard(rules, hand)) });
  if (last === 0) return t.status.lead;
  if (legalPlays(position, hand).length === 0) return t.status.cannotBeat;
  return format(t.status.follow, { play: playLabel(g, rules, last)! });
}

function duringDeal(view: TableView, deal: SeatView, selection: CardSet, words: Words): StatusLine {
  const { t, g } = words;
  if (deal.position.next === OVER) return { title: t.log.dealt, tone: "wait" };
  const turn = isMyTurn(view)
    ? t.status.yourTurn
    : format(t.status.theirTurn, { name: isolate(view.players[deal.position.next]) });
  if (view.seat === null) return { title: turn, detail: t.status.watching, tone: "wait" };
  if (selection === 0) {
    return isMyTurn(view)
      ? { title: turn, detail: prompt(deal, words), tone: "turn" }
      : { title: turn, tone: "wait" };
  }
  const label = playLabel(g, view.rules, selection);
  const title = label ?? format(t.cards, { n: sizeOf(selection) });
  const fault = moveFault(deal.position, deal.seat, deal.hand, selection);
  if (!label) return { title, detail: g.refusals.not_a_play, tone: "bad" };
  if (fault === "not_your_turn") return { title, detail: turn, tone: "wait" };
  if (fault) return { title, detail: g.refusals[fault], tone: "bad" };
  return { title, detail: t.status.playable, tone: "good" };
}

/** What to tell the player now. */
export function statusLine(
  view: TableView,
  selection: CardSet,
  notice: Notice | null,
  words: Words,
): StatusLine {
  const { t, g } = words;
  const usual = view.deal && !view.result
    ? duringDeal(view, view.deal, selection, words)
    : betweenDeals(view, words);
  if (!notice) return usual;
  if ("news" in notice) return { ...usual, detail: t.log[notice.news] };
  if ("refusal" in notice) return { ...usual, detail: g.refusals[notice.refusal], tone: "bad" };
  const title = format(t.status.hint, { play: playLabel(g, view.rules, selection) ?? "" });
  return { title, detail: g.hints[notice.hint as HintReason], tone: "good" };
}
