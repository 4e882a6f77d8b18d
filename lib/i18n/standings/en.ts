/** The English of the daily deal, challenges and ratings. */
export const en = {
  you: "You",
  player: "Player",
  total: "Score",
  standings: "Standings",
  resume: "Continue",
  progress: "{n} of {total} played.",
  finished: "{n} {n|player has|players have} finished.",
  daily: {
    title: "Today’s deals",
    about:
      "Eight deals, the same for everyone, against the same bots. Can you beat what the hard bot makes in your seat?",
    play: "Play today’s deals",
    today: "Go to today",
    changes: "One try each. New deals come at midnight UTC.",
    result: "{score} against par",
    rank: "Place {rank} of {n}.",
    streak: "Streak: {n} {n|day|days}.",
    par: "Par",
    againstPar: "Against par",
    parIs: "Par, the hard bot’s score, is {score}.",
    hard: "Hard bot",
    unrated:
      "Anyone could look at the cards first in another browser, so these deals are not rated.",
    past: "Past days",
    day: "Day",
    earlier: "The day before",
    later: "The day after",
    lockedTitle: "Play it first",
    locked:
      "This is one of today’s deals. You can see it once you have played it, or when the day is over.",
  },
  compare: {
    title: "Deal by deal",
    deals: "Deals",
    deal: "Deal {n}",
    lead: "Lead",
    average: "Average",
    same: "Every move was the same.",
    differs: "The play parted at move {n}, with these in hand:",
  },
  share: {
    label: "Text to paste into a chat",
    copy: "Copy to share",
    copied: "Copied. It gives no card away.",
    byHand: "Copy the selected text.",
  },
  challenge: {
    title: "A challenge",
    invite: "Challenge a friend",
    short: "Challenge",
    about:
      "The same cards, the same seat and the same bots, whenever you like. Then compare, deal by deal.",
    yours: "You scored {score} in {n} {n|deal|deals}",
    theirs: "{name} scored {score} in {n} {n|deal|deals}",
    dare: "I scored {score} in {n} {n|deal|deals} of Big Two. Can you do better with my cards?",
    play: "Play these deals",
    unrated:
      "The first match’s replay shows every card, so a challenge is on your honour, and is not rated.",
    missing:
      "Check the link. Only one person’s finished match against bots makes a challenge, and old games are cleared away.",
  },
  quick: {
    play: "Play people",
    counts: "{waiting} waiting, {playing} playing",
    where: "Waiting for: {rules}",
  },
  leaders: {
    title: "Leaderboard",
    about: "From “Play people” alone, after {n} deals. The order is by the low end of each range.",
    none: "Nobody has played enough under these rules yet.",
  },
  rating: {
    name: "Rating",
    title: "Rating: {rules}",
    provisional: "Provisional for {n} more {n|deal|deals}.",
    chart: "Over {n} rated {n|deal|deals}",
    high: "High end",
    low: "Low end",
    scale: "The ± is two standard deviations, and narrows with play. For scale, the bots: {bots}.",
  },
  listing: {
    title: "Public lists",
    on: "Your name and rating show in standings, on the leaderboard and on your public page.",
    off:
      "Your name and rating are on no list, nor on your public page. Those at your table still see your name.",
    hide: "Keep me off them",
    show: "Show me",
    hidden: "Unlisted player",
  },
};

/** The strings that each language must give. */
export type StandingsText = typeof en;
