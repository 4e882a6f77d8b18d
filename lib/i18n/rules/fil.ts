import type { RulesStrings } from "./en.ts";

/** Filipino. */
export const fil: RulesStrings = {
  preset: "Patakaran",
  presets: {
    course: { name: "Kurso sa HKU", about: "Simpleng laro: isang puntos bawat baraha." },
    hongkong: { name: "Hong Kong", about: "A2345 ang taas. Doble kapag sampu ang natira." },
    taiwan: { name: "Taiwan", about: "May bomba, walang flush, hintay kapag nag-pass." },
    pusoy: { name: "Pilipinas", about: "Diamante ang taas. Tuloy para sa puwesto." },
    capsa: { name: "Indonesia", about: "Hintay kapag nag-pass. Isang puntos bawat baraha." },
    singapore: { name: "Singapore", about: "Walang trio. A2345 ang pinakamababa." },
  },
  customise: "Baguhin ang patakaran",
  changes: "{n} binago",
  changed: "Binago",
  reset: "Ibalik sa dati",
  noEffect: "Walang epekto dahil sa ibang napiling patakaran.",
  yes: "Oo",
  no: "Hindi",
  groups: { deal: "Pamimigay", plays: "Mga puwedeng itira", turns: "Pagtira", scoring: "Puntos" },
  titles: {
    players: "Manlalaro",
    maxHand: "Pinakamaraming hawak",
    suits: "Ayos ng mga suit",
    straights: "Mga straight",
    straightTie: "Magkapantay na straight",
    triples: "Trio",
    fourCards: "Apatang tira",
    flushes: "Flush",
    fiveCards: "Limahan",
    bombs: "Bomba",
    passLock: "Hintay kapag nag-pass",
    laterLead: "Sino ang mauuna",
    lastCard: "Huling baraha",
    dragon: "Dragon",
    playOn: "Tuloy para sa puwesto",
    tiers: "Multa bawat baraha",
    doubleTwos: "Doble sa natirang dos",
    doubleBombs: "Doble sa natirang bomba",
    doubleFinish: "Doble sa malakas na tapos",
    settlement: "Bayaran",
  },
  values: {
    straightTie: { highest: "Pinakamataas", end: "Dulo ng straight" },
    flushes: { suit: "Suit muna", rank: "Ranggo muna", none: "Wala" },
    fiveCards: { "ladder": "Mas mataas na uri", "same-kind": "Kaparehong uri lang" },
    laterLead: { lowest: "Pinakamababa", winner: "Huling nanalo" },
    settlement: { winner: "Sa nanalo", pairwise: "Sa isa’t isa", accumulate: "Ipunin" },
  },
  says: {
    players: "{players} manlalaro, tig-{size} baraha.",
    maxHand: "Tig-{size} baraha ang bawat isa. Mananatiling nakataob ang sobra.",
    suits: "Kapag pareho ang ranggo, suit ang magpapasya.",
    straights: "Ito lang ang mga straight, mula mababa pataas: {value}.",
    straightTie: {
      highest:
        "Sa magkapantay na straight, suit ng pinakamataas na baraha ang masusunod: ang dos, kung mayroon.",
      end: "Sa magkapantay na straight, suit ng baraha sa dulo ang masusunod.",
    },
    triples: {
      true: "Puwedeng itira nang mag-isa ang trio.",
      false: "Sa full house lang puwedeng itira ang trio.",
    },
    fourCards: {
      true:
        "Puwedeng itira ang dalawang pares, at ang kuwadra nang walang kasama. Talo nito ang anumang dalawang pares, pero hindi ito bomba.",
      false: "Hindi puwedeng itira ang apat na baraha.",
    },
    flushes: {
      suit: "Sa flush, suit muna ang ikinukumpara, saka ang pinakamataas na baraha.",
      rank: "Sa flush, pinakamataas na baraha muna ang ikinukumpara, saka ang suit.",
      none: "Hindi puwedeng itira ang limang magkaka-suit maliban kung straight din.",
    },
    fiveCards: {
      "ladder":
        "Tinatalo ng limahang mas mataas ang uri ang alinmang mas mababa ang uri: {ladder}.",
      "same-kind": "Mas mataas na kaparehong uri lang ang makakatalo sa limahan.",
    },
    bombs: {
      true:
        "Bomba ang kuwadra at straight flush: tinatalo nila ang ibang tira, ilan man ang baraha. Mas mataas ang straight flush.",
      false: "Kasindaming baraha lang ang makakatalo sa isang tira.",
    },
    passLock: {
      true: "Kapag nag-pass ka, maghihintay ka hanggang sa bagong ikot.",
      false: "Kahit nag-pass ka, puwede kang tumira ulit pagdating sa iyo.",
    },
    laterLead: {
      lowest: "Mauuna ang may pinakamababang barahang naipamigay, at dapat niya itong itira.",
      winner:
        "Sa unang laro, dapat itira muna ang pinakamababang barahang naipamigay. Pagkatapos, malayang mauuna ang huling nanalo.",
    },
    lastCard: {
      true:
        "Kung isa na lang ang baraha ng susunod, pinakamataas mo dapat ang isahan, at bawal mag-pass kung kaya nitong tumalo.",
      false: "Malaya kang tumira kahit isa na lang ang baraha ng susunod.",
    },
    dragon: {
      true: "Panalo agad ang may tig-isa ng bawat ranggo.",
      false: "Karaniwang hawak lang ang tig-isa ng bawat ranggo.",
    },
    playOn: {
      true:
        "Tuloy ang laro hanggang isa na lang ang matira. Ang multa mula una hanggang huli: {places}.",
      false: "Tapos ang laro kapag may nakaubos. May multa ang iba ayon sa natirang baraha.",
    },
    tiers: "Ang multa bawat baraha, ayon sa dami ng natira: {value}.",
    doubleTwos: {
      true: "Dinodoble ng bawat natirang dos ang multa mo.",
      false: "Kapareho ng ibang baraha ang multa sa natirang dos.",
    },
    doubleBombs: {
      true: "Doble ang multa kapag may natirang kuwadra, at gayundin sa straight flush.",
      false: "Walang dagdag na multa sa natirang kuwadra o straight flush.",
    },
    doubleFinish: {
      true:
        "Doble ang lahat ng multa kung kuwadra o straight flush ang huling tira ng nanalo, at doble rin kung dos ang taas nito.",
      false: "Walang epekto sa multa ang huling tira ng nanalo.",
    },
    settlement: {
      winner: "Sa nanalo ibinabayad ng lahat ang kanilang multa.",
      pairwise:
        "Binabayaran ng bawat isa ang lahat ng nakalamang sa kanya, ayon sa agwat ng multa.",
      accumulate: "Walang binabayaran: ibinabawas ang multa sa sariling puntos.",
    },
  },
  fourCardKinds: {
    twoPair: "Dalawang pares na magkaiba ang ranggo. Ang mas mataas na pares ang batayan.",
    bareFour: "Apat na magkaranggo, walang ikalimang baraha. Talo nito ang anumang dalawang pares.",
  },
  claims: {
    dealt: "{piles}",
    order: "{a}",
    range: "Mula {a} hanggang {b}",
    beats: "Talo ng {a} ang {b}",
    cannotBeat: "Bawal ang {a} sa {b}",
    isPlay: "Puwede ang {a}",
    notPlay: "Hindi puwede ang {a}",
    mayReturn: "Nag-pass sa {a}, puwede pa sa {b}",
    shutOut: "Nag-pass sa {a}, bawal na sa {b}",
    lowestAlways: "{a} ang una sa bawat laro",
    lowestOnce: "{a} ang una sa unang laro lang",
    mayLead: "Sa {a}, puwedeng itira ang {b}",
    dragon: "{a} panalo",
    noDragon: "{a} tuloy",
    left: "Natira ang {a}: multang {sum}",
    lastPlace: "Huli, hawak ang {a}: multang {sum}",
    many: "Natira ang {piles}: multang {sum}",
    finish: "Tinapos ng {b}, hawak ang {a}: {sum}",
    settled: "{piles}",
  },
  pile: "{n} baraha",
  table: {
    match: "Laban",
    modes: { open: "Tuloy-tuloy", deals: "Mga laro", points: "Puntos" },
    deals: "Bilang ng laro",
    points: "Tapos kapag ang multa ng isa ay umabot sa",
    clock: "Oras bawat tira",
    off: "Wala",
    seconds: "{n} s",
    hints: "Mga payo",
    hintsAbout: "Puwedeng itanong sa bot kung ano ang ititira.",
    public: "Pampublikong mesa",
    publicAbout: "Nakalista sa home page at bukas sa lahat.",
  },
  summary: {
    players: "{n} manlalaro",
    deals: "{n} laro",
    points: "Hanggang {n} puntos",
    clock: "{n} s bawat tira",
    noHints: "Walang payo",
    change: "{rule}: {value}",
  },
};
