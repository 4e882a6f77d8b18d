import { type Contest, type Outcome, Referee } from "./referee.ts";

/** Play the games from `from` up to `to`; or, if null, end any outside programs. */
export type Batch = { contest: Contest; from: number; to: number } | null;

/** The answer to a {@link Batch}. */
export type Report = { outcomes: Outcome[] } | { error: string };

let referee: Referee | undefined;

async function run(batch: Batch): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  if (!batch) await referee?.close();
  else {
    referee ??= new Referee(batch.contest);
    for (let game = batch.from; game < batch.to; game++) outcomes.push(await referee.play(game));
  }
  return outcomes;
}

self.onmessage = async ({ data }: MessageEvent<Batch>) => {
  const report: Report = await run(data).then(
    (outcomes) => ({ outcomes }),
    (error: Error) => ({ error: error.message }),
  );
  self.postMessage(report);
};
