import type { JSX } from "preact";

const STROKES = {
  menu: "M4 7h16M4 12h16M4 17h16",
  close: "m6 6 12 12M18 6 6 18",
  chat: "M6 5h12a3 3 0 0 1 3 3v6a3 3 0 0 1-3 3h-6l-5 4v-4H6a3 3 0 0 1-3-3V8a3 3 0 0 1 3-3",
  scores: "M8 4h8v6a4 4 0 0 1-8 0zm0 2H4q0 5 4 5m8-5h4q0 5-4 5m-4 3v6m-4 0h8",
  tracker: "M4 4h6v7H4zm10 0h6v7h-6zM4 15h6v5H4zm10 0h6v5h-6z",
  invite: "M6 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M3 20c0-6 14-6 14 0m2-12v6m-3-3h6",
  players:
    "M5 8a3.5 3.5 0 1 0 7 0 3.5 3.5 0 1 0-7 0M2 20c0-7 13-7 13 0m1-15c4 1 4 5 0 6.5m2 3.5q4 1 4 5",
  rules: "M12 6C9 4 6 4 3 5v14c3-1 6-1 9 1 3-2 6-2 9-1V5c-3-1-6-1-9 1v14",
  prefs: "M4 7h9m4 0h3M4 17h3m4 0h9M13 4v6m-2 4v6",
  connect: "M9 3v5m6-5v5M6 8h12v3a6 6 0 0 1-12 0zm6 9v4",
  walkthrough:
    "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0m6.5-2.5c0-3.5 6-3 5 .5-.5 1.5-2.5 1.5-2.5 3.5m0 3v.1",
  keys: "M3 6h18v12H3zm4 4h.1m3.2 0h.1m3.2 0h.1m3.2 0h.1M8 14h8",
  quit: "M10 4H5v16h5m5-12 4 4-4 4m4-4H9",
  sort: "M8 5v14m-4-4 4 4 4-4m4 4V5m-4 4 4-4 4 4",
  arrange: "M3 9h6v11H3zm10 0h5v11h-5zm8 2v9M6 5v.1M16 2v4m-2-2h4",
  group: "M9 6h6v12H9zM4 8v8m16-8v8",
  left: "m14 6-6 6 6 6",
  right: "m10 6 6 6-6 6",
  lower: "M12 4v11m-5-5 5 5 5-5M5 20h14",
  swap: "M4 8h15m-4-4 4 4-4 4m5 4H5m4-4-4 4 4 4",
  undo: "M9 5 4 10l5 5m-5-5h11a5 5 0 0 1 0 10h-3",
  smile: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0m6-2.5v.5m6-.5v.5m-6.5 4.5q3.5 3.5 7 0",
  mute: "M4 9h4l5-4v14l-5-4H4zm13 1 4 4m0-4-4 4",
  ban: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0m3-6 12 12",
  shield: "m12 3 8 3c0 8-3 12-8 15-5-3-8-7-8-15zm-3 9 2.2 2.2L15.5 10",
  hint: "M9 16c0-3-3-3-3-7a6 6 0 0 1 12 0c0 4-3 4-3 7zm1 4h4",
  send: "m4 5 17 7-17 7 3-7zm3 7h6",
  check: "m5 13 4 4L19 7",
  plus: "M12 5v14M5 12h14",
  eye: "M2 12c5-9 15-9 20 0-5 9-15 9-20 0m7 0a3 3 0 1 0 6 0 3 3 0 1 0-6 0",
  crown: "M5 18 3 7l5 4 4-6 4 6 5-4-2 11z",
  bot: "M7 8h10a3 3 0 0 1 3 3v5a3 3 0 0 1-3 3H7a3 3 0 0 1-3-3v-5a3 3 0 0 1 3-3m5 0V4m-3 8v2m6-2v2",
  java: "M5 10h12v5a5 5 0 0 1-5 5h-2a5 5 0 0 1-5-5zm12 1c5-1 5 6 0 5M9 3q-2 2 0 4m4-4q-2 2 0 4",
};

/** The name of one of the table's line drawings. */
export type GlyphName = keyof typeof STROKES;

/** A line drawing that decorates a label. */
export function Glyph({ name }: { name: GlyphName }): JSX.Element {
  return (
    <svg class="line-icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={STROKES[name]} />
    </svg>
  );
}
