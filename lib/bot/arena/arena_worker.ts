import { type Contest, type Outcome, Referee } from "./referee.ts";

/** Play the games from `from` up to `to`; or, if null, end any outside programs. */
export type Order = { contest: Contest; from: number; to: number } | null;

/** The answer to an {@link Order}. */
export type Report = { outcomes: Outcome[] } | { error: string };

let referee: Referee | undefined;

async function obey(order: Order): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  if (!order) await referee?.close();
  else {
    referee ??= new Referee(order.contest);
    for (let game = order.from; game < order.to; game++) outcomes.push(await referee.play(game));
  }
  return outcomes;
}

self.onmessage = async ({ data }: MessageEvent<Order>) => {
  const report: Report = await obey(data).then(
    (outcomes) => ({ outcomes }),
    (error: Error) => ({ error: error.message }),
  );
  self.postMessage(report);
};
