const PATHS = {
  globe: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0h18M12 3c-5 5-5 13 0 18 5-5 5-13 0-18",
  auto: "M3 12a9 9 0 1 0 18 0 9 9 0 1 0-18 0M12 3v18m0-13 4-4m-4 9 7-7m-7 12 8.5-8.5",
  light:
    "M8 12a4 4 0 1 0 8 0 4 4 0 1 0-8 0m4-9v1m0 16v1m9-9h-1M4 12H3m2.6-6.4.7.7m11.4 11.4.7.7m0-12.8-.7.7M6.3 17.7l-.7.7",
  dark: "M20 14.5A8.5 8.5 0 1 1 9.5 4 7 7 0 0 0 20 14.5Z",
  person: "M8 8a4 4 0 1 0 8 0 4 4 0 1 0-8 0M4.5 20.5c1-8 14-8 15 0",
  first: "m17 6-6 6 6 6M7 6v12",
  back: "m15 6-6 6 6 6",
  next: "m9 6 6 6-6 6",
  last: "m7 6 6 6-6 6M17 6v12",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  link: "m10 14 4-4m-3-3 1.5-1.5a4.2 4.2 0 0 1 6 6L17 13M7 11l-1.5 1.5a4.2 4.2 0 0 0 6 6L13 17",
};

/** A line drawing that decorates a label. */
export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="line-icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
