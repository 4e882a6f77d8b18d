/** The English of the site's frame and of its home, new-table, rules and error pages. */
export const en = {
  name: "Big Two",
  tagline: "Be first to empty your hand.",
  description:
    "Play with friends or bots, by your own house rules. No account, nothing to install.",
  skip: "Skip to the content",
  nav: {
    me: "My profile",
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
    play: "Play now",
    level: "Bots",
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
    none: "Make a new table public, and it is listed here.",
    main: "Standing table",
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
  create: {
    about: "Pick where you learned to play. You can change everything at the table, too.",
    open: "Open the table",
    bots: "Play against bots",
    read: "Read these rules",
    copy: "Copy a link to these settings",
    copied: "Link copied.",
    copyByHand: "Copy this link:",
  },
  guide: {
    title: "Rules: {preset}",
    aim: "Take turns to play ever higher cards. Whoever runs out first wins.",
    presets: "Rule sets",
    change: "Customise",
    ranksTitle: "Card order",
    ranks: "From the 3, the lowest, up to the 2.",
    kinds: {
      single: "Any card. Rank decides, then suit.",
      pair: "Two of a rank. Rank decides, then the better suit.",
      triple: "Three of a rank.",
      straight: "Five ranks in a row.",
      flush: "Five cards of one suit.",
      fullHouse: "Three of one rank and two of another. The three decide.",
      quad: "Four of a rank and any fifth card. The four decide.",
      straightFlush: "A straight in one suit.",
    },
    compareTitle: "How plays compare",
    runs: "Only these runs count, from low to high.",
    trickTitle: "Beat it or pass",
    trick:
      "The leader makes any play. In turn, each player beats the last play with as many cards, or passes. You may pass even if you could play.",
    leadTitle: "Leading again",
    lead:
      "When everyone else has passed, whoever played last leads afresh. The leader cannot pass.",
    matchTitle: "Matches",
    match:
      "Scores add up from deal to deal. A match lasts a set number of deals, until someone’s penalties reach a limit, or as long as you like.",
  },
  errors: {
    refusedTitle: "That play is not allowed",
    crossSite:
      "That request came from another site’s page, so nothing was changed. If you were on this site, its host should start the server with --public-url.",
    tooFast:
      "Too many changes from you, or new players from your network. Wait a minute, then try again.",
    downTitle: "A short break",
    down: "The server cannot reach its data just now. Reload in a moment.",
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
  warnings: {
    cookies:
      "This browser is blocking cookies. You can play, but your games are not kept, and a reload may lose your seat.",
    unstyled:
      "This page’s styles did not load. If the site is served under a path, its host should start the server with --public-url and the whole address.",
  },
  socket: {
    upgrade:
      "A proxy in front of this site blocks the game’s connection. Its host should have the proxy pass on the Upgrade and Connection headers.",
    origin:
      "The server does not know this address as its own. Its host should start it with --public-url and the address in your address bar.",
    limit:
      "The server, or your network, has as many connections as it may. Close other tabs of this site, or ask its host to raise --max-per-address or --max-connections.",
  },
};

/** The strings that each language must give. */
export type SiteText = typeof en;
