import type { StandingsText } from "./en.ts";

/** Filipino, written by a language model. */
export const fil: StandingsText = {
  you: "Ikaw",
  player: "Manlalaro",
  total: "Puntos",
  standings: "Ranggo",
  resume: "Ituloy",
  progress: "{n} sa {total} ang nalaro na.",
  finished: "{n} manlalaro ang nakatapos na.",
  daily: {
    title: "Mga baraha ngayon",
    about:
      "Walong laro, pareho para sa lahat, laban sa parehong mga bot. Kaya mo bang higitan ang puntos ng mahirap na bot sa upuan mo?",
    play: "Laruin ang mga baraha ngayon",
    today: "Pumunta sa ngayon",
    changes: "Isang subok bawat isa. May bagong baraha tuwing hatinggabi UTC.",
    result: "{score} laban sa par",
    rank: "Ika-{rank} sa {n}.",
    streak: "Sunod-sunod: {n} araw.",
    par: "Par",
    againstPar: "Laban sa par",
    parIs: "Ang par, o puntos ng mahirap na bot, ay {score}.",
    hard: "Mahirap na bot",
    unrated:
      "Puwedeng silipin muna ng kahit sino ang baraha sa ibang browser, kaya hindi ito kasama sa rating.",
    past: "Mga nakaraang araw",
    day: "Araw",
    earlier: "Naunang araw",
    later: "Sumunod na araw",
    lockedTitle: "Laruin muna",
    locked:
      "Isa ito sa mga laro ngayong araw. Makikita mo ito kapag nalaro mo na, o kapag tapos na ang araw.",
  },
  compare: {
    title: "Bawat laro",
    deals: "Mga laro",
    deal: "Laro {n}",
    lead: "Lamang",
    average: "Karaniwan",
    same: "Pareho ang bawat tira.",
    differs: "Nagkaiba sa tira {n}, hawak ang mga ito:",
  },
  share: {
    label: "Tekstong ipe-paste sa chat",
    copy: "Kopyahin para ibahagi",
    copied: "Nakopya na. Walang barahang mabubunyag.",
    byHand: "Kopyahin ang napiling teksto.",
  },
  challenge: {
    title: "Isang hamon",
    invite: "Hamunin ang kaibigan",
    short: "Hamunin",
    about:
      "Parehong baraha, upuan at mga bot, kahit kailan. Pagkatapos, paghambingin ang bawat laro.",
    yours: "Nakakuha ka ng {score} sa {n} laro",
    theirs: "Nakakuha si {name} ng {score} sa {n} laro",
    dare:
      "Nakakuha ako ng {score} sa {n} laro ng Pusoy Dos. Kaya mo bang higitan gamit ang baraha ko?",
    play: "Laruin ang mga ito",
    unrated:
      "Kita ang lahat ng baraha sa replay ng orihinal na laban, kaya tapatan lang ang hamon, at hindi ito kasama sa rating.",
    missing:
      "Suriin ang link. Tapos na laban lang ng isang tao kontra mga bot ang nagiging hamon, at binubura ang mga lumang laro.",
  },
  quick: {
    play: "Lumaban sa tao",
    counts: "{waiting} naghihintay, {playing} naglalaro",
    where: "Naghihintay para sa: {rules}",
  },
  leaders: {
    title: "Mga nangunguna",
    about:
      "Mula lang sa “Lumaban sa tao”, pagkatapos ng {n} laro. Nakaayos ayon sa mababang dulo ng bawat saklaw.",
    none: "Wala pang sapat ang nalaro sa patakarang ito.",
  },
  rating: {
    name: "Rating",
    title: "Rating: {rules}",
    provisional: "Pansamantala pa, kulang ng {n} laro.",
    chart: "Sa {n} larong may rating",
    high: "Mataas na dulo",
    low: "Mababang dulo",
    scale:
      "Ang ± ay dalawang standard deviation, at kumikitid habang naglalaro. Bilang batayan, ang mga bot: {bots}.",
  },
  listing: {
    title: "Mga pampublikong listahan",
    on:
      "Lumalabas ang pangalan at rating mo sa ranggo, sa mga nangunguna, at sa pampubliko mong pahina.",
    off:
      "Wala sa anumang listahan o sa pampubliko mong pahina ang pangalan at rating mo. Kita pa rin ng mga kamesa mo ang pangalan mo.",
    hide: "Huwag akong isama",
    show: "Isama ako",
    hidden: "Nakatagong manlalaro",
  },
};
