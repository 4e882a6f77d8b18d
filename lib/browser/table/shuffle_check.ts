import { type ReadonlySignal, signal } from "@preact/signals";
import { cardSet } from "../../game/notation.ts";
import type { Pledge } from "../../net/client.ts";
import type { TableView } from "../../protocol/view.ts";
import type { TableConnection } from "./connection.ts";

/**
 * `fair`: the hands came from a seed that was fixed before this page added its own entropy.
 * `consistent`: they came from the seed, but the page had no part in it. `wrong`: they did not.
 */
export type ShuffleVerdict = "fair" | "consistent" | "wrong";

/** Checks a deal that has ended. `announced` is the commitment that was shown before it began. */
export async function checkShuffle(
  { rules, seat, deal, result }: TableView,
  announced?: string,
  pledge?: Pledge,
): Promise<ShuffleVerdict | undefined> {
  const shuffle = result?.shuffle;
  if (!shuffle || !deal) return undefined;
  const { shuffleFault } = await import("../../game/shuffle.ts");
  const dealt = result.hands.map(cardSet);
  for (const move of deal.moves) dealt[move.seat] += move.cards;
  if (shuffleFault(rules, shuffle, dealt) || announced && announced !== shuffle.commit) {
    return "wrong";
  }
  const tookPart = pledge?.commit === shuffle.commit &&
    shuffle.entropy[seat ?? -1] === pledge.entropy;
  return tookPart ? "fair" : "consistent";
}

/** The verdict on the latest deal at a table, once there is one. */
export function watchShuffles(
  connection: TableConnection,
): ReadonlySignal<ShuffleVerdict | undefined> {
  const verdict = signal<ShuffleVerdict | undefined>(undefined);
  let announced: string | undefined;
  // After a break in the connection, the deal may be a later one than was announced.
  connection.status.subscribe(() => announced = undefined);
  connection.listen(({ type }, view) => {
    if (type === "start") announced = view.details?.commit;
    if (!view.result) verdict.value = undefined;
    if (type !== "end") return;
    checkShuffle(view, announced, connection.pledge).then((found) => {
      if (connection.view.value.result === view.result) verdict.value = found;
    }, () => {});
  });
  return verdict;
}
