/** What the assignment asks of a client, by the ID of the item that checks it. */
export const REQUIREMENTS = {
  connect: "Opens a socket and an object stream to the server",
  receive: "Keeps reading the server's messages",
  messages: "Sends only CardGameMessages, with the data that each type calls for",
  join: "Sends JOIN with its player's name",
  ready: "Sends READY once it has joined",
  chat: "Sends what is typed in the chat field as MSG",
  msg: "Shows a MSG in the chat area",
  player_list: "Takes its seat and the players' names from PLAYER_LIST",
  join_shown: "Adds the player whom a JOIN names",
  ready_shown: "Says which player is READY",
  start: "Deals START's deck as it is, without shuffling",
  play: "Sends the selected cards' indices as MOVE on Play",
  pass: "Sends a MOVE with no cards on Pass",
  move: "Makes each legal MOVE that arrives",
  game_end: "Shows the result in a dialog, and sends READY on OK",
  second_game: "Starts a clean game on the next START",
  quit: "On a QUIT in mid-game, stops the game and sends READY, ready for a clean one",
  illegal_move: "Refuses an illegal MOVE from another seat, which then moves again",
  full: "Says that the server is FULL",
  reconnect: "Connects when Connect is chosen from the menu",
  concurrency: "Guards what its threads share",
  javadoc: "Has Javadoc and comments",
} as const;

/** One item of the marking scheme. */
export type ItemId = keyof typeof REQUIREMENTS;

/** Why an item is never passed. */
export const UNOBSERVABLE: Partial<Record<ItemId, string>> = {
  ready_shown: "Nothing is sent. Look for three players said to be ready, early in your messages.",
  concurrency: "No fault showed, but the wire cannot show that there is none.",
  javadoc: "It is in your source, which the check does not read.",
};
