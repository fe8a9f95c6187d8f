// The engine's horn, and detonators. Everything heard is also shown.

import { bang, soundOn } from "../../desk/sound.js";

const BLASTS = { 0: [0.18], "-": [0.7], continuous: [2.2], intermittent: [0.7, 0.7, 0.7, 0.7, 0.7] };
let audio;

export function horn(code) {
  if (!soundOn.get()) return;
  audio ??= new AudioContext();
  let start = audio.currentTime;
  for (const seconds of BLASTS[code] ?? [...code].flatMap((blast) => BLASTS[blast])) {
    for (const frequency of [311, 392]) {
      const reed = new OscillatorNode(audio, { frequency, type: "sawtooth" });
      reed.connect(new GainNode(audio, { gain: 0.03 })).connect(audio.destination);
      reed.start(start);
      reed.stop(start + seconds);
    }
    start += seconds + 0.16;
  }
}

export function detonators(count) {
  for (let at = 0; at < count; at += 1) setTimeout(bang, at * 450);
}
