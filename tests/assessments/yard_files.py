"""Station files for the tests."""

from assessments.yards.editing import EXAMPLE

SOUND = EXAMPLE.read_text()
BROKEN = SOUND.replace("starter 6 @29", "startr 6 @29")
UNSAFE = SOUND + "overrides:\n  2-L2: {without: {tracks: [L2T]}}\n"


def line_of(words, text):
    return text[: text.index(words)].count("\n") + 1


def large(loops=7):
    """The example, with a ladder of more loops on each side."""
    head, roads = SOUND.split("roads:\n")
    head = head.replace("SMPL", "BIG").replace("crank_handles", "# crank_handles").replace("[3, 4]", "[5, 6]")
    dn, up = (
        roads[roads.index(f"  - name: {way} main") :].split("\n  - name")[0] + "\n" for way in ("DN", "UP")
    )
    text = head + "roads:\n" + dn.replace("row: 2", "row: 20") + up.replace("row: 3", "row: 21")
    for way, row, step, base, (west, east) in (("DN", 20, -1, 100, (12, 13)), ("UP", 21, 1, 200, (14, 11))):
        for n in range(1, loops + 1):
            w, e, line = base + 2 * n, base + 2 * n + 1, base // 10 + n
            x, y = 12 + 0.9 * n, 32 - 0.9 * n
            on_w = f"points {w}A @{x + 0.1:.1f}, W{line}T 20m, " * (n < loops)
            on_e = f"points {e}A @{y - 0.1:.1f}, E{line}T 20m, " * (n < loops)
            starter = f"starter S{line} with calling-on CS{line} with shunt SH{line}"
            near_w = f"{starter} @19.5, " if way == "UP" else f"shunt SB{line} UP @19.5, "
            near_e = f"{starter} @24.5, " if way == "DN" else f"shunt SB{line} DN @24.5, "
            text += (
                f"  - name: loop {line}\n    row: {row + step * n}\n    line: {line}\n    traffic: {way}\n"
                f"    berth: [B{line}T]\n    along: [hump @{x - 1.5:.1f}, W{line}T 130m, "
                f"points {west}B @{x:.1f}, "
                f"W{line}T 20m, {on_w}{near_w}B{line}T 360m, building @22, B{line}T 360m, {near_e}"
                f"E{line}T 20m, {on_e}points {east}B @{y:.1f}, E{line}T 130m, hump @{y + 1.5:.1f}]\n"
            )
            west, east = w, e
    return text
