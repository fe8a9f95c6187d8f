from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.utils import timezone


@pytest.fixture
def ago():
    """`ago(3)` is three days before today."""
    return lambda days=0: timezone.localdate() - timedelta(days)


@pytest.fixture
def load(db):
    """`load("staff", text)` imports text or bytes, and counts (created, updated, unchanged)."""
    from training.spreadsheets.importing import import_file
    from training.spreadsheets.kinds import SHEETS

    def run(kind, content, actor=None, **options):
        content = content.encode() if isinstance(content, str) else content
        return tuple(import_file(actor, SHEETS[kind], "test.csv", content, **options).as_json().values())

    return run


@pytest.fixture
def depot(load, ago, make_user):
    """Station AAA has an SM, who is fit, and a guard. BBB is another supervisor's, and GATE is Central's."""
    from training.models import Section, Staff, Station

    load("stations", "code,name,zone,division\nAAA,Alpha,SCR,North\nBBB,Beta,SCR,South\nGATE,Gate,CR,West")
    load("sections", "code,name,kind\nA-B,Alpha to Beta,ordinary")
    load(
        "staff",
        "staff_no,name,designation,headquarters,date_of_birth,email\n"
        "007,Test Owner,SM,AAA,01.01.1995,owner@example.org\n008,Test Guard,Guard,AAA,,\n"
        "009,Test Elsewhere,SM,BBB,,\n010,Test Gateman,Gateman,GATE,,",
    )
    kinds = ("block", "pme", "refresher")
    load("certificates", "staff_no,kind,issued_on\n" + "\n".join(f"007,{kind},{ago(100)}" for kind in kinds))
    load("swr", f"station,edition,in_force_from\nAAA,First,{ago(400)}")
    load("assurances", f"staff_no,kind,station,signed_on\n007,swr,AAA,{ago(300)}")
    load("duties", f"staff_no,station,from\n007,AAA,{ago(300)}")
    load("trips", f"staff_no,section,date,direction,purpose\n008,A-B,{ago(85)},UP,carried-over")
    here, there, gate = Station.objects.all()
    people = SimpleNamespace(
        owner=make_user("owner"),
        stranger=make_user("stranger"),
        keeper=make_user("keeper", "supervisor", email="keeper@example.org"),
        outsider=make_user("outsider", "supervisor", office="zrti-principal"),
        principal=make_user("principal", "instructor", office="zrti-principal"),
        station=here,
        gate=gate,
        section=Section.objects.get(),
    )
    people.keeper.divisions.add(here.division)
    people.outsider.stations.add(there)
    people.principal.zones.add(here.zone)
    Staff.objects.filter(staff_no="007").update(user=people.owner)
    people.sm, people.guard, people.elsewhere, people.gateman = Staff.objects.all()
    return people


@pytest.fixture
def is_fit(ago):
    from training.fitness.loading import fitness_of

    return lambda staff: fitness_of(staff, ago(0)).fit
