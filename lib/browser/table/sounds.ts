/** A chime, or the rustle of a card: its pitch in hertz, and its start and length in seconds. */
type Note = readonly [voice: "chime" | "rustle", hertz: number, start: number, length: number];

const run = (count: number, note: (index: number) => Note): Note[] =>
  Array.from({ length: count }, (_, index) => note(index));

const SOUNDS = {
  card: [["rustle", 2600, 0, 0.07], ["rustle", 700, 0.03, 0.09], ["chime", 130, 0.03, 0.06]],
  touch: [["rustle", 4200, 0, 0.025]],
  // Two knocks on the table.
  pass: [["chime", 170, 0, 0.05], ["chime", 150, 0.11, 0.06]],
  deal: run(9, (index) => ["rustle", 2200 + index % 3 * 500, index * 0.045, 0.05]),
  points: run(5, (index) => ["chime", 2400 + index % 2 * 700, index * 0.09, 0.05]),
  turn: [["chime", 659, 0.12, 0.18], ["chime", 880, 0.24, 0.35]],
  hurry: run(3, (index) => ["chime", 1320, index * 0.14, 0.07]),
  lastCard: run(2, (index) => ["chime", 988, 0.1 + index * 0.16, 0.1]),
  chat: [["chime", 1175, 0, 0.09]],
  win: run(4, (index) => ["chime", [523, 659, 784, 1047][index], 0.1 + index * 0.12, 0.5]),
  end: [["chime", 392, 0.1, 0.25], ["chime", 330, 0.28, 0.45]],
} satisfies Record<string, Note[]>;

/** The name of one of the table's sounds. */
export type Sound = keyof typeof SOUNDS;

/** What a phone does beside a sound: milliseconds on, off, on. */
const VIBRATIONS: Partial<Record<Sound, number[]>> = {
  touch: [6],
  turn: [25],
  hurry: [70, 70, 70, 70, 70],
  lastCard: [20, 60, 20],
  win: [30, 60, 30, 60, 120],
};

let speaker: { audio: AudioContext; noise: AudioBuffer } | undefined;

/** Readies the speaker. Browsers allow that only while the player is touching or typing. */
export function unlockSounds(): void {
  if (typeof AudioContext === "undefined") return;
  if (!speaker) {
    const audio = new AudioContext();
    const noise = audio.createBuffer(1, audio.sampleRate / 4, audio.sampleRate);
    noise.copyToChannel(
      Float32Array.from({ length: noise.length }, () => Math.random() * 2 - 1),
      0,
    );
    speaker = { audio, noise };
  }
  if (speaker.audio.state !== "running") speaker.audio.resume().catch(() => {});
}

/** Plays a sound, if the speaker is ready. */
export function playSound(sound: Sound): void {
  if (speaker?.audio.state !== "running") return;
  const { audio, noise } = speaker;
  for (const [voice, frequency, delay, length] of SOUNDS[sound]) {
    const start = audio.currentTime + delay;
    const source = voice === "chime"
      ? new OscillatorNode(audio, { type: "triangle", frequency })
      : new AudioBufferSourceNode(audio, { buffer: noise });
    const filter = new BiquadFilterNode(audio, { type: "bandpass", frequency, Q: 0.8 });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0.001, start)
      .exponentialRampToValueAtTime(voice === "chime" ? 0.16 : 0.5, start + 0.006)
      .exponentialRampToValueAtTime(0.001, start + length);
    source.connect(filter).connect(volume).connect(audio.destination);
    source.start(start);
    source.stop(start + length);
  }
}

/** Makes the vibration that goes with a sound, where the device can and the page may. */
export function vibrate(sound: Sound): void {
  const pattern = VIBRATIONS[sound];
  if (pattern && navigator.userActivation?.hasBeenActive) navigator.vibrate?.(pattern);
}
