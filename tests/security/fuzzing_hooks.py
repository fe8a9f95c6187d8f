"""For schemathesis (see docs/api.md): names the demo's records, so that its entries get past the look-ups."""

import schemathesis

SAMPLES = {"staff_no": "S0001", "station": "DMK", "headquarters": "DMK", "section": "SMPL-O"}


@schemathesis.hook
def map_case(context, case):
    for given in (case.body, case.query):
        if isinstance(given, dict):
            given.update({name: code for name, code in SAMPLES.items() if isinstance(given.get(name), str)})
    return case
