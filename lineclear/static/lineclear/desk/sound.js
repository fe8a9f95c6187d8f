// Bells and buzzers. Everything heard is also shown.

import { preference } from "./dom.js";

export const soundOn = preference("sound", true);
let audio;

function tone(delay, hertz, seconds, volume, type = "sine") {
  if (!soundOn.get() || navigator.userActivation?.hasBeenActive === false) return;
  audio ??= new AudioContext();
  audio.resume();
  const start = audio.currentTime + delay;
  const oscillator = new OscillatorNode(audio, { frequency: hertz, type });
  const gain = new GainNode(audio, { gain: 0 });
  gain.gain.setValueAtTime(volume, start);
  gain.gain.exponentialRampToValueAtTime(type === "sine" ? 0.001 : volume / 2, start + seconds);
  oscillator.connect(gain).connect(audio.destination);
  oscillator.start(start);
  oscillator.stop(start + seconds);
}

// Each instrument has a gong of its own pitch, so that the ear tells them apart.
export function gong(instrument, delay = 0) {
  const hertz = 1180 - 340 * (instrument % 3);
  tone(delay, hertz, 0.9, 0.22);
  tone(delay, hertz * 2.76, 0.35, 0.08);
  tone(delay, hertz * 5.4, 0.1, 0.04);
}

export function buzz() {
  for (const delay of [0, 0.45]) tone(delay, 220, 0.3, 0.05, "square");
}

export function ringTelephone() {
  for (let trill = 0; trill < 8; trill += 1) tone(trill * 0.06, trill % 2 ? 1320 : 1050, 0.06, 0.05, "triangle");
}

export function bang() {
  tone(0, 70, 0.8, 0.25, "sawtooth");
}
