import type { OfflineText } from "./en.ts";

/** Play with no server, in Filipino. */
export const fil: OfflineText = {
  mark: "Offline",
  title: "Hindi maabot ang server, pero narito ang mga bot.",
  about:
    "Maglaro, mag-review at sumagot ng puzzle gaya ng dati. Mapupunta sa kasaysayan mo ang mga laro pagbalik ng server.",
  alone: "Labanan ang mga bot, dito mismo sa device.",
  games: "Mga laro sa device na ito",
  history: "Mapupunta ang mga ito sa kasaysayan mo, nang walang rating, kapag naabot ang server.",
  waiting: "Hinihintay ang server",
  sent: "Nasa kasaysayan mo na",
  refused: "Tinanggihan ng server:",
  needsServer: "Kailangan nito ang server",
  comesBack: "Hindi ito maabot ngayon. Kusang babalik ang pahinang ito.",
  noServer:
    "Walang server ang kopyang ito. Puwede kang lumaban sa mga bot, mag-review at sumagot ng puzzle.",
  invite: "Nasa device mo ang mesang ito. Kailangan ang server para makalaro ang mga kaibigan.",
  language: "Wala pa sa device ang wikang iyon. Kailangan munang maabot ang server.",
};
