import assert from "node:assert/strict";
import { isolate, statusLine } from "../../lib/browser/table/status.ts";
import { COACH_TEXT } from "../../lib/i18n/coach/mod.ts";
import { GAME_WORDS } from "../../lib/i18n/game/mod.ts";
import { format } from "../../lib/i18n/locales.ts";
import { TABLE_TEXT } from "../../lib/i18n/table/mod.ts";
import type { End } from "../../lib/protocol/messages.ts";
import { EMPTY_VIEW } from "../../lib/protocol/view.ts";

Deno.test("an exercise that was lost names its winner, and not the points for second place", () => {
  const words = { t: TABLE_TEXT.en, g: GAME_WORDS.en, hints: COACH_TEXT.en.hints };
  const result: End = {
    type: "end",
    game: null,
    winner: 1,
    hands: [],
    scores: [5, 8, -13],
    penalties: [],
    players: ["Ada", "Bo", "Cy"],
    out: [1],
    dragon: false,
    matchOver: false,
  };
  const title = (seat: number, practising: boolean) =>
    statusLine({ ...EMPTY_VIEW, seat, result }, { selection: 0, practising }, words).title;
  assert.equal(title(0, true), format(words.t.log.won, { name: isolate("Bo") }));
  assert.equal(title(0, false), format(words.t.status.youGain, { n: 5 }));
  assert.equal(title(1, true), format(words.t.status.youGain, { n: 8 }));
});
