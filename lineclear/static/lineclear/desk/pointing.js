// The ring that a hint puts round the next control to touch.

// `wanted()` gives that control, if any. It is asked again after each input, and whenever the result is called.
export function keepPointing(wanted) {
  let pointed;
  function point() {
    const target = wanted();
    const moved = target !== pointed;
    if (moved) pointed?.classList.remove("pointed");
    pointed = target;
    target?.classList.add("pointed");
    if (moved) target?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
  for (const type of ["click", "contextmenu", "input", "change", "keyup", "reset"]) {
    document.addEventListener(type, () => setTimeout(point));
  }
  return point;
}
