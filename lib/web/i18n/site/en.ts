/** The English of the site's frame, home page and error pages. */
export const en = {
  name: "Big Two",
  tagline: "Be first to empty your hand.",
  description:
    "Play with friends or bots, by your own house rules. No account, nothing to install.",
  skip: "Skip to the content",
  nav: {
    label: "Site",
    play: "Play",
    rules: "Rules",
    history: "My games",
    labs: "Network labs",
    display: "Language and theme",
    language: "Language",
    theme: "Theme",
  },
  themes: { auto: "System", light: "Light", dark: "Dark" },
  translated: "Translations are written by a language model.",
  quick: {
    title: "Play against bots",
    play: "Play now",
    level: "Bots",
    levels: { easy: "Easy", normal: "Normal", hard: "Hard" },
    rules: "Rules",
    yours: "My rules",
  },
  friends: {
    title: "Play with friends",
    text: "Open a table and send the link. Bots can take the empty seats.",
    open: "New table",
    code: "Have a code?",
    placeholder: "Code or link",
    join: "Join",
    empty: "Type the table’s code, or paste the link that you were sent.",
    shape: "That is not a table’s code. A code is six letters and digits, such as K7MQ4X.",
    unknown:
      "No open table has the code {code}. Check it with your host: the table may have closed.",
    throttled: "Too many wrong guesses. Wait a minute, then try again.",
  },
  tables: {
    title: "Open tables",
    none: "No public table is open. Start one, and it will be listed here.",
    main: "Standing table",
    empty: "Nobody here yet",
    free: "{n} {n|seat|seats} free",
    playing: "Playing",
    full: "Full",
    join: "Sit down",
    watch: "Watch",
  },
  how: {
    title: "How to play",
    rankTitle: "Twos are high",
    rank: "Threes are lowest, then up through the ace to the two. Suits break ties.",
    beatTitle: "Beat it or pass",
    beat:
      "Lead a single, a pair or a five-card poker hand. Each player tops it with as many cards, or passes.",
    winTitle: "Get out first",
    win:
      "When all the others pass, you lead anything. Empty your hand to win: they pay for what they still hold.",
    more: "Read the full rules",
  },
  coders: {
    title: "Students and bot authors",
    text:
      "The same tables are on TCP port {port}. Connect a COMP2396 Java client unchanged, or send one JSON object a line.",
  },
  errors: {
    missingTitle: "That card isn’t in the pack",
    missing: "There is no page at this address.",
    method: "This page cannot be used in that way.",
    brokenTitle: "Misdeal",
    broken: "Something went wrong on the server. Try again in a moment.",
    gameTitle: "No such game",
    game: "Check the link. A game gets its page when it ends, and old games are cleared away.",
    throttledTitle: "Not so fast",
    linkTitle: "This link’s settings cannot be read",
    home: "Back to the home page",
  },
};

/** The strings that each language must give. */
export type SiteText = typeof en;
