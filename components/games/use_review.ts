import { useEffect, useState } from "preact/hooks";
import type { Review } from "../../lib/bot/coach/review.ts";

/** A review on its way from the server. */
export interface Reviewing {
  readonly review?: Review;
  readonly failed: boolean;
  retry(): void;
}

/** Fetches the review of a seat, if one is given. */
export function useReview(id: string, seat: number | undefined): Reviewing {
  const [review, setReview] = useState<Review>();
  const [failed, setFailed] = useState(false);

  async function load(): Promise<void> {
    if (seat === undefined) return;
    setFailed(false);
    try {
      const response = await fetch(`/api/games/${id}/review?seat=${seat}`);
      if (response.ok) setReview(await response.json());
      else setFailed(true);
    } catch {
      setFailed(true);
    }
  }

  useEffect(() => void load(), []);
  return { review, failed, retry: load };
}
