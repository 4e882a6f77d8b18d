/** Play with no server, in English. */
export const en = {
  mark: "Offline",
  title: "The server is out of reach, but the bots are here.",
  about:
    "Play, review and solve puzzles as usual. Your games join your history when the server is back.",
  alone: "Play against bots, right on this device.",
  games: "Games on this device",
  history: "These join your history, unrated, when the server is reached.",
  waiting: "Waiting for the server",
  sent: "In your history",
  refused: "Refused by the server:",
  needsServer: "This needs the server",
  comesBack: "It cannot be reached just now. This page will come back by itself.",
  noServer:
    "This copy of the game has none. You can play against bots, review your games and solve puzzles.",
  invite: "This table is on your device. Playing with friends needs the server.",
  language: "That language is not on this device yet. It needs the server once.",
};

/** What each language must say. */
export type OfflineText = typeof en;
