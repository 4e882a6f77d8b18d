/** The ranks, three to two, as strokes in a box 20 wide and 28 tall. No font is involved. */
export const RANK_STROKES: readonly string[] = [
  "M2 0h16L9 11c6 0 10.5 3 10.5 8.5S15 28 10 28c-4 0-7.5-1.5-9.5-4.5",
  "M15 28V0L0 20h20.5",
  "M18 0H4L2.5 12.5C5 11 7 10.5 10 10.5c5.5 0 9.5 3.5 9.5 8.75S15 28 10 28c-4 0-7-1.5-9-4",
  "M15 0C7 1.5 .5 9 .5 19a9.5 9 0 0 0 19 0 9.5 9 0 0 0-19 0",
  "M.5 0h19C13 8 8.5 17 7.5 28",
  "M10 12.5a7.75 6.25 0 0 1 0-12.5 7.75 6.25 0 0 1 0 12.5 9.5 7.75 0 0 0 0 15.5 9.5 7.75 0 0 0 0-15.5",
  "M5 28c8-1.5 14.5-9 14.5-19a9.5 9 0 0 0-19 0 9.5 9 0 0 0 19 0",
  "M-2.5 3l3.5-3v28M9 7a6.5 7 0 0 1 13 0v14a6.5 7 0 0 1-13 0z",
  "M8 0h9v19.5a8 8.5 0 0 1-16 0",
  "M0 10a10 10 0 0 1 20 0v8a10 10 0 0 1-20 0zM11 19l10 10.5",
  "M1.5 0v28M18 0L1.5 17M8 11l11.5 17",
  "M-.5 28L10 0l10.5 28M3.5 19.5h13",
  "M1 7C1 2.5 5 0 10 0s9 3 9 7.5C19 16 3 19 1 28h18.5",
];

/** Diamond, club, heart and spade, as outlines in a box of 100. */
export const SUIT_OUTLINES: readonly string[] = [
  "M50 0Q68 27 91 50 68 73 50 100 32 73 9 50 32 27 50 0z",
  "M28 24a22 22 0 0 1 44 0 22 22 0 0 1-44 0M2 59a22 22 0 0 1 44 0 22 22 0 0 1-44 0" +
  "M54 59a22 22 0 0 1 44 0 22 22 0 0 1-44 0M40 40h20v22h-6c1 17 5 28 14 36H32c9-8 13-19 14-36h-6z",
  "M50 95C22 70 3 53 3 31 3 16 14 6 27 6c10 0 19 6 23 16C54 12 63 6 73 6c13 0 24 10 24 25 0 22-19 39-47 64z",
  "M50 1C72 25 95 38 95 59c0 13-10 21-21 21-8 0-15-4-19-10 1 12 5 21 13 28H32c8-7 12-16 13-28" +
  "-4 6-11 10-19 10C15 80 5 72 5 59 5 38 28 25 50 1z",
];

/** One layer of a portrait: the class that colours it, and its outline. */
export type Layer = readonly [paint: "ink" | "gold" | "skin" | "hair" | "line", outline: string];

const ROBE: Layer = ["ink", "M27 133c0-24 12-34 35-36 21 2 31 10 31 26v6q0 4-4 4z"];
const FACE: Layer = ["skin", "M48 58h28v19a14 16 0 0 1-28 0z"];
const EYES: Layer = ["line", "M54 72h3M67 72h3M62 73v6"];

/** The jack, queen and king, back to front, on a card 100 wide and 140 tall. */
export const PORTRAITS: readonly (readonly Layer[])[] = [
  [
    ROBE,
    ["hair", "M45 58h34l3 27q-4 5-10 3H52q-6 2-10-3z"],
    ["gold", "M45 99l9-7h16l9 7-7 9-10-7-10 7z"],
    FACE,
    EYES,
    ["line", "M58 85h8"],
    ["gold", "M68 52c0-14 9-23 22-24-1 13-8 22-22 24z"],
    ["ink", "M41 60c0-11 11-16 24-15 11 1 18 6 17 15z"],
    ["gold", "M45 58h34v6H45z"],
  ],
  [
    ["hair", "M46 57h32c8 13 3 24 10 37q0 10-12 12H48q-12-2-12-12c7-13 2-24 10-37z"],
    ROBE,
    ["gold", "M45 100l11-4h12l11 4q-17 17-34 0z"],
    ["skin", "M56 88h12v10q-6 7-12 0z"],
    FACE,
    EYES,
    ["ink", "M58 84q4-2 8 0-4 5-8 0z"],
    ["hair", "M46 57h32v14q-11-2-16-10-5 8-16 10z"],
    ["gold", "M46 59l-3-17q8 9 12 6l7-13 7 13q4 3 12-6l-3 17q-16-4-32 0z"],
    ["ink", "M62 46l3 4-3 4-3-4z"],
  ],
  [
    ROBE,
    ["gold", "M38 104l14-6h20l14 6-6 9-18-5-18 5z"],
    ["hair", "M45 58h34l2 26q-4 15-19 25-15-10-19-25z"],
    ["skin", "M49 58h26v20q-6 5-13 3-7 2-13-3zM57 87q5-3 10 0-5 4-10 0z"],
    EYES,
    ["gold", "M45 63l-5-28 13 11 9-17 9 17 13-11-5 28z"],
    ["ink", "M44.5 56h35l-.7 3.5H45.2zM62 42l3 4.5-3 4.5-3-4.5z"],
  ],
];
