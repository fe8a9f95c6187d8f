// The pointsman's controls.

import { after, choice, entry, grid, holdFootPost, onTheLine, onVehicles, order, row, say } from "../on_foot/controls.js";

const errand = (name, word) => order(name, "errand", word);

const errands = () => [gettext("Jobs"),
  grid(
    errand(gettext("Cross to the off side"), "off-side"), errand(gettext("Cross to the station side"), "platform-side"), order(gettext("Go to the station"), "go", "station"),
    errand(gettext("Fetch the papers"), "take-papers"), errand(gettext("Hand papers to Loco Pilot"), "hand-up"), order(gettext("Board the engine"), "board"),
    errand(gettext("Give keys to Station Master"), "give-keys"), errand(gettext("Draw detonators"), "take-detonators"), errand(gettext("Couple up"), "couple"),
  )];

function walk(ground) {
  const signal = choice(gettext("Signal"), Object.keys(ground.signals));
  return [gettext("Walk"), ...onTheLine(ground),
    row(signal, order(gettext("Go to the signal"), "go", after("signal-", signal)),
      order(gettext("UP fog post"), "go", "fog-post-UP"), order(gettext("DN fog post"), "go", "fog-post-DN"))];
}

function points(ground) {
  const number = choice(gettext("Points"), Object.keys(ground.points));
  const task = (name, word) => order(name, "points", word, number);
  return [gettext("Points"), row(number, order(gettext("Go to them"), "go", after("points-", number)), task(gettext("Examine"), "examine"), task(gettext("Clear them"), "clear")),
    grid(
      task(gettext("Clamp and padlock"), "clamp"), task(gettext("Take out crank handle"), "take-handle"), task(gettext("Crank to normal"), "crank-normal"),
      task(gettext("Unclamp"), "unclamp"), task(gettext("Put handle back"), "return-handle"), task(gettext("Crank to reverse"), "crank-reverse"),
    )];
}

function train() {
  const vehicle = entry(gettext("Vehicle"), { value: "1" });
  const { brakes, uncouple, goTo } = onVehicles(vehicle);
  return [gettext("Train"), brakes, row(vehicle, goTo, order(gettext("Go to the engine"), "go", "engine")),
    row(order(gettext("Put a wedge under it"), "secure", "wedge", vehicle), order(gettext("Chain and padlock it"), "secure", "chain", vehicle), uncouple)];
}

const talk = () => [gettext("Report"), say("sm", {
  "foot-hot-axle": gettext("Hot axle"), "foot-open-door": gettext("Door swinging"), "foot-parted": gettext("Train parted"),
  "foot-no-mark": gettext("No last-vehicle mark"), "foot-no-signal": gettext("Crew gave no signal"), "pointsman-detonators-down": gettext("Detonators are down"),
  "pointsman-secured": gettext("Points set and clamped"), "pointsman-lie-wrong": gettext("Points lie wrong"), "pointsman-stabled": gettext("Load secured"),
  "pointsman-cleared": gettext("Obstruction removed"), "pointsman-nothing-found": gettext("Nothing found"), "pointsman-damaged": gettext("Points damaged"),
})];

holdFootPost((ground) => [errands(), walk(ground), points(ground), train(), talk()]);
