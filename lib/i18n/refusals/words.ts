import type { RefusalCode } from "../../protocol/refusal.ts";

/** Why a request was refused, in one language. */
export type RefusalWords = Readonly<Record<RefusalCode, string>>;

/** One wording for the refusals that only a faulty program can earn, and the site never should. */
export function malformed(text: string) {
  return {
    bad_card: text,
    duplicate_card: text,
    not_joined: text,
    already_joined: text,
    bad_json: text,
    bad_message: text,
    bad_encoding: text,
    too_deep: text,
  } satisfies Partial<RefusalWords>;
}
