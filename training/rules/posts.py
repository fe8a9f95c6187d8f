"""Designations, and the records that each post needs."""

from dataclasses import dataclass

from training.rules.words import fold

MEDICAL_CATEGORIES = ("A1", "A2", "A3", "B1", "B2", "C1", "C2")  # the most exacting first
MEDICALLY_UNFIT = "unfit"


@dataclass(frozen=True)
class Post:
    name: str
    certificates: tuple[str, ...]
    medical: str = ""
    group: str = "C"
    signs_working_rules: bool = False
    october_fog: bool = False
    running: bool = False  # SR 3.78.2 applies
    drives_or_guards: bool = False  # works over sections, so automatic block matters
    refresher_on_transfer: bool = False
    gateman: bool = False


_PERIODIC = ("pme", "refresher")
SM = Post(
    "SM", ("block", *_PERIODIC), "A2", signs_working_rules=True, october_fog=True, refresher_on_transfer=True
)
POINTSMAN = Post(
    "Pointsman",
    ("pointsman", *_PERIODIC),
    "A2",
    "D",
    signs_working_rules=True,
    october_fog=True,
    refresher_on_transfer=True,
)
SHUNTING_MASTER = Post(
    "Shunting Master", ("pointsman", *_PERIODIC), "A2", signs_working_rules=True, october_fog=True
)


def _running(name: str, medical: str, *certificates: str) -> Post:
    return Post(
        name,
        (*certificates, *_PERIODIC),
        medical,
        running=True,
        drives_or_guards=True,
        refresher_on_transfer=True,
    )


LP = _running("LP", "A1", "lp-transportation", "lp-technical")
ALP = _running("ALP", "A1")
GUARD = _running("Guard", "A2", "guard")
_GATE = ("gateman", *_PERIODIC, "safety-camp")
TRAFFIC_GATEMAN = Post("Traffic Gateman", _GATE, "A2", "D", signs_working_rules=True, gateman=True)
ENGINEERING_GATEMAN = Post("Engineering Gateman", _GATE, "A3", "D", gateman=True)
SIGNAL_MAINTAINER = Post("Signal Maintainer", ("signal-maintainer",))
TRACK_MACHINE_DRIVER = Post(
    "Track Machine Driver", ("track-machine-rules", "track-machine", "pme"), drives_or_guards=True
)
TOWER_WAGON_DRIVER = Post("Tower Wagon Driver", ("tower-wagon", "pme"), drives_or_guards=True)
RAIL_ROAD_OPERATOR = Post("RCRV Operator", ("rail-road-vehicle", "heavy-vehicle-licence"))

# Each designation as it is stored, with its post and the other ways in which offices write it.
_DESIGNATIONS: dict[str, tuple[Post, tuple[str, ...]]] = {
    "SM": (SM, ("Station Master", "स्टेशन मास्टर")),
    "ASM": (SM, ("Assistant Station Master",)),
    "SS": (SM, ("Station Superintendent",)),
    "Dy SS": (SM, ("Deputy Station Superintendent",)),
    "Station Manager": (SM, ("SMR",)),
    "Pointsman": (POINTSMAN, ("Pointsman A", "Pointsman B", "कांटेवाला")),
    "Shunting Master": (SHUNTING_MASTER, ()),
    "LP": (LP, ("Loco Pilot", "लोको पायलट")),
    "LP (Goods)": (LP, ("Loco Pilot (Goods)", "LPG")),
    "LP (Passenger)": (LP, ("Loco Pilot (Passenger)", "LPP")),
    "LP (Mail)": (LP, ("Loco Pilot (Mail)", "LPM")),
    "Motorman": (LP, ()),
    "ALP": (ALP, ("Assistant Loco Pilot", "Asst Loco Pilot", "Sr ALP")),
    "Guard": (GUARD, ("Train Manager", "Goods Guard", "Passenger Guard", "गार्ड")),
    "Gateman": (TRAFFIC_GATEMAN, ("Gatekeeper", "फाटकवाला")),
    "Traffic Gateman": (TRAFFIC_GATEMAN, ("Gateman (Traffic)",)),
    "Engineering Gateman": (ENGINEERING_GATEMAN, ("Gateman (Engineering)", "Gateman (Engg)")),
    "Signal Maintainer": (SIGNAL_MAINTAINER, ("ESM", "MSM")),
    "Track Machine Driver": (TRACK_MACHINE_DRIVER, ("Track Machine Operator",)),
    "Tower Wagon Driver": (TOWER_WAGON_DRIVER, ()),
    "RCRV Operator": (RAIL_ROAD_OPERATOR, ("Rail-cum-road Vehicle Operator",)),
}
DESIGNATIONS = tuple(_DESIGNATIONS)
_SPELLINGS = {fold(text): name for name, (_, others) in _DESIGNATIONS.items() for text in (name, *others)}


def standard_designation(text: str) -> str:
    """The stored spelling of a known designation; any other is kept as it was written."""
    return _SPELLINGS.get(fold(text), text)


def post_of(designation: str, place_kind: str = "") -> Post | None:
    """A plain "Gateman" is a traffic gateman, the stricter post, except at an engineering gate."""
    if designation == "Gateman" and place_kind == "engineering-gate":
        return ENGINEERING_GATEMAN
    return _DESIGNATIONS[designation][0] if designation in _DESIGNATIONS else None
