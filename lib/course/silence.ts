import { otherOrder } from "./layout.ts";
import type { ClientProfile, Profile } from "./profile.ts";
import type { SeatDeal } from "./seat_deal.ts";

/** One explanation of a client that does not move on its turn. */
export interface Cause {
  /** What to tell its student. */
  readonly advice: string;
  /** What would cure it, if that is a change of profile. */
  readonly cure?: Partial<Profile>;
}

/** Why a client may be silent on its turn, likeliest first. Only what the evidence leaves open. */
export function* causesOfSilence(deal: SeatDeal, profile: ClientProfile): Generator<Cause> {
  const { order, pass } = profile.current;
  if (!profile.readsStart) {
    const remedy = profile.knows("cardUid")
      ? "it may be another build than the one I was given: paste any InvalidClassException line " +
        "from its console into its chat, and restart it"
      : "START had the wrong UID: restart bigtwo with --client PATH, or in your project's folder";
    yield { advice: `If it shows no cards, ${remedy}.` };
  }
  if (deal.relayed) return;
  const { evidence } = profile;
  if (!evidence.cleared && (!profile.readsStart || !evidence.favourable)) {
    const other = otherOrder(order);
    yield {
      advice: `I cannot tell yet how it deals. If its cards are not ${deal.hand.join(" ")}, ` +
        `say /deal ${other} in it, or type its three highest.`,
      cure: deal.waitsOtherwise && !profile.knows("order") ? { order: other } : undefined,
    };
  }
  if (deal.sawPass && !profile.knows("pass")) {
    const other = pass === "null" ? "empty" : "null";
    yield {
      advice: `If it froze at a pass, say /pass ${other} and restart it.`,
      cure: { pass: other },
    };
  }
  const play = deal.likeliestRefused;
  if (!play) return;
  yield {
    advice: `If it does not show its turn, it probably refused ${play}, which is legal. ` +
      "/redeal deals again.",
  };
}
