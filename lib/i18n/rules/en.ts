import type { PresetName, RuleName } from "../../game/rules.ts";

/** The English of the rules chooser and summary. */
export const en = {
  preset: "Rules",
  presets: {
    course: { name: "HKU course", about: "The plain game: one point a card." },
    hongkong: { name: "Hong Kong", about: "A2345 on top. Ten cards left pay double." },
    taiwan: { name: "Taiwan", about: "Bombs, no flushes, and a pass sits you out." },
    pusoy: { name: "Philippines", about: "Diamonds are highest. Play on for places." },
    capsa: { name: "Indonesia", about: "A pass sits you out. One point a card." },
    singapore: { name: "Singapore", about: "No lone triples. A2345 is lowest." },
  } satisfies Record<PresetName, unknown>,
  customise: "Customise the rules",
  changes: "{n} {n|change|changes}",
  changed: "Changed",
  reset: "Undo the changes",
  noEffect: "No effect under the other rules chosen.",
  yes: "Yes",
  no: "No",
  groups: {
    deal: "The deal",
    plays: "What you can play",
    turns: "Taking turns",
    scoring: "Scoring",
  },
  titles: {
    players: "Players",
    maxHand: "Most cards in a hand",
    suits: "Suit order",
    straights: "Straights",
    straightTie: "Equal straights",
    triples: "Triples",
    fourCards: "Four-card plays",
    flushes: "Flushes",
    fiveCards: "Five-card hands",
    bombs: "Bombs",
    passLock: "A pass sits you out",
    laterLead: "Who opens",
    lastCard: "Last-card rule",
    dragon: "Dragon",
    playOn: "Play on for places",
    tiers: "Penalty for each card",
    doubleTwos: "Twos in hand double",
    doubleBombs: "Bombs in hand double",
    doubleFinish: "A big finish doubles",
    settlement: "Settling up",
  } satisfies Record<RuleName, string>,
  values: {
    straightTie: { highest: "Highest card", end: "End of the run" },
    flushes: { suit: "Suit first", rank: "Rank first", none: "None" },
    fiveCards: { "ladder": "Higher type wins", "same-kind": "Same type only" },
    laterLead: { lowest: "Lowest card", winner: "Last winner" },
    settlement: { winner: "Pay the winner", pairwise: "Pay each other", accumulate: "Add up" },
  },
  says: {
    players: "{players} players get {size} cards each.",
    maxHand: "Each player gets {size} cards. Any left over stay hidden.",
    suits: "Between equal ranks the suit decides.",
    straights: "Only these runs count, from low to high: {value}.",
    straightTie: {
      highest:
        "Between equal straights, the suit of the highest card decides: the 2, if there is one.",
      end: "Between equal straights, the suit of the card that ends the run decides.",
    },
    triples: {
      true: "Three of a kind may be played on its own.",
      false: "Three of a kind may be played only in a full house.",
    },
    fourCards: {
      true:
        "Two pair may be played, and so may four of a kind by itself. That beats any two pair, but is never a bomb.",
      false: "Four cards are never a play.",
    },
    flushes: {
      suit: "Flushes compare by suit, then by highest card.",
      rank: "Flushes compare by highest card, then by suit.",
      none: "Five cards of one suit are not a play unless they make a straight.",
    },
    fiveCards: {
      "ladder": "A five-card hand of a higher type beats any of a lower type: {ladder}.",
      "same-kind": "A five-card hand is answered only by a higher one of its own type.",
    },
    bombs: {
      true:
        "Four of a kind and straight flushes are bombs: they beat any other play, of any size. A straight flush is the higher bomb.",
      false: "Nothing beats a play of another size.",
    },
    passLock: {
      true: "Once you pass, you are out until someone leads afresh.",
      false: "After passing, you may play again when your turn comes round.",
    },
    laterLead: {
      lowest: "Whoever holds the lowest card dealt opens, and must play it.",
      winner:
        "The lowest card dealt opens the first deal and must be played. After that the last winner opens freely.",
    },
    lastCard: {
      true:
        "If the next player has one card, a single must be your highest, and you may not pass if it would beat the table.",
      false: "You may play as you like when the next player has one card.",
    },
    dragon: {
      true: "A hand with one card of every rank wins at once.",
      false: "A hand with one card of every rank is played like any other.",
    },
    playOn: {
      true:
        "Play goes on until one player is left. The penalties, from first place to last: {places}.",
      false:
        "The deal ends when the first player is out. The others are penalised for their cards.",
    },
    tiers: "What each card costs, by how many are left: {value}.",
    doubleTwos: {
      true: "Each 2 left in your hand doubles your penalty.",
      false: "A 2 left in your hand costs the same as any card.",
    },
    doubleBombs: {
      true: "Being left with four of a kind doubles your penalty, and so does a straight flush.",
      false: "Being left with four of a kind or a straight flush costs nothing extra.",
    },
    doubleFinish: {
      true:
        "All penalties double if the winner ends on four of a kind or a straight flush, and double for a play headed by a 2.",
      false: "The winner’s last play does not change the penalties.",
    },
    settlement: {
      winner: "Everyone pays their penalty to the winner.",
      pairwise: "Everyone pays each player who did better the difference in their penalties.",
      accumulate: "Nobody is paid: each penalty comes off that player’s score.",
    },
  } satisfies Record<RuleName, unknown>,
  fourCardKinds: {
    twoPair: "Two pairs of different ranks. The higher pair decides.",
    bareFour: "Four of a rank, with no fifth card. It beats any two pair.",
  },
  claims: {
    dealt: "{piles}",
    order: "{a}",
    range: "From {a} up to {b}",
    beats: "{a} beats {b}",
    cannotBeat: "{a} can’t go on {b}",
    isPlay: "{a} is a play",
    notPlay: "{a} is not a play",
    mayReturn: "Pass on {a} and you may still beat {b}",
    shutOut: "Pass on {a} and you can’t answer {b}",
    lowestAlways: "{a} opens every deal",
    lowestOnce: "{a} opens only the first deal",
    mayLead: "From {a} you may lead {b}",
    dragon: "{a} wins",
    noDragon: "{a} plays on",
    left: "{a} left costs {sum}",
    lastPlace: "Last place with {a} costs {sum}",
    many: "{piles} left costs {sum}",
    finish: "Beaten by {b}, {a} costs {sum}",
    settled: "{piles}",
  },
  pile: "{n} {n|card|cards}",
  table: {
    match: "Match",
    modes: { open: "Open-ended", deals: "Deals", points: "Points limit" },
    deals: "Number of deals",
    points: "End when someone’s penalties reach",
    clock: "Turn clock",
    off: "Off",
    seconds: "{n} s",
    hints: "Hints",
    hintsAbout: "Players may ask the bot what to play.",
    public: "Public table",
    publicAbout: "Listed on the home page, for anyone to join.",
  },
  summary: {
    players: "{n} players",
    deals: "{n} {n|deal|deals}",
    points: "To {n} {n|point|points}",
    clock: "{n} s a turn",
    noHints: "No hints",
    change: "{rule}: {value}",
  },
};

/** The strings that each language must give. */
export type RulesStrings = typeof en;
