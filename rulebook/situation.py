"""What the grader has learnt from the events so far. Plain data, so that it can be saved and resumed."""

from dataclasses import dataclass, field

from interlocking.commands import Enter, FaultKind, Hand, Instrument, Say, SetWeather, TrainKind, WriteForm
from interlocking.events import Aspect
from interlocking.station import Direction, Position
from rulebook.ledger import Sheet


@dataclass(slots=True)
class TrainFacts:
    number: str
    direction: Direction
    passed: list[str] = field(default_factory=list)  # kinds of place that the engine has passed
    signals_passed: list[str] = field(default_factory=list)
    cleared: list[str] = field(default_factory=list)  # kinds of place that the tail has passed
    gates_cleared: list[str] = field(default_factory=list)
    gates_reached: list[str] = field(default_factory=list)
    standing: bool = False
    signal: str = ""
    line: str = ""
    has_stood: bool = False  # within the station, so it is not running through
    let_in: bool = False  # Line Clear was given for it
    despatched: bool = False  # it has passed the last stop signal
    arrived: bool = False  # at the station ahead
    proved: bool = False  # known to have left the section in rear complete
    counted_out: bool = False
    mark_seen: bool = False
    closed_behind: bool = False
    given_green: bool = False
    road_ready_at_line_clear: bool = False
    forms: list[WriteForm] = field(default_factory=list)
    waiting_since: int | None = None
    abnormal_wait: bool = False
    kind: TrainKind = "goods"
    stood_at: list[str] = field(default_factory=list)  # signals
    unsafe: bool = False  # the truth, whether or not the SM has seen it
    without_line_clear: bool = False  # it was sent to us with every communication down
    awaits_gateman: bool = False  # a person at the gate has been told of it, and has not yet answered
    awaits_pilot: bool = False  # a person drives it, and has the road
    driven_by_person: bool = False
    may_pass: list[str] = field(default_factory=list)  # the signals that it has authority to pass at ON
    ran_away: bool = False  # and it passed another, so where it goes is not the SM's doing


@dataclass(slots=True)
class SectionFacts:
    position: Instrument = "line-closed"
    train: str = ""  # the last one to enter
    offered: str = ""  # the train named in the standing enquiry
    line_clear_for: str = ""  # given or obtained, and not yet used
    pn: int | None = None
    ident: int | None = None
    told_to_wait: bool = False
    miscounted: bool = False
    attention_at: int | None = None
    defective_home: str = ""  # at the station ahead
    defective_home_line: str = ""
    entered_at: int | None = None
    past_warning: str = ""  # the train that held Line Clear when a team-mate reported it


@dataclass(slots=True)
class Failure:
    fault: FaultKind
    since: int
    points: list[str] = field(default_factory=list)
    told: list[str] = field(default_factory=list)
    offered_back: bool = False
    tested: bool = False


@dataclass(slots=True)
class MissingMark:
    train: str
    since: int
    done: list[str] = field(default_factory=list)
    resolved: bool = False


@dataclass(slots=True)
class Trouble:
    """Something out of the ordinary that the SM knows of, with the report that made it known."""

    since: int
    report: Say | None = None
    done: list[str] = field(default_factory=list)
    over: bool = False


@dataclass(slots=True)
class Precaution:
    """Trains must be kept out of a section, or go in only with a caution order."""

    duty: str
    section: str
    subject: str
    since: int
    caution: bool = False
    km_from: float | None = None  # the place that the order must cover, if not the whole section
    km_to: float | None = None
    speed: int | None = None


@dataclass(slots=True)
class Signalled:
    """A block signal that the Train Signal Register should show."""

    station: str
    entry: str
    train: str
    minutes: list[int]
    required: bool = False
    serials: list[int] = field(default_factory=list)  # of the standing entries for it


@dataclass(slots=True)
class Dealings:
    """How matters stand with a neighbouring SM who is a team-mate, and so may be slow or mistaken."""

    station: str
    calling: bool = False  # our call for attention is unanswered
    enquired: bool = False  # they have rung for Line Clear, and have not yet had it
    prompted: bool = False  # they have asked for something before they can answer our enquiry
    unreported: bool = False  # our last train has not been reported out
    suspended: bool = False  # they have suspended block working
    called_since: int | None = None  # since when they have been trying to get Line Clear from us
    came: dict[str, int] = field(default_factory=dict)  # their trains, and when each became ours to work
    found_complete: dict[str, bool] = field(default_factory=dict)  # what the crews of those have told us
    certified: str = ""  # the train that they last certified as arrived complete
    numbers: list[str] = field(default_factory=list)  # "train number", for each Line Clear that they gave
    reckoned_to: int = 0
    held_up_at: dict[str, int] = field(default_factory=dict)  # by direction: when they last kept us waiting


@dataclass(slots=True)
class Situation(Sheet):
    trains: dict[str, TrainFacts]
    private_numbers: list[int]
    identification_numbers: list[int]
    weather: SetWeather = field(default_factory=lambda: SetWeather(night=False, visibility=5000))
    sections: dict[str, SectionFacts] = field(default_factory=dict)
    aspects: dict[str, Aspect] = field(default_factory=dict)
    occupied: list[str] = field(default_factory=list)
    points: dict[str, Position] = field(default_factory=dict)
    clamped: list[str] = field(default_factory=list)
    seen_clamped: list[str] = field(default_factory=list)
    inspected_at: dict[str, int] = field(default_factory=dict)
    routes: list[str] = field(default_factory=list)
    blocked_lines: list[str] = field(default_factory=list)
    collars: list[int] = field(default_factory=list)
    gates_assured: list[str] = field(default_factory=list)  # "gate train"
    far_gates_advised: list[str] = field(default_factory=list)
    hand: Hand = "none"
    pointsman_job: str = ""
    hand_signals: list[str] = field(default_factory=list)
    failures: dict[str, Failure] = field(default_factory=dict)
    reported_early: list[str] = field(default_factory=list)  # a red counter, not yet known to have failed
    missing_marks: dict[str, MissingMark] = field(default_factory=dict)
    fog_men_sent: dict[str, int] = field(default_factory=dict)
    fog_men_reported: list[str] = field(default_factory=list)
    looked_at: int | None = None
    signalled: list[Signalled] = field(default_factory=list)
    entries: int = 0
    refusals: int = 0
    dead: list[str] = field(default_factory=list)  # instruments and telephones
    troubles: dict[str, Trouble] = field(default_factory=dict)  # "kind subject"
    precautions: list[Precaution] = field(default_factory=list)
    message_books: dict[str, Enter] = field(default_factory=dict)  # the entry that is owed, by "book train"
    stop_signals: dict[str, int] = field(default_factory=dict)  # metres short of the vehicles, by line
    dealings: Dealings | None = None
    excused: list[str] = field(default_factory=list)  # trains that team-mates kept the SM from working
