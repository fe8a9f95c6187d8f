"""What each rule that the records rest on asks, in our own words. Model-written."""

from django.utils.translation import gettext_noop as _

RECORD_SUMMARIES = {
    "GR 14.04": _("Working a block instrument takes a test and a certificate, which lasts three years."),
    "SR 14.04": _(
        "The Principal of the zonal training institute issues the block certificate, for three years."
    ),
    "SR 2.03.2": _("Staff who come from another zone pass a refresher course before they work alone."),
    "SR 2.03.3": _(
        "Everyone at a station signs for each amendment to a rule book, in a register kept for it."
    ),
    "SR 3.36.6": _(
        "A pointsman or Shunting Master is tested after each course. His T.336 lasts three years."
    ),
    "SR 3.51.5": _(
        "A signal maintainer's certificate lasts four years, and may be extended once, by a year."
    ),
    "SR 3.61": _("How staff, stations and trains are made ready for fog, and how trains are worked in it."),
    "SR 3.61.3(3)": _(
        "A crew's medical or course that falls due from 15 December to 31 January is done by 15 December."
    ),
    "SR 3.61.9(14)": _("Each fog signalman signs, or gives a thumb impression, that he knows his duties."),
    "SR 3.61.12": _("Every crew has up to two days of fog training, by 1 December each year."),
    "SR 3.64.4(2)": _("Those who may have to use detonators are tested on them every three months."),
    "SR 3.78.2": _(
        "Running staff must know a section before they work it. That knowledge lapses if it is not used."
    ),
    "SR 3.78.2(a)": _("A new section takes three learning trips each way, one of them at night."),
    "SR 3.78.2(b)": _(
        "A ghat or automatic section takes at least six trips, both ways, two of them at night."
    ),
    "SR 3.78.2(e)": _(
        "An added line or new automatic signals need no fresh learning. The first trip is held to 40 km/h by "
        "day with a clear view, and otherwise to 15 km/h."
    ),
    "SR 3.78.2(f)": _("Whoever becomes a goods Loco Pilot, even to officiate, learns the road again."),
    "SR 3.78.2(g)": _(
        "After more than three months away from a section it is learnt again. "
        "The longer the gap, the more trips."
    ),
    "SR 3.78.2(h)": _("The branch officer may approve more learning trips than the usual number."),
    "SR 3.78.2(j)": _("Crew give 15 days' notice that a road will lapse, and the depot books the trips."),
    "SR 4.20.2": _("A Loco Pilot needs two valid certificates: one for transportation and one technical."),
    "SR 4.25.1": _("A Guard takes charge of a train only after training, and with a valid certificate."),
    "SR 4.65.4": _("A track machine's driver is examined in the rules, and certified for three years."),
    "SR 5.06.8": _("Working rules are reissued after five years or five slips, whichever comes first."),
    "SR 5.06.13": _(
        "Staff sign for the working rules again on joining, on any change, and after 15 days or more away."
    ),
    "SR 9.01.3": _("Crew in automatic territory have a day's course and an examination every six months."),
    "SR 15.22.1.4": _("A trolley or lorry certificate follows a written test, and lasts a year."),
    "SR 15.25.2": _(
        "A motor trolley certificate follows a written test. Its holder declares afresh each December."
    ),
    "SR 15.27.8": _(
        "A rail dolly is in the charge of a Keyman or above, whose certificate lasts five years."
    ),
    "SR 15.27.9.3": _(
        "A rail-cum-road vehicle's operator holds a three-year certificate and a heavy vehicle licence."
    ),
    "SR 17.03.5.3.4": _(
        "Where there are overhead isolators, the Station Master is certified to work them, every three years."
    ),
    "SR 17.08.3": _("A tower wagon driver passes a written test, and holds form TR-4 for a named section."),
    "SR 17.09.5": _(
        "Only certified crew drive electric stock, and six months without it means being tested again."
    ),
    "SR 17.09.5(2)": _("Only crew who are certified for electric stock may drive it."),
    "SR 17.09.5(3)": _(
        "After six months off electric stock, a Loco Pilot takes a refresher and is re-examined."
    ),
    "SR 17.09.5(4)": _(
        "After six months off a section, an electric Loco Pilot relearns it and is certified."
    ),
    "Appendix II, Annexure VII": _(
        "The gate's registers, and the gateman's certificate, which lasts five years."
    ),
    "Appendix III, 4.1(ii)": _(
        "Before non-interlocked working, all staff are briefed and sign that they follow."
    ),
    "Appendix IV, 6.1": _("A patrolman passes a vision test before he is employed as one."),
    "Appendix XI, II.1.1": _("A panel operator is trained, examined, and certified for three years."),
    "CR SR 16.01-1": _("On Central Railway a gateman's certificate is countersigned, and lasts three years."),
    "Gate instructions, paras 13 and 24": _(
        "On Central Railway a gateman learns his gate's instructions, and signs for them, before duty."
    ),
    "SWR 6.1.3": _(
        "Staff sign for the working rules before working alone, on a change, and after 15 days away."
    ),
    "SWR 12": _("Who serves as fog signalman. Staff sign each October that they know the fog rules."),
    "SWR Appendix A": _(
        "How the station's gates are worked. A gateman has his certificate with him on duty."
    ),
    "SWR Appendix D": _(
        "Each post's duties. The SM in charge sends staff to medicals, courses and safety camps."
    ),
    "Medical Manual 514": _(
        "Category A staff are examined every four years to age 45, every two to 55, then yearly. "
        "This is from a secondary copy: check it against the manual."
    ),
    "RBE 39/2003": _(
        "Safety staff take refresher courses, and come off duty when one is overdue. "
        "This is from a secondary copy: check it against the Board's letter."
    ),
}
