"""The demo site: sample people whose records show every state, dated from the day that it is made."""

from datetime import date, timedelta
from typing import Any

from django.utils import timezone

from training import models
from training.accounts.samples import is_demo_site
from training.audit.trail import records_transaction
from training.certificates import services as certificates
from training.models import Role
from training.registers import services as registers
from training.rules.dates import add_months
from training.rules.posts import post_of

_RULES = "Sample edition"
_LATEST_SLIP = f"{_RULES}, slip 2"


class _Demo:
    def __init__(self) -> None:
        self.today = timezone.localdate()
        self.october = date(self.today.year - (self.today.month < 10), 10, 1)
        self.count = 0
        self.users = {
            role: models.User.objects.create_user(
                f"sample-{role}", name=f"Sample {role.title()}", role=role, is_sample=True
            )
            for role in Role
        }
        self.keeper, self.principal = self.users[Role.SUPERVISOR], self.users[Role.INSTRUCTOR]
        for officer, office in ((self.keeper, "ti"), (self.principal, "zrti-principal")):
            officer.office = office
            officer.save()
            officer.zones.set(models.Zone.objects.all())

    def ago(self, days: int = 0, months: int = 0) -> date:
        return add_months(self.today, -months) - timedelta(days)

    def enter(self, entry: Any) -> Any:
        return registers.append(self.keeper, entry, "entered", "Sample record")

    def place(self, code: str, name: str, zone_code: str, division: str, **more: Any) -> models.Station:
        zone = models.Zone.objects.get(code=zone_code)
        within = models.Division.objects.get_or_create(zone=zone, name=division)[0]
        return models.Station.objects.create(code=code, name=name, zone=zone, division=within, **more)

    def working_rules(self, station: models.Station, months_old: int, last_slip: int) -> None:
        for slip, day in (
            ("", self.ago(months=months_old)),
            ("1", self.ago(300)),
            ("2", self.ago(last_slip)),
        ):
            summary = "A sample correction." if slip else ""
            self.enter(
                models.WorkingRules(
                    station=station, edition=_RULES, slip=slip, issued_on=day, summary=summary
                )
            )

    def person(
        self, designation: str, station: models.Station, traction: str = "", /, **issued: date | None
    ) -> models.Staff:
        """With every certificate of the post in good time, but for those in `issued`; None leaves one out."""
        self.count += 1
        staff = models.Staff(
            staff_no=f"S{self.count:04}",
            name=f"Sample {designation} {self.count}",
            date_of_birth=self.ago(months=360 + 3 * self.count),
        )
        first = models.Posting(
            designation=designation, headquarters=station, traction=traction, since=self.ago(months=72)
        )
        registers.add_staff(self.keeper, staff, first)
        post = post_of(designation, station.kind)
        assert post
        usual = dict.fromkeys(
            [*post.certificates, *["panel"] * (designation == "SM")], self.ago(9 * self.count, 5)
        )
        usual |= {"fog-training": self.ago(5)} if post.running else {}
        for kind, day in (usual | {kind.replace("_", "-"): day for kind, day in issued.items()}).items():
            if day:
                category = post.medical if kind == "pme" else ""
                self.enter(
                    models.Certificate(
                        staff=staff,
                        kind=kind,
                        issued_on=day,
                        category=category,
                        number=f"SAMPLE/{self.count}/{kind}",
                        issued_by="Sample officer",
                    )
                )
        return staff

    def sign(self, staff: models.Staff, kind: str, day: date, reference: str = "", **more: Any) -> None:
        self.enter(
            models.Assurance(
                staff=staff, kind=kind, station=staff.headquarters, signed_on=day, reference=reference, **more
            )
        )

    def station_staff(
        self, designation: str, station: models.Station, unsigned: str = "", /, **issued: date | None
    ) -> models.Staff:
        staff = self.person(designation, station, **issued)
        self.enter(models.Duty(staff=staff, station=station, start=self.ago(months=24)))
        thumb = {"method": "thumb", "explained_in": "Hindi"} if designation != "SM" else {}
        self.sign(staff, "swr", self.ago(300), f"{_RULES}, slip 1", **thumb)
        for kind, day, reference in (
            ("swr", self.ago(40), _LATEST_SLIP),
            ("fog", self.october, ""),
            ("amendment", self.ago(8), "G&SR Sample 1"),
        ):
            if kind != unsigned:
                self.sign(staff, kind, day, reference, **thumb)
        return staff

    def trips(self, staff: models.Staff, section: models.Section, purpose: str, *days: date) -> None:
        for number, day in enumerate(days):
            way = ("UP", "DN")[number % 2]
            self.enter(models.Trip(staff=staff, section=section, date=day, direction=way, purpose=purpose))

    def stations(self) -> None:
        dmk = self.place("DMK", "Dilimili", "ECoR", "Waltair", panel=True)
        brtg = self.place("BRTG", "Barithengarh", "ECoR", "Khurda Road", panel=True)
        self.working_rules(dmk, 30, 40)
        self.working_rules(brtg, 66, 42)
        self.enter(
            models.Amendment(
                zone=dmk.zone,
                book="G&SR",
                number="Sample 1",
                issued_on=self.ago(10),
                summary="A sample amendment.",
            )
        )

        trainee = self.station_staff("SM", dmk, "amendment", block=self.ago(-20, 36))
        models.Staff.objects.filter(pk=trainee.pk).update(
            name="Sample Trainee", user=self.users[Role.TRAINEE]
        )
        renewed = self.station_staff("SM", dmk, block=self.ago(months=37))
        certificates.issue(
            self.principal,
            models.Certificate(staff=renewed, kind="block", issued_on=self.ago(45), place="Sample institute"),
        )
        self.station_staff("SM", dmk, "swr")
        self.station_staff("Pointsman", dmk)
        back_from_leave = self.station_staff("Pointsman", dmk)
        models.Staff.objects.filter(pk=back_from_leave.pk).update(
            needs_explanation=True, name="नमूना कांटेवाला (Sample)"
        )
        self.enter(models.Absence(staff=back_from_leave, start=self.ago(18), end=self.ago(1), cause="Leave"))
        self.station_staff("SM", brtg)
        self.station_staff("SM", brtg, refresher=self.ago(12, 36))
        self.station_staff("Pointsman", brtg, pme=None)
        suspended = models.Certificate.objects.get(staff=self.station_staff("SM", brtg), kind="panel")
        certificates.endorse(
            self.keeper,
            models.Endorsement(
                certificate=suspended, action="suspended", on=self.ago(3), reason="Sample inquiry"
            ),
        )
        self.station_staff("Shunting Master", brtg)
        self.enter(
            models.NonInterlockedWorking(
                station=brtg,
                reference="Sample notice 1",
                issued_on=self.ago(2),
                start=self.ago(-9),
                end=self.ago(-12),
                summary="Sample yard work.",
            )
        )

    def gates(self) -> None:
        kk97 = self.place("KK-97", "Gate KK-97", "ECoR", "Waltair", kind="engineering-gate")
        self.sign(self.person("Gateman", kk97), "gate", self.ago(200))
        central = self.place(
            "SMPL-G", "Sample gate", "CR", "Sample division, Central", kind="traffic-gate", interlocked=True
        )
        gateman = self.person("Gateman", central, gateman=None)
        for kind in ("swr", "gate"):
            self.sign(gateman, kind, self.ago(6))
        certificates.issue(
            self.keeper, models.Certificate(staff=gateman, kind="gateman", issued_on=self.ago(1))
        )

    def depot(self) -> None:
        depot = self.place(
            "SMPL-D", "Sample crew depot", "SCR", "Sample division, South Central", kind="depot"
        )
        plain, ghat, automatic = (
            models.Section.objects.create(
                code=f"SMPL-{kind[0].upper()}", name=f"Sample {kind} section", kind=kind, lines="2"
            )
            for kind in ("ordinary", "ghat", "automatic")
        )

        def knowing(staff: models.Staff, section: models.Section, last: date) -> models.Staff:
            self.trips(staff, section, "carried-over", last - timedelta(50))
            self.trips(staff, section, "working", last - timedelta(21), last)
            return staff

        regular = knowing(
            self.person("LP", depot, "electric", automatic_block=self.ago(months=2)), plain, self.ago(2)
        )
        knowing(regular, automatic, self.ago(9))
        knowing(self.person("Guard", depot), plain, self.ago(4))
        knowing(self.person("LP", depot, "diesel"), ghat, self.ago(-8, 3))
        lapsed = knowing(knowing(self.person("Guard", depot), plain, self.ago(12)), ghat, self.ago(months=5))
        self.trips(lapsed, ghat, "working", self.ago(20))
        self.trips(lapsed, ghat, "learning", self.ago(6), self.ago(5), self.ago(3))
        self.trips(self.person("ALP", depot, "diesel"), plain, "learning", *map(self.ago, (9, 8, 6, 5)))
        knowing(self.person("Guard", depot, automatic_block=self.ago(10, 6)), automatic, self.ago(30))
        transferred = knowing(
            self.person("LP", models.Station.objects.get(code="DMK"), "diesel"), plain, self.ago(25)
        )
        self.enter(
            models.Posting(
                staff=transferred, designation="LP", headquarters=depot, traction="diesel", since=self.ago(14)
            )
        )
        wrong = models.Trip.objects.filter(staff=regular, section=plain).latest("date")
        registers.correct(self.keeper, wrong, registers.successor_of(wrong, night=True), "Sample correction")


def make_demo_site() -> None:
    """Adds a sample person in each role, named `sample-ROLE`, and their records. They have no password."""
    with records_transaction():
        if not is_demo_site():
            demo = _Demo()
            demo.stations()
            demo.gates()
            demo.depot()
