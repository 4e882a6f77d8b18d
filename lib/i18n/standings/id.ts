import type { StandingsText } from "./en.ts";

/** Indonesian, written by a language model. */
export const id: StandingsText = {
  you: "Kamu",
  player: "Pemain",
  total: "Skor",
  standings: "Klasemen",
  resume: "Lanjutkan",
  progress: "{n} dari {total} sudah dimainkan.",
  finished: "{n} pemain sudah selesai.",
  daily: {
    title: "Kartu hari ini",
    about:
      "Delapan ronde, sama untuk semua orang, melawan bot yang sama. Bisakah kamu mengalahkan hasil bot sulit di kursimu?",
    play: "Mainkan kartu hari ini",
    today: "Ke hari ini",
    changes: "Satu kesempatan per orang. Kartu baru tiba tengah malam UTC.",
    result: "{score} dari par",
    rank: "Peringkat {rank} dari {n}.",
    streak: "Beruntun: {n} hari.",
    par: "Par",
    againstPar: "Dari par",
    parIs: "Par, yaitu skor bot sulit, adalah {score}.",
    hard: "Bot sulit",
    unrated:
      "Siapa pun bisa mengintip kartunya dulu di peramban lain, jadi ronde ini tidak dihitung untuk rating.",
    past: "Hari-hari lalu",
    day: "Hari",
    earlier: "Sehari sebelumnya",
    later: "Sehari sesudahnya",
    lockedTitle: "Mainkan dulu",
    locked:
      "Ini salah satu ronde hari ini. Kamu bisa melihatnya setelah memainkannya, atau saat hari berakhir.",
  },
  compare: {
    title: "Ronde demi ronde",
    deals: "Ronde",
    deal: "Ronde {n}",
    lead: "Selisih",
    average: "Rerata",
    same: "Semua langkahnya sama.",
    differs: "Mulai berbeda di langkah {n}, dengan kartu ini di tangan:",
  },
  share: {
    label: "Teks untuk ditempel di obrolan",
    copy: "Salin untuk dibagikan",
    copied: "Tersalin. Tidak ada kartu yang bocor.",
    byHand: "Salin teks yang terpilih.",
  },
  challenge: {
    title: "Tantangan",
    invite: "Tantang teman",
    short: "Tantang",
    about: "Kartu, kursi, dan bot yang sama, kapan saja. Lalu bandingkan, ronde demi ronde.",
    yours: "Skormu {score} dalam {n} ronde",
    theirs: "Skor {name} {score} dalam {n} ronde",
    dare: "Skorku {score} dalam {n} ronde Capsa Banting. Bisa lebih baik dengan kartuku?",
    play: "Mainkan ronde ini",
    unrated:
      "Tayangan ulang pertandingan aslinya memperlihatkan semua kartu, jadi tantangan ini mengandalkan kejujuran dan tidak dihitung untuk rating.",
    missing:
      "Periksa tautannya. Hanya pertandingan selesai satu orang melawan bot yang bisa jadi tantangan, dan permainan lama dibersihkan.",
  },
  quick: {
    play: "Lawan orang",
    counts: "{waiting} menunggu, {playing} bermain",
    where: "Menunggu untuk: {rules}",
  },
  leaders: {
    title: "Papan peringkat",
    about:
      "Hanya dari “Lawan orang”, setelah {n} ronde. Urutannya menurut batas bawah tiap rentang.",
    none: "Belum ada yang cukup banyak bermain dengan aturan ini.",
  },
  rating: {
    name: "Rating",
    title: "Rating: {rules}",
    provisional: "Masih sementara, kurang {n} ronde.",
    chart: "Selama {n} ronde berating",
    high: "Batas atas",
    low: "Batas bawah",
    scale:
      "± adalah dua simpangan baku, dan menyempit seiring bermain. Sebagai pembanding, para bot: {bots}.",
  },
  listing: {
    title: "Daftar publik",
    on: "Nama dan ratingmu tampil di klasemen, papan peringkat, dan halaman publikmu.",
    off:
      "Nama dan ratingmu tidak ada di daftar mana pun, juga di halaman publikmu. Pemain semeja tetap melihat namamu.",
    hide: "Sembunyikan saya",
    show: "Tampilkan saya",
    hidden: "Pemain tersembunyi",
  },
};
