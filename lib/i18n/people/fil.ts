import type { PeopleText } from "./en.ts";

/** Filipino, written by a language model. */
export const fil: PeopleText = {
  title: "Profile ko",
  about: "Walang account o password: ang mga device mo ang susi mo.",
  anonymous: "Hindi kilala",
  unnamed: "Manlalarong walang pangalan",
  running: {
    title: "Mga mesa mo",
    playing: "Naglalaro",
    waiting: "Naghihintay",
    back: "Bumalik",
  },
  history: {
    title: "Mga laro ko",
    about: "Nakatabi kahit walang account.",
    devices: "Maglaro sa ibang device, o magtabi ng recovery code",
    games: "Mga laro",
    wins: "Panalo",
    rate: "Porsiyento ng panalo",
    score: "Kabuuang puntos",
    chart: "Naipong puntos sa {n} laro",
    recent: "Mga huling laro",
    older: "Mas lumang mga laro",
    filter: "Patakaran",
    all: "Lahat",
    won: "Panalo",
    lost: "Talo",
    against: "Kalaban: {names}",
    review: "Suriin",
    noneTitle: "Wala pang laro",
    none: "Tapusin ang isang laro at lalabas ito rito para balikan at suriin.",
    noneKept: "Walang nakatabing ganitong laro.",
  },
  opponents: {
    title: "Madalas na kalaban",
    name: "Pangalan",
    wins: "Panalo",
    lead: "Lamang",
    about: "Mga panalo mo laban sa kanila, at ang lamang mo sa puntos, sa huling 1,000 laro mo.",
  },
  profile: {
    since: "Narito mula {date}.",
    yours: "Ikaw ito: palitan ang pangalan",
    byRules: "Ayon sa patakaran",
    versus: "Rekord mo laban sa kanya",
    missingTitle: "Walang ganitong manlalaro",
    missing: "Suriin ang link. Baka binura na niya ang data niya.",
  },
  name: {
    title: "Pangalan",
    label: "Ang nakikita ng iba sa mesa",
    save: "I-save",
    profile: "Pampubliko mong pahina",
  },
  enter: {
    title: "Naglaro na sa ibang device?",
    label: "Ang code na ipinapakita nito, o ang recovery code mo",
    go: "Ituloy",
  },
  link: {
    title: "Magdagdag ng device",
    about: "Maging iisang manlalaro sa phone at laptop mo, na may parehong upuan at mga laro.",
    make: "Magpakita ng code",
    again: "Magpakita ng bagong code",
    how: "I-scan ito gamit ang kabilang device, o buksan doon ang {address} at i-type ang code.",
    qr: "QR code para i-link ang device",
    warning:
      "Isang beses lang ito gagana, sa loob ng sampung minuto. Magiging ikaw ang gagamit nito, kaya huwag ipakita sa iba.",
  },
  ask: {
    title: "Maglaro bilang {name} sa device na ito?",
    theirs: "Nakatapos na ang manlalarong iyon ng {n} laro.",
    mine: "Isasama ang {n} laro mo rito, at ang mga device na na-link mo na.",
    warning:
      "Ituloy lang kung sa iyo ang code. Kung iba ang nagpadala, makukuha niya ang mga laro at upuan mo. Hindi na ito mababawi.",
    yes: "Oo, ako iyon",
    no: "Kanselahin",
  },
  recovery: {
    title: "Recovery code",
    about: "Kung mawala ang lahat ng device mo o mabura ang cookies, ibabalik ka ng code na ito.",
    make: "Gumawa ng recovery code",
    keep: "Itabi na ito ngayon, kung saan walang ibang makakakita. Hindi na ito ipapakita muli.",
    download: "I-save bilang file",
    made: "Gumawa ka noong {date}.",
    lost: "Nawala, o may nakakita?",
    replaces: "Hindi na gagana ang lumang code kapag gumawa ka ng bago.",
    replace: "Gumawa ng bago",
  },
  devices: {
    title: "Mga device",
    current: "Ito",
    other: "Terminal o programa",
    dates: "Idinagdag {added}, huling ginamit bandang {seen}",
    drop: "Alisin",
    dropping:
      "Hindi na magiging ikaw ang device na iyon, at aalis ito sa mga upuan mo. Mananatili sa iyo ang mga laro mo.",
    confirm: "Alisin ang device na ito",
  },
  data: {
    title: "Data mo",
    about: "Itinatabi ng server na ito ang pangalan mo, mga device, at mga larong natapos mo.",
    download: "I-download lahat",
    delete: "Burahin ang data ko",
    deleting:
      "Buburahin ang pangalan, mga device at kasaysayan mo. Mananatili sa iba ang mga larong kasama ka, at lalabas ka bilang Hindi kilala.",
    sure: "Alam kong hindi na ito mababawi",
    confirm: "Burahin nang tuluyan",
  },
  done: {
    listed: "Naka-save na ang pinili mo.",
    renamed: "Naka-save na ang pangalan mo.",
    linked: "Naka-link na ang device na ito.",
    already: "Ikaw na ang device na ito. Gamitin ang code sa kabila.",
    dropped: "Naalis na ang device.",
    deleted: "Nabura na ang data mo.",
  },
  wrong: {
    bad_name: "Pumili ng pangalang 1 hanggang 24 na karakter na hindi sa server.",
    bad_code:
      "May 9 na letra at numero ang code ng device, at 24 ang recovery code. Sa home page inilalagay ang code ng mesa.",
    unknown_code:
      "Mali, gamit na, o paso na ang code. Suriin ito, o gumawa ng bago sa kabilang device.",
    too_many_guesses:
      "Masyadong maraming maling code mula sa network mo. Maghintay ng isang minuto at subukan muli.",
    unknown_device: "Hindi na sa iyo ang device na iyon.",
    last_device: "Iyon lang ang daan mo papasok. Gumawa muna ng recovery code.",
    no_cookie:
      "Kailangang itabi ng browser na ito ang cookies ng site. Payagan ang mga ito at subukan muli.",
  },
};
