"""Plays a post on foot as the model answer would, but for what a test leaves out or slips in."""

import random
from dataclasses import replace
from functools import cache

from django.urls import reverse

from assessments.attempts import services
from interlocking import commands as c
from interlocking import events as e
from interlocking.guard_post.van import GuardPermission
from interlocking.on_foot.commands import FootGo, FootJob, FootLay, FootWalk
from interlocking.on_foot.state import needs_lamp
from interlocking.station import opposite
from scenarios.files.script import ActionError, format_script, parse_script, parse_words, to_words
from scenarios.library import load_exercise
from scenarios.plan import draw
from scenarios.posts import post_for
from scenarios.posts.on_foot import way_in
from scenarios.runner import Run, play, solve
from scenarios.snapshot import resume_run, save_run

exercise = cache(load_exercise)


def seeds(built_in):
    return range(max(sum(case.weight for case in built_in.file.cases), 2))


def duties(run):
    return {finding.duty for finding in run.result.findings}


def perform(run, script):
    """Actions parted by semicolons, each finished before the next. `wait N` lets seconds pass."""
    kit, way = run.railway.state.kits[run.post], run.plan.trains[0].direction
    dark = needs_lamp(run.plan.weather)
    names = {"on": way, "back": opposite(way), "van": kit.rides_on, "train": run.plan.trains[0].number}
    names |= {"using": "lamp" if dark else "flag", "unsuited": "flag" if dark else "lamp"}
    own = kit.rakes.get(kit.train)
    names |= {"last": own.vehicles[-1].place if own else 0}
    names |= {"sixth_last": names["last"] - 5}
    names |= {"points": way_in(run.exercise.yard, way, loop=True).facing[0]}
    for step in script.format(**names).split(";"):
        words = step.split()
        if words[0] == "wait":
            run.advance_to(run.now + int(words[1]))
            continue
        run.act(parse_words(words, run.exercise.file.post))
        run.advance_to(max(kit.ready_at, run.now + 1))


def work(name, case=0, *, omit=(), before=None, light="", station="", quit_at=None, amend=None):
    """`omit`, `quit_at` and the keys of `before` are beginnings of actions; a number is a time in seconds."""
    built_in = exercise(name, station)
    seed = next(
        seed
        for seed in range(200)
        if (plan := draw(built_in, seed)).case == case
        and light in ("", "night" if plan.weather.night else "day")
    )
    run, before = Run.start(built_in, seed, coached=True), dict(before or {})
    kit, omit = run.railway.state.kits[run.post], (omit,) if isinstance(omit, str) else tuple(omit)
    while run.result is None:
        due = next((at for at in before if isinstance(at, int) and run.now - run.plan.start >= at), None)
        chosen = None
        for advice in () if due is not None or run.work_done else run.seat.steps(run):
            text, command = " ".join(to_words(advice.command, built_in.file.post)), advice.command
            urgent = isinstance(command, FootLay) and kit.job is None and kit.watched
            if kit.ready_at and isinstance(command, FootJob | FootWalk | FootGo) and not urgent:
                break
            due = next((key for key in before if isinstance(key, str) and text.startswith(key)), None)
            if due is None and quit_at and text.startswith(quit_at):
                run.play_out()
            if due is not None or run.result or not text.startswith(omit):
                chosen = command
                break
        if due is not None:
            perform(run, before.pop(due))
        elif chosen:
            run.act(replace(chosen, **amend) if amend and isinstance(chosen, GuardPermission) else chosen)
            run.advance_to(run.now + 2)
        else:
            timed = [run.plan.start + at for at in before if isinstance(at, int)]
            run.advance_to(min([run.now + run.seat.looks_again(run), *timed]), until_news=True)
    return run


def check_model_answer(built_in):
    met, post = set(), built_in.file.post
    for seed in seeds(built_in):
        script = format_script(solve(built_in, seed), post)
        run = play(built_in, seed, parse_script(script, "the answer", draw(built_in, seed).start, post))
        refused = [
            each for each in run.take_events() if isinstance(each, e.Refused) and each.post == run.post
        ]
        assert (run.result.passed, run.result.score, run.result.findings, refused) == (True, 100, (), []), (
            seed
        )
        met.update(run.result.procedures)
        assert not play(built_in, seed, []).result.passed, seed
    assert set(built_in.file.procedures) <= met


def check_resuming(built_in, seed=1):
    actions = solve(built_in, seed)
    whole, run, events = play(built_in, seed, actions), Run.start(built_in, seed), []
    for action in actions:
        for moment in ((run.now + action.at) // 2, action.at):
            run.advance_to(moment)
            events += run.take_events()
            run = resume_run(built_in, save_run(run))
        run.act(action.command)
    assert run.play_out() == whole.result
    assert events + run.take_events() == whole.take_events()


def any_action(run, dice):
    post, layout = run.exercise.file.post, run.railway.layout
    verb, (_, readers) = dice.choice(sorted(post_for(post).verbs.items()))
    numbers = [str(each) for each in (0, 1, 2, 10, 20, 21, 30, 44, 46, 600, 1200, 2900, 5000)]
    places = ["van", "engine", "station", "fog-post-UP", "nowhere", *(f"points-{n}" for n in layout.points)]
    free = {"go": places, "points": [*layout.points, "99"]}
    words = [
        dice.choice(sorted(each) if isinstance(each, dict) else free.get(verb, numbers)) for each in readers
    ]
    try:
        command = parse_words([verb, *words, *["signed=yes", "come_back=yes"] * (verb == "t609")], post)
    except ActionError:
        return any_action(run, dice)
    return replace(command, pn=42) if isinstance(command, c.Say) else command


def check_random_play(built_in, seed):
    """Follows the model answer part of the way, so that the chaos starts in every phase of the work."""
    dice, run = random.Random(seed), Run.start(built_in, seed, coached=True)
    answer = solve(built_in, seed)
    for action in answer[: dice.randrange(len(answer))]:
        run.advance_to(action.at)
        run.act(action.command)
    for _ in range(60):
        advice = run.advice()
        run.act(advice.command if advice and dice.random() < 0.3 else any_action(run, dice))
        run.advance_to(run.now + dice.choice((1, 2, 10, 40, 200)))
        run.seat.view(run)
        for event in run.take_events():
            run.seat.line_for(run, event)
    assert 0 <= run.play_out().score <= 100


def check_hints(built_in):
    """As on the page with the clock stopped: no time passes but by skipping."""
    for seed in seeds(built_in):
        run, acts = Run.start(built_in, seed, coached=True), 0
        while run.result is None:
            advice, acts = run.advice(), acts + 1
            run.act(advice.command) if advice else run.skip()
            assert acts < 500, (seed, advice)
        assert run.result.findings == (), seed


def pass_by_clicking(page, sign_in, trainee, name, seed=0, look=lambda: None):
    """On a phone, presses whatever each hint points at."""
    page.set_viewport_size({"width": 360, "height": 740})
    attempt = services.start_attempt(trainee, exercise(name), "practice", seed=seed)
    sign_in(trainee).goto(reverse("assessments:desk", args=[attempt.pk]))

    def press(target):
        seq = int(page.locator("main").get_attribute("data-seq"))
        target.click()
        page.locator(f'main[data-seq="{seq + 1}"]').wait_for(state="attached")

    page.get_by_role("dialog", name="Taking over").wait_for()
    press(page.get_by_role("button", name="Go on duty"))
    press(page.get_by_role("button", name="Pause"))
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    while not page.locator("#ended").is_visible():
        if page.locator("#hint").count() and not page.locator("#advice").inner_text():
            press(page.locator("#hint"))
        page.evaluate("new Promise((done) => setTimeout(done))")  # the pointer moves a moment after a touch
        look()
        target = page.locator(".pointed")
        kind = target.evaluate("(it) => it.matches('[role=tab], [data-setting]') ? 'SETTING' : it.tagName")
        if kind == "INPUT":
            target.fill(target.get_attribute("data-wanted"))
        elif kind == "SELECT":
            target.select_option(target.get_attribute("data-wanted"))
        elif kind == "SETTING":
            target.click()
        elif target.get_attribute("id") == "hand-over":
            press(page.locator("#skip"))
        else:
            press(target)
    page.get_by_role("link", name="Read the debrief").click()
    return page.get_by_role("heading", level=1)
