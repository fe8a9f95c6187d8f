"""The printed words of each form, in our own wording, with a blank for each field."""

from django.utils.translation import gettext as _


def form_wordings() -> dict[str, str]:
    """A field that its form's wording leaves out gets a line of its own."""
    ticket = _(
        "To the Loco Pilot of train {train} running {direction}\n"
        "The line is clear for you as far as {station} This ticket is given because {reason}\n"
        "Private number received {pn} {pn_words}\n"
        "You may pass signal {signal} the {description} at ON."
    )
    conditional = _(
        "To the Loco Pilot of train {train} running {direction}\n"
        "The reply message gives you Line Clear as far as {station}\n"
        "Private number received {pn} {pn_words}\n"
        "You may pass signal {signal} the {description} at ON."
    )
    return {
        "T/369(3b)": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "You may pass signal {signal} the {description} at ON, with caution.\n"
            "Points secured {points} for line {line} {line_words}\n"
            "Private number received {pn} {pn_words}\n"
            "Identification number {ident} {ident_words}"
        ),
        "T/369(1)": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "At station {station} signal {signal} the {description} is out of order.\n"
            "You may pass it at ON when shown a Proceed hand signal at its foot.\n"
            "You will be received on line {line}"
        ),
        "T/409": _(
            "To the Loco Pilot and Guard of train {train}\n"
            "On the way to {station} run with caution from {km_from} to {km_to}\n"
            "Go no faster than {speed}\n"
            "The reason is {reason}"
        ),
        "T/806": _(
            "To the Loco Pilot of train {train}\n"
            "You may shunt past signal {signal} the {description}\n"
            "The work to be done is {reason}\n"
            "Private number received {pn}"
        ),
        "T/C 1425": ticket,
        "T/D 1425": ticket,
        "T/509": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "You may pass signal {signal} the {description} at ON, with caution.\n"
            "You will be received on line {line} {line_words} which is obstructed.\n"
            "Be ready to stop short of the obstruction."
        ),
        "T/510": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "You may pass signal {signal} at ON when piloted, at no more than 15 km/h.\n"
            "You will be received on line {line} {line_words} which is not signalled."
        ),
        "T/511": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "You may start from line {line} {line_words} which is not signalled."
        ),
        "T/A 602": _(
            "To the Loco Pilot of {train} running {direction}\n"
            "Go without Line Clear into the occupied section towards {station}\n"
            "You may pass signal {signal} the {description} at ON.\n"
            "The obstruction lies from {km_from} to {km_to} and is {reason}\n"
            "Go no faster than {speed}\n"
            "In fog or storm, go at walking pace, led on foot. Clear the section to the station named."
        ),
        "T/B 602": _(
            "To the Loco Pilot of {train} running {direction}\n"
            "Go without Line Clear to open communication with {station}\n"
            "You may pass signal {signal} the {description} at ON.\n"
            "Go no faster than {speed} Ask Line Clear for {waiting_train}\n"
            "In fog or storm, go at walking pace behind two men on foot.\n"
            "The line is kept clear for your return, under {pn} {pn_words}"
        ),
        "T/C 602": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "All communication is cut. Go without Line Clear as far as {station}\n"
            "You may pass signal {signal} the {description} at ON.\n"
            "Where the view ahead is clear, go no faster than {speed}\n"
            "Where it is not, go no faster than 10 km/h."
        ),
        "T/D 912": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "The line is clear for you as far as the Home of {station}\n"
            "Private number received {pn} {pn_words}\n"
            "You may pass signal {signal} the {description} at ON, and also {signals}\n"
            "Go no faster than {speed}\n"
            "Over facing points keep to 15 km/h. The first train keeps to 10 km/h where the view is poor."
        ),
        "T/D 602": _(
            "To the Loco Pilot of train {train} running {direction}\n"
            "The line is worked as a single line as far as {station}\n"
            "The other line is obstructed from {km_from} to {km_to}\n"
            "Go no faster than {speed}\n"
            "On the wrong line only: you may pass signal {signal} at ON, when piloted.\n"
            "Private number received {pn} {pn_words}"
        ),
        "T/G 602": conditional,
        "T/H 602": conditional,
        "Restart memo": _(
            "To the Loco Pilot and Guard of train {train}\n"
            "Your train has passed signal {signal} at ON.\n"
            "You may start again and come in, with caution."
        ),
    }
