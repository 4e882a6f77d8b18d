import { type CardSet, sizeOf } from "../../game/cards.ts";
import type { SeatView } from "../../game/deal.ts";
import { legalPlays, moveFault, OVER } from "../../game/position.ts";
import { lowestCard } from "../../game/ranking.ts";
import type { Refusal } from "../../protocol/refusal.ts";
import { isIdle, isMyTurn, type TableView } from "../../protocol/view.ts";
import { cardLabel, playLabel } from "../../i18n/game/words.ts";
import { format } from "../../i18n/locales.ts";
import type { TableProps } from "./screen.ts";
import { queuedMove, queueFault } from "./trick.ts";
import { arrangedKind, hasCompany, inLine, isHost } from "./seating.ts";
import type { Notice } from "./turn.ts";

/** The two lines above the hand: what is going on, and what to do about it. */
export interface StatusLine {
  readonly title: string;
  readonly detail?: string;
  readonly tone: "wait" | "turn" | "good" | "bad" | "queued";
}

/** The dictionaries of the table page. */
export type Words = Pick<TableProps, "t" | "g" | "hints">;

/** What the player has done, or is about to have done for them. */
export interface Intent {
  readonly selection: CardSet;
  readonly notice?: Notice | null;
  /** The cards of a queued move. */
  readonly queued?: CardSet;
  /** Whether the page is about to pass for them. */
  readonly passing?: boolean;
  /** Whether they are at an exercise, where points for coming second would read as success. */
  readonly practising?: boolean;
}

/** Keeps a right-to-left name from rearranging the text around it, as `<bdi>` does. */
export const isolate = (name: string | null): string => `\u2068${name ?? ""}\u2069`;

function outcome(
  { seat, result, details }: TableView,
  { practising }: Intent,
  { t }: Words,
): string {
  if (!result) {
    const n = details?.seats.filter((occupant) => !occupant).length ?? 0;
    return n ? format(t.status.seatsFree, { n }) : t.status.allSeated;
  }
  const score = seat === null ? 0 : result.scores[seat];
  if (!score || (practising && result.winner !== seat)) {
    return format(t.log.won, { name: isolate(result.players[result.winner]) });
  }
  return format(score > 0 ? t.status.youGain : t.status.youLose, { n: Math.abs(score) });
}

function betweenDeals(view: TableView, intent: Intent, words: Words): StatusLine {
  const { t } = words;
  const { seat, ready, details } = view;
  const seats = details?.seats ?? [];
  const slow = seats.flatMap((occupant, at) => occupant?.name && !ready[at] ? [occupant.name] : []);
  const title = outcome(view, intent, words);
  const kind = arrangedKind(view);
  if (kind && details?.sheet.over) return { title, detail: t.status.matchOver, tone: "wait" };
  if (kind === "quick") {
    return !view.result && seats.includes(null)
      ? { title: t.status.gathering, detail: t.status.gatheringWhy, tone: "wait" }
      : { title, detail: t.status.startsSoon, tone: "wait" };
  }
  if (seat !== null && !ready[seat]) {
    return {
      title,
      detail: view.result && !hasCompany(view) ? undefined : t.status.pressReady,
      tone: "wait",
    };
  }
  const detail = seats.includes(null) || slow.length === 0
    ? isHost(view) || details?.course ? t.status.fillSeats : t.status.hostFills
    : format(t.status.waitingFor, { name: slow.map(isolate).join(", ") });
  return { title, detail, tone: "wait" };
}

function prompt({ position, hand }: SeatView, { t, g }: Words): string {
  const { rules, opening, last } = position;
  if (opening) return format(t.status.open, { card: cardLabel(g, lowestCard(rules, hand)) });
  if (last === 0) return t.status.lead;
  if (legalPlays(position, hand).length === 0) return t.status.cannotBeat;
  return format(t.status.follow, { play: playLabel(g, rules, last) ?? "" });
}

function duringDeal(view: TableView, deal: SeatView, intent: Intent, words: Words): StatusLine {
  const { t, g } = words;
  const { selection, queued, passing } = intent;
  const { position, seat, hand } = deal;
  if (position.next === OVER) return { title: t.status.over, tone: "wait" };
  const turn = isMyTurn(view)
    ? t.status.yourTurn
    : format(t.status.theirTurn, { name: isolate(view.players[position.next]) });
  if (view.seat === null) return { title: turn, tone: "wait" };
  if (queued !== undefined) {
    const title = format(t.status.queued, { play: playLabel(g, view.rules, queued) ?? "" });
    return { title, detail: t.status.queuedWhy, tone: "queued" };
  }
  if (passing) return { title: t.status.passing, tone: "wait" };
  if (selection === 0) {
    return isMyTurn(view)
      ? { title: turn, detail: prompt(deal, words), tone: "turn" }
      : { title: turn, tone: "wait" };
  }
  const label = playLabel(g, view.rules, selection);
  const title = label ?? format(t.cards, { n: sizeOf(selection) });
  if (!isMyTurn(view)) {
    const mayQueue = !queueFault(deal, queuedMove(deal, selection));
    return { title, detail: mayQueue ? t.status.mayQueue : turn, tone: "wait" };
  }
  if (legalPlays(position, hand).length === 0) {
    return { title: turn, detail: t.status.cannotBeat, tone: "turn" };
  }
  const fault = moveFault(position, seat, hand, selection);
  if (fault) return { title, detail: g.refusals[fault], tone: "bad" };
  return { title, detail: t.status.playable, tone: "good" };
}

/** What matters more than the play: that the player has no seat, or is about to have none. */
function standing(view: TableView, { t }: Words): Partial<StatusLine> {
  const { seat, details } = view;
  if (isIdle(view)) return { title: t.status.idle, detail: t.status.idleWhy, tone: "bad" };
  if (seat !== null) {
    return details?.seats[seat]?.votes ? { detail: t.status.voted, tone: "bad" } : {};
  }
  if (!inLine(view)) return { detail: t.status.watching };
  const bots = details?.seats.filter((occupant) => occupant?.kind === "bot").length ?? 0;
  return { detail: bots >= (details?.line?.length ?? 0) ? t.status.inLine : t.status.inLongLine };
}

/** Why the page is kept from its table: the limit that it met, if it met one. */
export const refusalText = ({ code, limit }: Refusal, { t, g }: Pick<Words, "t" | "g">): string =>
  limit && t.limits[limit] || g.refusals[code];

/** What to tell the player now. */
export function statusLine(view: TableView, intent: Intent, words: Words): StatusLine {
  const { t, g, hints } = words;
  const { notice, selection } = intent;
  const usual = {
    ...view.deal && !view.result
      ? duringDeal(view, view.deal, intent, words)
      : betweenDeals(view, intent, words),
    ...standing(view, words),
  };
  if (!notice) return usual;
  if ("refusal" in notice) return { ...usual, detail: g.refusals[notice.refusal], tone: "bad" };
  if ("say" in notice) {
    const detail = format(t.notices[notice.say], notice.values ?? {});
    return { ...usual, detail, tone: /^(dropped|mustStop)/.test(notice.say) ? "bad" : usual.tone };
  }
  const title = format(t.status.hint, { play: playLabel(g, view.rules, selection) ?? "" });
  return { title, detail: hints[notice.hint as keyof typeof hints], tone: "good" };
}
