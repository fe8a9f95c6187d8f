"""Plays a team exercise: one clock, one or two yards, and a member or a stand-in at each post."""

from collections.abc import Iterable
from dataclasses import replace

from interlocking import commands as c
from interlocking import events as e
from interlocking.refusals import Reason, Refusal, RefusedError
from rulebook.lp_post.sheet import CabSheet
from scenarios import codec, directions, snapshot  # noqa: F401  (it registers the yards' saved classes)
from scenarios.colleagues import director
from scenarios.colleagues.station_master import SECONDS_AN_ACTION
from scenarios.posts import post_for
from scenarios.runner import QUIET_SECONDS
from scenarios.team import absence, state, verdicts
from scenarios.team import yard as yard_module
from scenarios.team.library import TeamExercise
from scenarios.team.link import Link
from scenarios.team.state import Holder, TeamMember, TeamProgress
from scenarios.team.view import PostView
from scenarios.team.yard import YardRun, open_yard

codec.register(state, yard_module)

_LOOKS_AGAIN = 30
_LAST_WORD = 60  # with every train gone and nothing owed, this long a silence ends the exercise


class TeamRun:
    def __init__(self, exercise: TeamExercise, progress: TeamProgress) -> None:
        self.exercise, self.progress = exercise, progress
        self.yards = {
            post.station: YardRun(self, post.exercise, progress.yards[post.station])
            for post in exercise.posts
            if post.kind == "sm"
        }
        self.link = Link(self) if len(self.yards) > 1 else None
        self.views = {post.key: PostView(self, post, progress.members[post.key]) for post in exercise.posts}
        self._news: set[str] = set()

    @classmethod
    def start(cls, exercise: TeamExercise, seed: int, held: Iterable[str] = ()) -> "TeamRun":
        """People hold the posts whose keys are in `held`, and stand-ins the rest."""
        masters = [post for post in exercise.posts if post.kind == "sm"]
        yards, members = {}, {}
        for post in masters:
            mate = next((other.station for other in masters if other is not post), "")
            yards[post.station] = open_yard(post.exercise, seed, mate)
            members[post.key] = TeamMember(post.key, post.station)
        for post in exercise.posts[len(masters) :]:
            at, in_team = yards[post.station], post_for(post.kind).team
            assert in_team
            seat, *helpers = in_team.cast(post.exercise, at.plan)
            seat.coached = True  # so that the stand-in can take over at any moment
            at.colleagues.update({each.post: each for each in (seat, *helpers)})
            members[post.key] = TeamMember(post.key, seat.post)
        team = cls(exercise, TeamProgress(yards, members, yards[masters[0].station].plan.end))
        team._begin()
        for key in held:
            team.take(key)
        team.settle()
        return team

    def _begin(self) -> None:
        for yard in self.yards.values():
            yard.perform_here(c.CONTROL, yard.plan.weather)
            for fault in yard.plan.faults:
                yard.perform(c.MAINTAINER, c.SetFault(fault.signal, fault.fault))
            for colleague in list(yard.progress.colleagues.values()):
                colleague.begin(yard)
        for view in self.views.values():
            view.member.left_at, view.member.thinks_at = self.now, self.now + SECONDS_AN_ACTION
            view.ledger.pass_time(self.now)  # a post may open its sheet only now

    def copy(self) -> "TeamRun":
        return TeamRun(self.exercise, codec.decode(codec.encode(self.progress)))

    @property
    def now(self) -> int:
        return max(yard.now for yard in self.yards.values())

    @property
    def ended(self) -> bool:
        return self.progress.ended

    def view(self, key: str) -> PostView:
        return self.views[key]

    def is_held(self, key: str) -> bool:
        return self.views[key].member.holder == "person"

    def take(self, key: str) -> None:
        """The member takes the post, or takes it back."""
        self._give(self.views[key], "person")

    def leave(self, key: str) -> None:
        """The stand-in works the post until the member takes it back."""
        self._give(self.views[key], "stand-in")

    def let_model_play(self, key: str) -> None:
        """The model answer works the post, and is graded as its member."""
        self._give(self.views[key], "model")

    def _give(self, view: PostView, holder: Holder) -> None:
        member = view.member
        if self.ended or member.holder == holder:
            return
        self._pass_time(view)
        if member.holder == "stand-in":
            absence.come_back(view)
        member.holder, member.left_at, member.thinks_at = holder, self.now, self.now + SECONDS_AN_ACTION

    def relieve(self, post: str) -> None:
        """A Loco Pilot's part is over when the train goes on towards the other station."""
        view = next(view for view in self.views.values() if view.post == post)
        if isinstance(view.sheet, CabSheet) and view.sheet.done_at is None:
            view.sheet.done_at = self.now
        view.member.relieved = verdicts.close_sheet(view, cut_short=False)

    def act(self, key: str, command: c.Command) -> Refusal | None:
        """The member acts, at the present second. After the end, nothing happens."""
        view = self.views[key]
        if self.ended:
            return None
        if view.member.relieved:
            return Refusal(Reason.CANNOT, "your part of this exercise is over")
        if not self.is_held(key):
            return Refusal(Reason.CANNOT, "a stand-in is working your post")
        return self._act(view, command)

    def _act(self, view: PostView, command: c.Command) -> Refusal | None:
        view.progress.last_activity = self.now
        if refusal := view.objection(command):
            view.yard.refuse(view.post, command, refusal)
        elif (refusal := view.perform(view.post, command)) is None:
            absence.count_act(view.member, command)
        self.settle()
        return refusal

    def direct(self, station: str, command: directions.Direct) -> Refusal | None:
        """An instructor's fault, repair, weather or extra train. The order is in no member's log."""
        if self.ended:
            return Refusal(Reason.CANNOT, "the exercise has ended")
        try:
            yard = self._where(station, command)
            train = director.carry_out(yard, command)
        except RefusedError as error:
            return error.refusal
        for each in self.yards.values() if train else ():
            assert train
            layout = each.railway.layout
            rear, ahead = layout.rear[train.direction].neighbour, layout.ahead[train.direction].neighbour
            each.expect(train if each is yard else replace(train, origin=rear, destination=ahead))
        self.settle(stirred=True)
        return None

    def _where(self, station: str, command: directions.Direct) -> YardRun:
        if station not in self.yards:
            raise RefusedError(Reason.UNKNOWN, f"station {station} in this exercise")
        yard = self.yards[station]
        if isinstance(command, directions.CallTrain):
            if len(self.views) > len(self.yards):
                raise RefusedError(Reason.CANNOT, "a gateman or a Loco Pilot is marked on the listed trains")
            if command.origin == yard.mate:
                raise RefusedError(Reason.CANNOT, "call the train at the station that it reaches first")
        elif isinstance(command, directions.PutFault) and command.fault == "runaway" and self.link:
            raise RefusedError(Reason.CANNOT, "runaway vehicles need a single station")
        return yard

    def next_due(self) -> int:
        """The next moment at which anything happens by itself."""
        moments = [self.progress.ends_at, *(self.link.trains.next_due() if self.link else ())]
        moments += [at for yard in self.yards.values() for at in yard.next_due()]
        moments += [view.member.thinks_at for view in self._simulated()]
        return max(min(moments), self.now)

    def _simulated(self) -> list[PostView]:
        return [
            view
            for view in self.views.values()
            if view.member.holder != "person" and not view.member.relieved
        ]

    def advance_to(self, time: int, *, until_news_for: str = "") -> None:
        """Lets time pass, or only until the next thing that one member would notice."""
        self._news.clear()
        while not self.ended and self.now < time and until_news_for not in self._news:
            moment = min(time, self.next_due())
            for yard in self.yards.values():
                yard.railway.advance_to(moment)
            self.settle()
            while not self.ended and any(yard.take_cue() for yard in self.yards.values()):
                self.settle(stirred=True)
            for view in self._simulated():
                if not self.ended and view.member.thinks_at <= self.now:
                    self._think(view)
            if not self.ended and self.now >= self.progress.ends_at:
                self._end(cut_short=False)
        for view in () if self.ended else self.views.values():
            self._pass_time(view)

    def play_out(self) -> None:
        """Nobody who holds a post does anything more, and the exercise runs to its end."""
        self.advance_to(next(iter(self.yards.values())).plan.end)

    def finish(self) -> None:
        """The instructor ends the exercise now."""
        if not self.ended:
            self._end(cut_short=True)

    def _end(self, *, cut_short: bool) -> None:
        self.progress.ended = True
        verdicts.conclude(self, cut_short=cut_short)

    def _think(self, view: PostView) -> None:
        advice, seat = view.advice(), view.seat
        view.member.thinks_at = self.now + (seat.looks_again(view) if seat else _LOOKS_AGAIN)
        if advice and self._act(view, advice.command) is None:
            self._rouse(view)

    def _rouse(self, view: PostView) -> None:
        soon = self.now + (view.seat.SECONDS_AN_ACTION if view.seat else SECONDS_AN_ACTION)
        view.member.thinks_at = min(view.member.thinks_at, soon)

    def _pass_time(self, view: PostView) -> None:
        if not view.member.relieved:
            with absence.marking(view):
                view.ledger.pass_time(self.now)

    def settle(self, *, stirred: bool = False) -> None:
        """Lets graders and colleagues take in what has just happened, in every yard, and what comes of it."""
        while True:
            if self.link:
                self.link.keep_in_step()
            batches = [
                (yard, events) for yard in self.yards.values() if (events := yard.railway.take_events())
            ]
            if not batches:
                break
            stirred = True
            for yard, events in batches:
                self._take_in(yard, events)
        if self.ended:
            return
        if any(yard.railway.state.accident for yard in self.yards.values()):
            self._end(cut_short=True)
        elif stirred:
            self.progress.ends_at = self._ends_at()

    def _take_in(self, yard: YardRun, events: list[e.Event]) -> None:
        understood = events
        for view in self.views.values():
            if view.yard is not yard:
                continue
            view.receive(events)
            if view.member.relieved:
                continue
            self._pass_time(view)  # first, so that a duty missed is not taken for one met
            with absence.marking(view):
                if seat := view.seat:
                    seat.mark(view, events)
                else:
                    understood = yard.mark(events)
            if calls := sum(map(view.is_news, events)):
                absence.tally(view.member).calls += calls
                self._news.add(view.member.key)
            if calls or any(_spoken_to(view.post, event) for event in events):
                self._rouse(view)
        if self.link:
            self.link.notice(yard, events)
        yard.spread(understood)

    def _ends_at(self) -> int:
        end = next(iter(self.yards.values())).plan.end
        views = [view for view in self.views.values() if not view.member.relieved]
        if not all(view.work_done for view in views if view.kind != "lp"):
            return end
        last = max(yard.progress.last_activity for yard in self.yards.values())
        dues = [end if owed.due is None else owed.due + 1 for view in views for owed in view.sheet.owed]
        return min(max(last + _LAST_WORD, min(max(dues, default=0), last + QUIET_SECONDS), self.now), end)


def _spoken_to(post: str, event: e.Event) -> bool:
    return isinstance(event, e.Acted) and isinstance(event.command, c.Say) and event.command.to == post
