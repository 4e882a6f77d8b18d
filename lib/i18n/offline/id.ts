import type { OfflineText } from "./en.ts";

/** Play with no server, in Indonesian. */
export const id: OfflineText = {
  mark: "Luring",
  title: "Server tidak terjangkau, tetapi bot tetap ada.",
  about:
    "Main, tinjau, dan pecahkan teka-teki seperti biasa. Permainanmu masuk riwayat saat server kembali.",
  alone: "Main melawan bot, langsung di perangkat ini.",
  games: "Permainan di perangkat ini",
  history: "Semuanya masuk riwayatmu, tanpa rating, saat server terjangkau.",
  waiting: "Menunggu server",
  sent: "Sudah di riwayat",
  refused: "Ditolak server:",
  needsServer: "Ini memerlukan server",
  comesBack: "Server belum terjangkau. Halaman ini akan kembali sendiri.",
  noServer:
    "Salinan ini tidak punya server. Kamu bisa melawan bot, meninjau permainan, dan memecahkan teka-teki.",
  invite: "Meja ini ada di perangkatmu. Bermain dengan teman memerlukan server.",
  language: "Bahasa itu belum ada di perangkat ini. Perlu tersambung ke server sekali.",
};
