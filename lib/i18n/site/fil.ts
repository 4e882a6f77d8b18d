import type { SiteText } from "./en.ts";

/** Filipino. */
export const fil: SiteText = {
  name: "Pusoy Dos",
  tagline: "Unahang maubos ang baraha.",
  description:
    "Maglaro kasama ang barkada o mga bot, sa sarili ninyong patakaran. Walang account, walang i-install.",
  skip: "Lumaktaw sa nilalaman",
  nav: {
    me: "Profile ko",
    label: "Site",
    play: "Laro",
    rules: "Patakaran",
    history: "Rekord",
    labs: "Mga network lab",
    display: "Wika at tema",
    language: "Wika",
    theme: "Tema",
  },
  themes: { auto: "System", light: "Maliwanag", dark: "Madilim" },
  translated: "Isinulat ng isang language model ang mga salin.",
  quick: { play: "Maglaro na", level: "Mga bot", rules: "Patakaran", yours: "Sarili ko" },
  friends: {
    title: "Kalaro ang barkada",
    text: "Magbukas ng mesa at ipadala ang link. Puwedeng mga bot ang umupo sa bakante.",
    open: "Bagong mesa",
    code: "May code ka?",
    placeholder: "Code o link",
    join: "Sumali",
    empty: "I-type ang code ng mesa, o i-paste ang link na ipinadala sa iyo.",
    shape: "Hindi iyan code ng mesa. Anim na letra at numero ang code, gaya ng K7MQ4X.",
    unknown: "Walang bukas na mesang may code na {code}. Itanong sa host: baka sarado na ito.",
    throttled: "Masyadong maraming maling hula. Maghintay ng isang minuto bago sumubok ulit.",
  },
  tables: {
    title: "Mga bukas na mesa",
    none: "Gawing pampubliko ang bagong mesa para lumabas ito rito.",
    main: "Palagiang mesa",
    free: "{n} bakante",
    playing: "Naglalaro",
    full: "Puno",
    join: "Umupo",
    watch: "Manood",
  },
  how: {
    title: "Paano maglaro",
    rankTitle: "Dos ang pinakamataas",
    rank: "Tres ang pinakamababa, pataas hanggang alas, saka dos. Suit ang magpapasya kapag tabla.",
    beatTitle: "Talunin o mag-pass",
    beat:
      "Tumira ng isahan, pares, o limahan. Tatalunin ito ng iba gamit ang kasindaming baraha, o magpa-pass sila.",
    winTitle: "Maunang makaubos",
    win:
      "Kapag nag-pass ang lahat, malaya kang tumira. Ubusin ang hawak para manalo: may multa sila sa natira.",
    more: "Basahin ang buong patakaran",
  },
  coders: {
    title: "Mga estudyante at gumagawa ng bot",
    text:
      "Nasa TCP port {port} din ang mga mesang ito. Ikonekta ang Java client ng COMP2396 nang walang binabago, o magpadala ng isang JSON object bawat linya.",
  },
  create: {
    about: "Piliin ang nakasanayan mo. Mababago pa ang lahat sa mesa.",
    open: "Buksan ang mesa",
    bots: "Labanan ang mga bot",
    read: "Basahin ang patakarang ito",
    copy: "Kopyahin ang link ng mga setting",
    copied: "Nakopya ang link.",
    copyByHand: "Kopyahin ang link na ito:",
  },
  guide: {
    title: "Patakaran: {preset}",
    aim: "Salitang tumira ng pataas nang pataas na baraha. Panalo ang unang makaubos.",
    presets: "Mga patakaran",
    change: "Baguhin",
    ranksTitle: "Ayos ng mga baraha",
    ranks: "Mula tres, ang pinakamababa, hanggang dos.",
    kinds: {
      single: "Kahit anong baraha. Ranggo muna, saka suit.",
      pair: "Dalawang magkaranggo. Ranggo muna, saka ang mas mataas na suit.",
      triple: "Tatlong magkakaranggo.",
      straight: "Limang sunod-sunod ang ranggo.",
      flush: "Limang magkaka-suit.",
      fullHouse: "Isang trio at isang pares. Ang trio ang masusunod.",
      quad: "Apat na magkakaranggo at kahit anong panlima. Ang apat ang masusunod.",
      straightFlush: "Straight na iisa ang suit.",
    },
    compareTitle: "Alin ang mas mataas",
    runs: "Ito lang ang mga straight, mula mababa pataas.",
    trickTitle: "Talunin o mag-pass",
    trick:
      "Kahit ano ay puwedeng itira ng nauuna. Salitan, tatalunin ng bawat isa ang huling tira gamit ang kasindaming baraha, o magpa-pass. Puwedeng mag-pass kahit may maititira.",
    leadTitle: "Bagong ikot",
    lead:
      "Kapag nag-pass na ang lahat ng iba, ang huling tumira ang mauuna. Hindi puwedeng mag-pass ang nauuna.",
    matchTitle: "Laban",
    match:
      "Naiipon ang puntos sa bawat laro. Tumatagal ang laban nang takdang bilang ng laro, hanggang umabot sa hangganan ang multa ng isa, o hangga’t gusto ninyo.",
  },
  errors: {
    refusedTitle: "Bawal ang tirang iyan",
    crossSite:
      "Galing sa pahina ng ibang site ang kahilingan, kaya walang binago. Kung nasa site na ito ka, dapat patakbuhin ng host ang server gamit ang --public-url.",
    tooFast:
      "Masyadong maraming pagbabago mula sa iyo, o bagong manlalaro mula sa network mo. Maghintay ng isang minuto at subukan muli.",
    downTitle: "Sandaling pahinga",
    down: "Hindi maabot ng server ang data nito ngayon. I-reload mamaya.",
    missingTitle: "Wala sa deck ang barahang iyan",
    missing: "Walang pahina sa address na ito.",
    method: "Hindi magagamit nang ganyan ang pahinang ito.",
    brokenTitle: "Mali ang pamimigay",
    broken: "Nagkaproblema ang server. Subukan ulit mamaya.",
    gameTitle: "Walang ganyang laro",
    game: "Suriin ang link. Nagkakapahina ang laro kapag tapos na, at binubura ang mga luma.",
    throttledTitle: "Dahan-dahan lang",
    linkTitle: "Hindi mabasa ang mga setting sa link na ito",
    home: "Bumalik sa home page",
  },
  warnings: {
    cookies:
      "Hinaharang ng browser na ito ang cookies. Makakapaglaro ka, pero hindi maitatabi ang mga laro mo, at puwedeng mawala ang upuan mo kapag nag-reload.",
    unstyled:
      "Hindi nag-load ang estilo ng pahina. Kung nasa ilalim ng isang path ang site, dapat patakbuhin ng host ang server gamit ang --public-url at ang buong address.",
  },
  socket: {
    upgrade:
      "Hinaharang ng proxy sa harap ng site ang koneksiyon ng laro. Dapat ipasa ng host ang mga header na Upgrade at Connection.",
    origin:
      "Hindi kilala ng server ang address na ito bilang sarili nito. Dapat itong patakbuhin ng host gamit ang --public-url at ang address sa address bar mo.",
    limit:
      "Naabot na ng server o ng network mo ang limitasyon sa koneksiyon. Isara ang ibang tab ng site, o hilingin sa host na taasan ang --max-per-address o --max-connections.",
  },
};
