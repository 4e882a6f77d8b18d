import type { RulesStrings } from "./en.ts";

/** Indonesian. */
export const id: RulesStrings = {
  preset: "Aturan",
  presets: {
    course: { name: "Kuliah HKU", about: "Versi dasar: satu poin per kartu." },
    hongkong: { name: "Hong Kong", about: "A2345 tertinggi. Sisa sepuluh bayar dobel." },
    taiwan: { name: "Taiwan", about: "Ada bom, tanpa flush, lewat berarti menunggu." },
    pusoy: { name: "Filipina", about: "Wajik tertinggi. Main terus untuk peringkat." },
    capsa: { name: "Indonesia", about: "Lewat berarti menunggu. Satu poin per kartu." },
    singapore: { name: "Singapura", about: "Tanpa tris. A2345 terendah." },
  },
  customise: "Sesuaikan aturan",
  changes: "{n} perubahan",
  changed: "Diubah",
  reset: "Batalkan perubahan",
  noEffect: "Tidak berpengaruh dengan aturan lain yang dipilih.",
  yes: "Ya",
  no: "Tidak",
  groups: { deal: "Bagi kartu", plays: "Yang boleh dimainkan", turns: "Giliran", scoring: "Skor" },
  titles: {
    players: "Pemain",
    maxHand: "Kartu terbanyak di tangan",
    suits: "Urutan kembang",
    straights: "Seri",
    straightTie: "Seri yang setara",
    triples: "Tris",
    fourCards: "Paket empat kartu",
    flushes: "Flush",
    fiveCards: "Paket lima kartu",
    bombs: "Bom",
    passLock: "Lewat berarti menunggu",
    laterLead: "Siapa yang membuka",
    lastCard: "Aturan kartu terakhir",
    dragon: "Naga",
    playOn: "Main terus untuk peringkat",
    tiers: "Denda per kartu",
    doubleTwos: "Sisa kartu 2 menggandakan",
    doubleBombs: "Sisa bom menggandakan",
    doubleFinish: "Penutup besar menggandakan",
    settlement: "Pembayaran",
  },
  values: {
    straightTie: { highest: "Kartu tertinggi", end: "Ujung seri" },
    flushes: { suit: "Kembang dulu", rank: "Angka dulu", none: "Tidak ada" },
    fiveCards: { "ladder": "Jenis tinggi menang", "same-kind": "Harus sejenis" },
    laterLead: { lowest: "Kartu terendah", winner: "Pemenang terakhir" },
    settlement: { winner: "Ke pemenang", pairwise: "Saling bayar", accumulate: "Dijumlah" },
  },
  says: {
    players: "{players} pemain, masing-masing mendapat {size} kartu.",
    maxHand: "Tiap pemain mendapat {size} kartu. Sisanya tetap tertutup.",
    suits: "Jika angkanya sama, kembang yang menentukan.",
    straights: "Hanya urutan ini yang sah, dari rendah ke tinggi: {value}.",
    straightTie: {
      highest: "Seri yang setara ditentukan oleh kembang kartu tertingginya: kartu 2, jika ada.",
      end: "Seri yang setara ditentukan oleh kembang kartu di ujung urutan.",
    },
    triples: {
      true: "Tris boleh dimainkan sendiri.",
      false: "Tris hanya boleh dimainkan dalam full house.",
    },
    fourCards: {
      true:
        "Dua pair boleh dimainkan, begitu pula piting tanpa kartu kelima. Piting polos mengalahkan dua pair mana pun, tetapi bukan bom.",
      false: "Empat kartu tidak bisa dimainkan.",
    },
    flushes: {
      suit: "Flush dibandingkan menurut kembang, lalu kartu tertinggi.",
      rank: "Flush dibandingkan menurut kartu tertinggi, lalu kembang.",
      none: "Lima kartu sekembang tidak sah, kecuali membentuk seri.",
    },
    fiveCards: {
      "ladder": "Paket dari jenis yang lebih tinggi mengalahkan semua jenis di bawahnya: {ladder}.",
      "same-kind": "Paket hanya bisa dilawan dengan paket sejenis yang lebih tinggi.",
    },
    bombs: {
      true:
        "Piting dan straight flush adalah bom: mengalahkan kartu lain, berapa pun jumlahnya. Straight flush lebih tinggi.",
      false: "Kartu hanya bisa dilawan dengan jumlah yang sama.",
    },
    passLock: {
      true: "Sekali lewat, kamu menunggu sampai putaran baru dimulai.",
      false: "Setelah lewat, kamu boleh main lagi saat giliranmu tiba.",
    },
    laterLead: {
      lowest: "Pemegang kartu terendah yang dibagikan jalan dulu, dan harus memainkannya.",
      winner:
        "Kartu terendah yang dibagikan membuka ronde pertama dan harus dimainkan. Setelah itu pemenang terakhir bebas membuka.",
    },
    lastCard: {
      true:
        "Jika pemain berikut sisa satu kartu, satuanmu harus yang tertinggi, dan kamu tidak boleh lewat jika kartu itu menang.",
      false: "Kamu bebas bermain walau pemain berikut sisa satu kartu.",
    },
    dragon: {
      true: "Tangan berisi satu kartu dari tiap angka langsung menang.",
      false: "Tangan berisi satu kartu dari tiap angka dimainkan seperti biasa.",
    },
    playOn: {
      true:
        "Permainan berlanjut sampai tersisa satu pemain. Denda dari peringkat pertama ke terakhir: {places}.",
      false: "Ronde selesai begitu satu pemain habis. Yang lain didenda menurut sisa kartunya.",
    },
    tiers: "Denda tiap kartu, menurut jumlah sisanya: {value}.",
    doubleTwos: {
      true: "Tiap kartu 2 yang tersisa menggandakan dendamu.",
      false: "Kartu 2 yang tersisa dihitung seperti kartu lain.",
    },
    doubleBombs: {
      true: "Sisa piting menggandakan dendamu, begitu juga sisa straight flush.",
      false: "Sisa piting atau straight flush tidak menambah denda.",
    },
    doubleFinish: {
      true:
        "Semua denda digandakan jika pemenang menutup dengan piting atau straight flush, dan digandakan jika penutupnya berkepala 2.",
      false: "Kartu penutup pemenang tidak mengubah denda.",
    },
    settlement: {
      winner: "Semua membayar dendanya kepada pemenang.",
      pairwise: "Semua membayar selisih denda kepada tiap pemain yang lebih baik.",
      accumulate: "Tidak ada yang dibayar: denda mengurangi skor sendiri.",
    },
  },
  fourCardKinds: {
    twoPair: "Dua pair dengan angka berbeda. Pair yang lebih tinggi menentukan.",
    bareFour: "Empat kartu berangka sama, tanpa kartu kelima. Mengalahkan dua pair mana pun.",
  },
  claims: {
    dealt: "{piles}",
    order: "{a}",
    range: "Dari {a} hingga {b}",
    beats: "{a} menang atas {b}",
    cannotBeat: "{a} tak bisa melawan {b}",
    isPlay: "{a} sah",
    notPlay: "{a} tidak sah",
    mayReturn: "Lewat di {a}, masih boleh melawan {b}",
    shutOut: "Lewat di {a}, tak boleh melawan {b}",
    lowestAlways: "{a} membuka tiap ronde",
    lowestOnce: "{a} hanya membuka ronde pertama",
    mayLead: "Dari {a} boleh jalan {b}",
    dragon: "{a} menang",
    noDragon: "{a} tetap main",
    left: "Sisa {a} didenda {sum}",
    lastPlace: "Terakhir dengan {a} didenda {sum}",
    many: "Sisa {piles} didenda {sum}",
    finish: "Ditutup {b}, sisa {a} didenda {sum}",
    settled: "{piles}",
  },
  pile: "{n} kartu",
  table: {
    match: "Pertandingan",
    modes: { open: "Bebas", deals: "Ronde", points: "Batas poin" },
    deals: "Jumlah ronde",
    points: "Selesai saat denda seseorang mencapai",
    clock: "Waktu giliran",
    off: "Mati",
    seconds: "{n} dtk",
    hints: "Petunjuk",
    hintsAbout: "Pemain boleh meminta saran dari bot.",
    public: "Meja publik",
    publicAbout: "Tampil di beranda, siapa pun boleh ikut.",
  },
  summary: {
    players: "{n} pemain",
    deals: "{n} ronde",
    points: "Sampai {n} poin",
    clock: "{n} dtk per giliran",
    noHints: "Tanpa petunjuk",
    change: "{rule}: {value}",
  },
};
