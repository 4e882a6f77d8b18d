import type { SiteText } from "./en.ts";

/** Indonesian. */
export const id: SiteText = {
  name: "Capsa Banting",
  tagline: "Habiskan kartumu paling dulu.",
  description: "Main bersama teman atau bot, dengan aturanmu sendiri. Tanpa akun, tanpa instalasi.",
  skip: "Langsung ke isi",
  nav: {
    me: "Profil saya",
    label: "Situs",
    play: "Main",
    rules: "Aturan",
    history: "Riwayat",
    labs: "Lab jaringan",
    display: "Bahasa dan tema",
    language: "Bahasa",
    theme: "Tema",
  },
  themes: { auto: "Sistem", light: "Terang", dark: "Gelap" },
  translated: "Terjemahan ditulis oleh model bahasa.",
  quick: { play: "Main sekarang", level: "Bot", rules: "Aturan", yours: "Aturanku" },
  friends: {
    title: "Main bersama teman",
    text: "Buka meja lalu kirim tautannya. Kursi kosong bisa diisi bot.",
    open: "Meja baru",
    code: "Punya kode?",
    placeholder: "Kode atau tautan",
    join: "Gabung",
    empty: "Ketik kode meja, atau tempel tautan yang kamu terima.",
    shape: "Itu bukan kode meja. Kode terdiri dari enam huruf dan angka, misalnya K7MQ4X.",
    unknown:
      "Tidak ada meja dengan kode {code}. Tanyakan pada tuan rumah: mejanya mungkin sudah tutup.",
    throttled: "Terlalu sering salah. Tunggu satu menit, lalu coba lagi.",
  },
  tables: {
    title: "Meja terbuka",
    none: "Jadikan meja barumu publik agar tampil di sini.",
    main: "Meja tetap",
    free: "{n} kursi kosong",
    playing: "Sedang main",
    full: "Penuh",
    join: "Duduk",
    watch: "Tonton",
  },
  how: {
    title: "Cara bermain",
    rankTitle: "Kartu 2 tertinggi",
    rank: "Kartu 3 terendah, naik sampai as, lalu 2. Jika sama, kembang menentukan.",
    beatTitle: "Lawan atau lewat",
    beat:
      "Mainkan satuan, pair, atau paket lima kartu. Pemain lain melawan dengan jumlah kartu yang sama, atau lewat.",
    winTitle: "Habis paling dulu",
    win:
      "Jika semua lewat, kamu bebas jalan. Habiskan kartumu untuk menang: yang lain membayar sisa kartunya.",
    more: "Baca aturan lengkap",
  },
  coders: {
    title: "Mahasiswa dan pembuat bot",
    text:
      "Meja yang sama tersedia di port TCP {port}. Sambungkan klien Java COMP2396 tanpa diubah, atau kirim satu objek JSON per baris.",
  },
  create: {
    about: "Pilih aturan yang kamu kenal. Semuanya masih bisa diubah di meja.",
    open: "Buka meja",
    bots: "Lawan bot",
    read: "Baca aturan ini",
    copy: "Salin tautan pengaturan ini",
    copied: "Tautan disalin.",
    copyByHand: "Salin tautan ini:",
  },
  guide: {
    title: "Aturan: {preset}",
    aim: "Bergiliran memainkan kartu yang makin tinggi. Yang habis paling dulu menang.",
    presets: "Pilihan aturan",
    change: "Sesuaikan",
    ranksTitle: "Urutan kartu",
    ranks: "Dari 3, yang terendah, sampai 2.",
    kinds: {
      single: "Kartu apa saja. Angka dulu, lalu kembang.",
      pair: "Dua kartu seangka. Angka dulu, lalu kembang tertinggi.",
      triple: "Tiga kartu seangka.",
      straight: "Lima angka berurutan.",
      flush: "Lima kartu sekembang.",
      fullHouse: "Tris dan pair. Trisnya yang menentukan.",
      quad: "Empat kartu seangka dan satu kartu bebas. Yang empat menentukan.",
      straightFlush: "Seri dalam satu kembang.",
    },
    compareTitle: "Membandingkan kartu",
    runs: "Hanya urutan ini yang sah, dari rendah ke tinggi.",
    trickTitle: "Lawan atau lewat",
    trick:
      "Pembuka bebas memainkan apa saja. Bergiliran, tiap pemain mengalahkan kartu terakhir dengan jumlah yang sama, atau lewat. Kamu boleh lewat walau bisa melawan.",
    leadTitle: "Putaran baru",
    lead:
      "Jika semua yang lain lewat, pemain terakhir membuka putaran baru. Pembuka tidak boleh lewat.",
    matchTitle: "Pertandingan",
    match:
      "Skor dijumlah dari ronde ke ronde. Pertandingan berlangsung sejumlah ronde, sampai denda seseorang mencapai batas, atau sesukamu.",
  },
  errors: {
    refusedTitle: "Langkah itu tidak diizinkan",
    crossSite:
      "Permintaan itu datang dari halaman situs lain, jadi tidak ada yang diubah. Jika kamu memang di situs ini, pengelolanya perlu menjalankan server dengan --public-url.",
    tooFast:
      "Terlalu banyak perubahan darimu, atau pemain baru dari jaringanmu. Tunggu semenit, lalu coba lagi.",
    downTitle: "Istirahat sebentar",
    down: "Server sedang tidak bisa menjangkau datanya. Muat ulang sebentar lagi.",
    missingTitle: "Kartu itu tidak ada di dek",
    missing: "Tidak ada halaman di alamat ini.",
    method: "Halaman ini tidak bisa dipakai dengan cara itu.",
    brokenTitle: "Salah bagi",
    broken: "Ada masalah di server. Coba lagi sebentar lagi.",
    gameTitle: "Permainan tidak ditemukan",
    game:
      "Periksa tautannya. Halaman dibuat setelah permainan selesai, dan permainan lama dihapus.",
    throttledTitle: "Pelan-pelan",
    linkTitle: "Pengaturan di tautan ini tidak terbaca",
    home: "Kembali ke beranda",
  },
  warnings: {
    cookies:
      "Peramban ini memblokir kuki. Kamu tetap bisa main, tetapi riwayat tidak disimpan, dan memuat ulang bisa menghilangkan kursimu.",
    unstyled:
      "Gaya halaman ini tidak termuat. Jika situs berada di bawah sebuah jalur, pengelolanya perlu menjalankan server dengan --public-url dan alamat lengkapnya.",
  },
  socket: {
    upgrade:
      "Proksi di depan situs ini memblokir sambungan permainan. Pengelolanya perlu meneruskan header Upgrade dan Connection.",
    origin:
      "Server tidak mengenali alamat ini sebagai miliknya. Pengelolanya perlu menjalankannya dengan --public-url dan alamat di bilah alamatmu.",
    limit:
      "Server atau jaringanmu sudah mencapai batas sambungan. Tutup tab lain situs ini, atau minta pengelolanya menaikkan --max-per-address atau --max-connections.",
  },
};
