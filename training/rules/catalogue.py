"""Every kind of certificate, and the offices that sign them. Periods and issuers here are the defaults
from which each zone's figures start."""

from dataclasses import dataclass

from training.rules.words import Words
from training.rules.words import words as _

OFFICES = {
    "zrti-principal": _("Principal, ZRTI").template,
    "training-centre": _("Head of training centre").template,
    "sttc-principal": _("Principal, STTC").template,
    "medical-officer": _("Railway Medical Officer").template,
    "station-manager": _("Station Manager or SS").template,
    "ti": _("Traffic Inspector").template,
    "loco-inspector": _("Loco Inspector").template,
    "aom": "AOM (G)",
    "dom": "DOM",
    "dso": "Sr. DSO",
    "drm": "DRM",
    "pcso": "PCSO",
    "dme": _("DME/P or Sr. DME").template,
    "dee-trso": "Sr. DEE/TRSO",
    "dee-rs": "DEE/RS",
    "dee-trd": "DEE/Tr.D",
    "trd-inspector": _("Inspector authorised by DEE/Tr.D").template,
    "dste": _("DSTE or ADSTE").template,
    "sse-signal": "SSE (Signal)",
    "sse-pway": _("JE or SSE (P.Way)").template,
    "aden": "ADEN",
    "den": "DEN",
    "dyce-tm": _("Dy. CE/Track Machines or nominee").template,
}


@dataclass(frozen=True)
class CertificateKind:
    key: str
    title: Words
    hindi: str  # model-written
    rule: str
    months: int | None  # None: no rule gives a period
    issuers: tuple[str, ...]
    form: str = ""
    conditions: Words | None = None  # what the officer vouches for in issuing it
    followed_if_held: bool = False  # no post needs it, but its holder is reminded of renewal


_ZRTI = ("zrti-principal",)
_CENTRES = ("zrti-principal", "training-centre")
_INSPECTORS = ("station-manager", "ti", "loco-inspector")
_TESTED = _("The holder has passed the test for it.")
_COURSE = _("The holder has passed the test that ends an initial or refresher course.")
_K = CertificateKind

CERTIFICATE_KINDS = {
    kind.key: kind
    for kind in (
        _K("block", _("Block instruments"), "ब्लॉक उपकरण", "GR 14.04", 36, _ZRTI, "", _TESTED),
        _K("panel", _("Panel"), "पैनल संचालन", "Appendix XI, II.1.1", 36, _ZRTI, "", _COURSE),
        _K(
            "ohe",
            _("OHE isolators"),
            "ओएचई आइसोलेटर",
            "SR 17.03.5.3.4",
            36,
            ("dee-trd", "trd-inspector"),
            "",
            _TESTED,
        ),
        _K("pointsman", _("Points and shunting"), "कांटे और शंटिंग", "SR 3.36.6", 36, _CENTRES, "T.336", _COURSE),
        _K(
            "lp-transportation",
            _("LP transportation"),
            "लोको पायलट, परिचालन",
            "SR 4.20.2",
            None,
            _ZRTI,
            "",
            _COURSE,
        ),
        _K(
            "lp-technical",
            _("LP technical"),
            "लोको पायलट, तकनीकी",
            "SR 4.20.2",
            None,
            ("dme", "dee-trso"),
            "",
            _COURSE,
        ),
        _K(
            "electric",
            _("Electric rolling stock"),
            "विद्युत चल स्टॉक",
            "SR 17.09.5(2)",
            None,
            ("dee-rs", "dee-trso"),
            "",
            _TESTED,
        ),
        _K(
            "electric-road",
            _("Road relearnt, electric LP"),
            "मार्ग ज्ञान, विद्युत लोको पायलट",
            "SR 17.09.5(4)",
            None,
            ("dee-rs", "dee-trso"),
            "",
            _("The holder has learnt the road over this section again."),
        ),
        _K("guard", _("Guard"), "गार्ड", "SR 4.25.1", None, _ZRTI, "", _COURSE),
        _K(
            "automatic-block",
            _("Automatic block"),
            "स्वचालित ब्लॉक पद्धति",
            "SR 9.01.3",
            6,
            (*_ZRTI, *_INSPECTORS),
            "",
            _("The holder has attended a course or the day’s orientation, and has been examined."),
        ),
        _K(
            "gateman",
            _("Gateman"),
            "फाटकवाला",
            "Appendix II, Annexure VII",
            60,
            _CENTRES,
            "E&T/1601",
            _COURSE,
        ),
        _K(
            "signal-maintainer",
            _("Signal maintainer"),
            "सिगनल अनुरक्षक",
            "SR 3.51.5",
            48,
            ("sttc-principal",),
            "",
            _COURSE,
        ),
        _K(
            "track-machine-rules",
            _("Track machine, rules"),
            "ट्रैक मशीन, नियम",
            "SR 4.65.4",
            36,
            _ZRTI,
            "",
            _COURSE,
        ),
        _K(
            "track-machine",
            _("Track machine, technical"),
            "ट्रैक मशीन, तकनीकी",
            "SR 4.65.4",
            36,
            ("dyce-tm",),
            "",
            _COURSE,
        ),
        _K(
            "tower-wagon",
            _("Tower wagon"),
            "टावर वैगन",
            "SR 17.08.3",
            None,
            ("dee-trd",),
            "TR-4",
            _(
                "The holder has passed the rules, practical and medical tests, learnt this road for a month, "
                "given a countersigned declaration of it, and driven under supervision for two months."
            ),
        ),
        _K(
            "push-trolley",
            _("Push trolley and lorry"),
            "पुश ट्रॉली और लॉरी",
            "SR 15.22.1.4",
            12,
            ("den", "dee-trd", "dste", "dom", "drm"),
            "",
            _("The holder is literate and has passed the written test."),
            True,
        ),
        _K(
            "motor-trolley",
            _("Motor trolley"),
            "मोटर ट्रॉली",
            "SR 15.25.2",
            None,
            ("dso", "drm", "pcso"),
            "",
            _(
                "The holder has passed the written test or, for a renewal, given the December "
                "declaration and "
                "passed the oral test."
            ),
            True,
        ),
        _K(
            "rail-dolly",
            _("Rail dolly"),
            "रेल डॉली",
            "SR 15.27.8",
            60,
            ("sse-pway",),
            "E1527",
            _("The holder is a Keyman or above, is fit in category A3, and knows the rules and the section."),
            True,
        ),
        _K(
            "rail-road-vehicle",
            _("Rail-cum-road vehicle"),
            "रेल-सह-सड़क वाहन",
            "SR 15.27.9.3",
            36,
            _ZRTI,
            "",
            _COURSE,
        ),
        _K("heavy-vehicle-licence", _("Heavy vehicle licence"), "भारी वाहन लाइसेंस", "SR 15.27.9.3", None, ()),
        _K(
            "pme",
            _("Medical (PME)"),
            "सामयिक वैद्यकीय परीक्षा",
            "Medical Manual 514",
            None,
            ("medical-officer",),
            "",
            None,
            True,
        ),
        _K(
            "vision-test",
            _("Vision test"),
            "दृष्टि परीक्षा",
            "Appendix IV, 6.1",
            None,
            ("medical-officer",),
            "",
            None,
            True,
        ),
        _K(
            "refresher",
            _("Refresher course"),
            "पुनश्चर्या पाठ्यक्रम",
            "RBE 39/2003",
            None,
            (*_CENTRES, "sttc-principal"),
            "",
            _COURSE,
            True,
        ),
        _K(
            "promotion-course",
            _("Promotion course"),
            "पदोन्नति पाठ्यक्रम",
            "RBE 39/2003",
            None,
            _CENTRES,
            "",
            _TESTED,
        ),
        _K(
            "safety-camp",
            _("Safety camp"),
            "संरक्षा कैम्प",
            "SWR Appendix D",
            None,
            (*_CENTRES, "dso"),
            "",
            None,
            True,
        ),
        _K("fog-training", _("Fog training"), "कोहरा प्रशिक्षण", "SR 3.61.12", None, (*_CENTRES, *_INSPECTORS)),
        _K(
            "detonator-test",
            _("Detonator test"),
            "पटाखा ज्ञान परीक्षा",
            "SR 3.64.4(2)",
            3,
            (*_INSPECTORS, "sse-pway"),
            "",
            _TESTED,
            True,
        ),
    )
}
FOR_ONE_SECTION = frozenset({"tower-wagon", "electric-road"})
ATTENDANCE = frozenset({"refresher", "promotion-course", "safety-camp", "fog-training"})
MEDICAL = frozenset({"pme", "vision-test"})
