/** Each sound as its notes: pitch in hertz, start and length in seconds. */
const TUNES = {
  card: [[190, 0, 0.06], [120, 0.02, 0.08]],
  pass: [[260, 0, 0.05]],
  deal: [0, 1, 2, 3, 4, 5].map((beat) => [170 + beat * 14, beat * 0.06, 0.05]),
  turn: [[659, 0.12, 0.18], [880, 0.24, 0.35]],
  lastCard: [[988, 0.1, 0.1], [988, 0.26, 0.1]],
  chat: [[1175, 0, 0.09]],
  win: [[523, 0.1, 0.2], [659, 0.22, 0.2], [784, 0.34, 0.2], [1047, 0.46, 0.6]],
  end: [[392, 0.1, 0.25], [330, 0.28, 0.45]],
} satisfies Record<string, number[][]>;

/** The name of one of the table's sounds. */
export type Sound = keyof typeof TUNES;

let audio: AudioContext | undefined;

/** Readies the speaker. Browsers allow that only while the player is touching or typing. */
export function unlockSounds(): void {
  if (typeof AudioContext === "undefined") return;
  audio ??= new AudioContext();
  if (audio.state !== "running") audio.resume().catch(() => {});
}

/** Plays a sound, if the speaker is ready. */
export function playSound(sound: Sound): void {
  if (audio?.state !== "running") return;
  for (const [frequency, delay, length] of TUNES[sound]) {
    const start = audio.currentTime + delay;
    const note = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio, { gain: 0 });
    volume.gain.setValueAtTime(0.001, start)
      .exponentialRampToValueAtTime(0.16, start + 0.008)
      .exponentialRampToValueAtTime(0.001, start + length);
    note.connect(volume).connect(audio.destination);
    note.start(start);
    note.stop(start + length);
  }
}
