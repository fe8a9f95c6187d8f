"""What the rules ask of a guard."""

from rulebook.duties import add_duties
from rulebook.duty import Duty

_STARTING = (
    Duty(
        "guard-mark",
        "critical",
        "GR 4.16(1)",
        "Your last vehicle did not carry the mark that the light and the weather called for.",
        "By day, a tail board or an unlit red lamp. At night, and by day in thick "
        "weather, a flashing red lamp.",
    ),
    Duty(
        "guard-brake-pressure",
        "critical",
        "SR 4.34.1",
        "You gave the starting signal with {brake_pipe} in the brake pipe and {feed_pipe} in the feed pipe.",
        "The van must show 4.8 and 5.8 kg/cm², or 4.7 and 5.7 on a goods train of more "
        "than 58 wagons (SR 4.32.3).",
    ),
    Duty(
        "guard-continuity",
        "critical",
        "SR 4.32.3",
        "You gave the starting signal with no brake continuity test.",
        "After an engine or a vehicle is attached or detached, test brake continuity with the Loco Pilot.",
    ),
    Duty(
        "guard-examine",
        "minor",
        "GR 4.34",
        "You did not examine the train before starting it.",
        "On taking over, see that the train is properly coupled and fit to run, with its doors secured.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-doors",
        "critical",
        "SR 4.34.3",
        "You gave the starting signal with a wagon door free to swing.",
        "Before starting a goods train, secure every door that opens outwards.",
    ),
    Duty(
        "guard-start-at-on",
        "critical",
        "SR 4.35.5",
        "You gave the starting signal while the signal ahead was at ON.",
        "A train does not start against a signal at ON. The Loco Pilot whistles when it "
        "is OFF; give your signal then.",
        reading=(
            "The rule binds the Loco Pilot. We read GR 4.35(1), that all must be right, as "
            "binding the guard too."
        ),
    ),
    Duty(
        "guard-whistle",
        "minor",
        "SR 4.35.3",
        "You gave the starting signal without sounding your whistle.",
        "To start the train, sound your whistle and show green.",
    ),
    Duty(
        "guard-by-walkie-talkie",
        "minor",
        "SR 4.42.1(2)",
        "You signalled by walkie-talkie when the Loco Pilot could have seen your hand signal.",
        "The walkie-talkie takes the place of flag or lamp only when they cannot be seen.",
    ),
    Duty(
        "guard-left-behind",
        "critical",
        "GR 4.36",
        "The train started on your signal while you were not in the brake van.",
        "The guard is in charge of the train, and travels with it.",
    ),
    Duty(
        "guard-brakes-left-on",
        "critical",
        "GR 4.34(e)",
        "The train started with hand brakes still on.",
        "Release every hand brake before the train starts.",
    ),
    Duty(
        "guard-all-right",
        "minor",
        "SR 4.42.2",
        "You did not exchange all-right signals when you should have.",
        "Exchange them on starting, until the engine is past the Advanced Starter, and on "
        "running through a station.",
        marks=10,
        most=30,
    ),
    Duty(
        "guard-stop-on-red",
        "critical",
        "GR 4.42(2)",
        "The station showed Stop to your train, and you did nothing to stop it.",
        "Look out for the station's signal. On a Stop signal, take steps at once to stop the train.",
    ),
    Duty(
        "guard-report-station",
        "minor",
        "SR 4.42.5(1)",
        "The station gave no all-right signal, and you did not report it.",
        "Run on with extra care, and report that the station staff gave no signal.",
        reading="The rule has it entered in the combined train report. Here a message stands for that.",
    ),
    Duty(
        "guard-needless-brake",
        "minor",
        "GR 4.45",
        "You stopped your train with no cause.",
        "Stop the train only when you see danger or some other need.",
        marks=15,
        most=30,
    ),
    Duty(
        "guard-certify",
        "minor",
        "SR 14.10.2",
        "You were slow to certify that your train had arrived complete.",
        "Once the train stands complete inside the fouling mark, tell the Station Master "
        "and give a private number.",
    ),
    Duty(
        "guard-false-certificate",
        "critical",
        "SR 14.10.2",
        "You certified complete arrival while the train was not standing inside the fouling mark.",
        "See for yourself that the train is complete and inside the fouling mark before "
        "you give your number.",
    ),
    Duty(
        "guard-certificate-particulars",
        "minor",
        "SR 14.10.2",
        "Your certificate of arrival named the wrong train or line.",
        "Name the train and the line clearly, before you give your private number.",
        marks=10,
        most=20,
    ),
)
_PROTECTING = (
    Duty(
        "guard-exchange-red",
        "minor",
        "GR 6.03(1)",
        "You did not answer the Loco Pilot's four short whistles with a Stop signal.",
        "Exchange hand danger signals with the Loco Pilot, and at once show one towards the rear.",
    ),
    Duty(
        "guard-check-mark",
        "minor",
        "GR 6.03(1)",
        "You did not check the last-vehicle mark when the train stopped.",
        "As soon as the train stops in the section or at the first Stop signal, see that "
        "its mark is showing (GR 4.44).",
    ),
    Duty(
        "guard-red-to-engine",
        "minor",
        "SR 6.03.2",
        "You left no red flag or red side light on the van, facing the engine.",
        "Before going out to protect, fix a red flag on the van, or at night turn a side "
        "light to show red forward.",
        marks=3,
        most=3,
    ),
    Duty(
        "guard-protect-rear",
        "critical",
        "GR 6.03(1)(i)",
        "The rear of the train was not properly protected in time.",
        "On your own line, lay one detonator at 600 m on the way out, and three, 10 m "
        "apart, at 1,200 m or more.",
    ),
    Duty(
        "guard-protect-adjacent",
        "critical",
        "GR 6.03(1)(ii)",
        "The obstructed adjacent line was not properly protected in time.",
        "Protect it ahead of the engine: one detonator at 600 m, and three, 10 m apart, at 1,200 m or more.",
    ),
    Duty(
        "guard-protect-front",
        "critical",
        "GR 6.08(2)",
        "The front of the portion left in the section was not properly protected in time.",
        "Protect a parted portion at both ends; and a divided one too, at night or in "
        "thick weather (GR 6.09(5)).",
    ),
    Duty(
        "guard-adjacent-first",
        "critical",
        "GR 6.03(1)(ii)",
        "You went to the rear while the adjacent line was, or might have been, obstructed and unprotected.",
        "After an accident on a double line, go forward first. Go back only when the "
        "other line is seen clear or protected.",
    ),
    Duty(
        "guard-red-going-out",
        "minor",
        "GR 6.03(1)(i)(b)",
        "You went out to protect the train without showing a Stop signal.",
        "Show your hand danger signal all the time that you are out.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-red-to-train",
        "critical",
        "GR 6.03(1)(i)(h)",
        "Train {train} was coming towards the obstruction, and you showed it no Stop signal.",
        "Show your hand danger signal to any train that approaches.",
    ),
    Duty(
        "guard-detonator-at-once",
        "critical",
        "GR 6.03(1)(i)(h)",
        "Train {train} came in sight before the protection was complete, and you laid no detonator then.",
        "When a train is seen coming, lay one detonator at once, wherever you have got to.",
    ),
    Duty(
        "guard-lift-intermediate",
        "minor",
        "GR 6.03(1)(i)(f)",
        "You left the intermediate detonator on the line.",
        "When recalled, pick up the intermediate detonator on your way back.",
    ),
    Duty(
        "guard-leave-three",
        "minor",
        "GR 6.03(1)(i)(f)",
        "You took up detonators at the far end of the protection.",
        "When recalled, leave the three detonators down.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-advise",
        "minor",
        "GR 6.05",
        "You did not tell the Station Master that your train could not go on.",
        "Advise the nearest station by the quickest means.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-held-fifteen",
        "critical",
        "GR 4.44(1)",
        "The train had stood at the first Stop signal for 15 minutes, and you had not set out to protect it.",
        "After 15 minutes at the first Stop signal, protect the rear, whether or not the cause is known.",
    ),
)
_MISHAPS = (
    Duty(
        "guard-parted-brake",
        "critical",
        "GR 6.08(1)(b)",
        "The train parted, and you did not apply your hand brake promptly.",
        "When the train parts, apply your hand brake at once, so that the rear cannot run into the front.",
    ),
    Duty(
        "guard-parted-signal",
        "critical",
        "GR 6.08(3)",
        "The train parted, and you did not signal this to the Loco Pilot.",
        "Wave a green flag by day, or a white light by night, up and down as far as you can reach.",
    ),
    Duty(
        "guard-pin-down",
        "critical",
        "GR 6.08(2)",
        "The parted portion was left without enough hand brakes on.",
        "Secure the rear portion by pinning down its hand brakes.",
        reading=(
            "The rule gives no number. We ask for the van and a third of the vehicles, after SR 6.04.2.1."
        ),
    ),
    Duty(
        "guard-protect-before-dividing",
        "critical",
        "GR 6.09(2)",
        "You uncoupled before the rear was protected.",
        "Protect the rear first, then secure the rear portion, and only then uncouple.",
    ),
    Duty(
        "guard-secure-before-dividing",
        "critical",
        "SR 4.48.2",
        "You uncoupled with hand brakes on {braked} of the {vehicles} vehicles to be left.",
        "Apply the van's brake and those of 18 vehicles; on a gradient steeper than 1 in "
        "600, those of every vehicle.",
        reading="We apply the rule to the portion that is left behind.",
    ),
    Duty(
        "guard-permission-wrong",
        "critical",
        "SR 6.09.3.2",
        "Your T/609 had the wrong train, number of vehicles, last vehicle or kilometre.",
        "The station proves the front portion complete from the T/609, and the engine finds the rest by it.",
    ),
    Duty(
        "guard-permission-owner",
        "minor",
        "SR 6.09.3.2",
        "Your T/609 did not give the owning railway of the last vehicle.",
        "Give the painted number and the owning railway of the last vehicle of the front portion.",
    ),
    Duty(
        "guard-mark-on-front",
        "critical",
        "GR 6.09(6)",
        "The front portion went forward with a last-vehicle mark.",
        "Put no tail board or lamp on the front portion: the station would take the train to be complete.",
    ),
    Duty(
        "guard-stand-ahead",
        "minor",
        "SR 6.09.3.2.1",
        "You did not stand ahead of the rear portion with a Stop signal.",
        "When the front portion has gone, stand 45 m in front of the rest, showing Stop.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-front-light",
        "critical",
        "GR 6.09(5)(b)",
        "No red light was shown on the front vehicle of the portion left behind.",
        "At night or in thick weather, see that the front vehicle of the rear portion shows a red light.",
    ),
    Duty(
        "guard-stop-for-fire",
        "critical",
        "SR 6.10.1.1",
        "A vehicle of your train was on fire, and you let the train run on.",
        "Keep a good look-out (GR 4.43). A train on fire is stopped at once.",
    ),
    Duty(
        "guard-report-fire",
        "minor",
        "GR 6.10(3)",
        "You did not report the fire to the Station Master promptly.",
        "Report every fire to the nearest Station Master by the quickest means.",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-passengers-first",
        "critical",
        "SR 6.10.5",
        "You turned to the vehicles before the passengers were out of the burning coach.",
        "See to the safety of the passengers first.",
    ),
    Duty(
        "guard-cut-electrics",
        "minor",
        "SR 6.10.3",
        "You left the burning coach's electrical supply on.",
        "Switch off its lights and fans, and part the electrical couplers at each end (SR 6.10.4).",
        marks=10,
        most=10,
    ),
    Duty(
        "guard-van-brake",
        "critical",
        "GR 4.48",
        "You uncoupled in the section without the van's hand brake on.",
        "Put the van's brake on securely before the engine leaves any part of the train.",
        reading=(
            "In a fire we ask for the van's brake alone, and not the further brakes of SR 4.48.1 and 4.48.2."
        ),
    ),
    Duty(
        "guard-isolate-fire",
        "critical",
        "SR 6.10.1.1",
        "The burning vehicle was not set apart from the others in the right order and in time.",
        "Uncouple behind it and draw ahead. Then uncouple in front of it, and draw the rest clear.",
    ),
    Duty(
        "guard-fight-fire",
        "minor",
        "SR 6.10.2",
        "You did not put out the fire.",
        "Once the vehicle is set apart, make every effort to put out the fire.",
        marks=10,
        most=10,
    ),
)
DUTIES = (*_STARTING, *_PROTECTING, *_MISHAPS)
add_duties(DUTIES)
