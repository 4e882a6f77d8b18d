import { useEffect, useState } from "preact/hooks";
import type { Review } from "../../lib/bot/coach/review.ts";
import type { ReviewLimit, ReviewProgress } from "../../lib/bot/coach/review_queue.ts";
import { sitePath } from "../../lib/browser/site_path.ts";

/** How long to wait before asking again for a review that a limit refused. */
const RETRY_MS = 5000;

/** A review on its way from the server. With no field set, nothing has been heard yet. */
export interface ReviewState {
  readonly review?: Review;
  readonly progress?: ReviewProgress;
  readonly limit?: ReviewLimit;
  readonly failed?: boolean;
}

async function ask(id: string, seat: number): Promise<ReviewState> {
  try {
    const response = await fetch(sitePath(`/api/games/${id}/review?seat=${seat}&progress`));
    const body = await response.json();
    if (response.ok) return response.status === 202 ? { progress: body } : { review: body };
    return body.limit ? { limit: body.limit } : { failed: true };
  } catch {
    return { failed: true };
  }
}

/** Follows the review of a seat, if one is given, until it is done. Also gives a way to retry. */
export function useReview(id: string, seat: number | undefined): [ReviewState, () => void] {
  const [state, setState] = useState<ReviewState>({});
  useEffect(() => {
    if (seat === undefined || state.review || state.failed) return;
    const timer = setTimeout(
      () => ask(id, seat).then(setState),
      state.limit ? RETRY_MS : state.progress?.wait,
    );
    return () => clearTimeout(timer);
  }, [state]);
  return [state, () => setState({})];
}
