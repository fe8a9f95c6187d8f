// The guard's controls.

import { after, entry, grid, heading, holdFootPost, onTheLine, onVehicles, order, row, say, toggle } from "../on_foot/controls.js";

function van(ground) {
  const place = `${ground.van}`;
  return [gettext("Van"),
    grid(
      order(gettext("Open brake valve"), "valve", "open"), order(gettext("Hand brake on"), "brakes", place, place, "on"), order(gettext("Get into the van"), "board"),
      order(gettext("Close brake valve"), "valve", "close"), order(gettext("Hand brake off"), "brakes", place, place, "off"), order(gettext("Check the mark"), "van", "check-mark"),
      order(gettext("Tail board"), "mark", "board"), order(gettext("Flashing lamp"), "mark", "flashing-lamp"), order(gettext("Unlit lamp"), "mark", "unlit-lamp"),
      order(gettext("Red towards the engine"), "van", "red-to-engine"), order(gettext("Continuity test"), "van", "continuity-test"), order(gettext("Examine the train"), "van", "examine-train"),
    )];
}

function train() {
  const vehicle = entry(gettext("Vehicle"), { value: "1" });
  const { brakes, uncouple, goTo } = onVehicles(vehicle);
  const task = (name, word) => order(name, "vehicle", word, vehicle);
  const mark = (name, word) => order(name, "mark", word, after("vehicle=", vehicle));
  return [gettext("Train"), row(vehicle, goTo, uncouple, mark(gettext("Take its mark off"), "none")),
    grid(
      task(gettext("Secure its doors"), "secure-door"), task(gettext("Get passengers out"), "clear-passengers"), task(gettext("Cut its electrics"), "cut-electrics"),
      task(gettext("Fight the fire"), "fight-fire"), mark(gettext("Put a red lamp on it"), "flashing-lamp"), mark(gettext("Put a tail board on it"), "board"),
    ), brakes];
}

const talk = () => [gettext("Talk"),
  heading(gettext("To the Loco Pilot")),
  say("lp", {
    "guard-stop": gettext("Stop the train"), "guard-right-away": gettext("You may start"), "guard-all-right": gettext("All right"),
    "guard-draw-ahead": gettext("Draw ahead"), "guard-pressure-low": gettext("Air pressure is low"), "guard-send-assistant": gettext("Send assistant to protect"),
    "guard-fire": gettext("Fire"), "foot-parted": gettext("Train parted"),
  }),
  heading(gettext("To the Station Master")),
  say("sm", {
    "guard-cannot-proceed": gettext("Train cannot go on"), "guard-fire": gettext("Fire"), "foot-parted": gettext("Train parted"),
    "foot-hot-axle": gettext("Hot axle"), "foot-open-door": gettext("Door swinging"),
    "guard-no-station-signal": gettext("Station gave no signal"), "guard-not-in-clear": gettext("Not inside fouling mark"),
  })];

function papers() {
  const text = { numeric: false };
  const number = entry(gettext("Train"), text);
  const [line, pn] = [entry(gettext("Line")), entry(gettext("Private number"))];
  const form = { vehicles: entry(gettext("Vehicles taken")), last_vehicle: entry(gettext("Last vehicle no.")), owner: entry(gettext("Owning railway"), text), km: entry(gettext("Kilometre")) };
  const ticks = { come_back: toggle(gettext("Engine to return"), ["", "yes"]), signed: toggle(gettext("Sign"), ["", "yes"]) };
  const named = (fields) => Object.entries(fields).map(([name, field]) => after(`${name}=`, field));
  return [gettext("Papers"), row(number),
    heading(gettext("Complete arrival")),
    row(line, pn, order(gettext("Certify"), "tell", "sm", "guard-complete", ...named({ train: number, line, pn }))),
    heading(gettext("T/609: permission to take the front portion on")),
    row(form.vehicles, form.last_vehicle), row(form.owner, form.km),
    row(ticks.come_back, ticks.signed, order(gettext("Give it to the Loco Pilot"), "t609", ...named({ train: number, ...form, ...ticks })))];
}

holdFootPost((ground) => [
  van(ground),
  [gettext("Walk"), ...onTheLine(ground), row(order(gettext("Go to the van"), "go", "van"), order(gettext("Go to the engine"), "go", "engine"))],
  train(), talk(), papers(),
]);
