"""Writes the file of a double-line station with any number of loops on each side."""


def big_yard(loops):
    """Each loop has a crossover to the road beside it at each end, so the two ends are ladders."""
    roads = [_road(way, level, loops) for way in ("DN", "UP") for level in range(loops + 1)]
    return (
        "format: 1\ncode: BIG\nname: Big yard\nzone: SCR\nclass: B\nkm: 100\nrightward: DN\n"
        "neighbours:\n  WEST: {name: West, km: 92}\n  EAST: {name: East, km: 108}\nroads:\n" + "".join(roads)
    )


def _road(way, level, loops):
    """Laid out in running order, with columns counted from the end where trains come in."""
    tag, last = way[0], 4 * loops + 20
    me, outer = f"{tag}{level}", f"{tag}{level + 1}"
    enters, leaves = 8 + 2 * level, last - 8 - 2 * level
    along = []
    if level:
        along += [("hump", enters - 1.5), f"{me}IT 40m", (f"points {me}IB", enters - 1), f"{me}IT 30m"]
    else:
        along += [("section " + ("WEST" if way == "DN" else "EAST"), 0), "6000m", (f"distant {tag}D", 2)]
        along += [
            "935m",
            f"{tag}AT 65m",
            (f"home {tag}H with calling-on {tag}C", 4),
            f"{tag}HT 180m",
            ("limit", 6),
        ]
    if level < loops:
        along += [f"{me}IT 20m", (f"points {outer}IA", enters), f"{me}IT 30m"]
    along += [f"{me}LT 360m", ("building", last / 2), f"{me}LT 360m", (f"starter {me}S", leaves - 1)]
    if level < loops:
        along += [f"{me}OT 30m", (f"points {outer}OA", leaves), f"{me}OT 30m"]
    if level:
        along += [f"{me}OT 30m", (f"points {me}OB", leaves + 1), f"{me}OT 130m", ("hump", leaves + 1.5)]
    else:
        along += [f"{tag}XT 120m", (f"advanced {tag}X", last - 4), f"{tag}YT 65m", "7000m"]
        along += [("section " + ("EAST" if way == "DN" else "WEST"), last)]
    items = [
        item if isinstance(item, str) else f"{item[0]} @{item[1] if way == 'DN' else last - item[1]:g}"
        for item in (along if way == "DN" else along[::-1])
    ]
    row = loops - level if way == "DN" else loops + 1 + level
    return (
        f"  - name: {way} road {level}\n    row: {row}\n    line: {row + 1}\n    traffic: {way}\n"
        f"    berth: [{me}LT]\n    along: [{', '.join(items)}]\n"
    )
