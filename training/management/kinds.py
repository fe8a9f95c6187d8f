"""The options that one KIND of `import` or `export` has for itself."""

from argparse import ArgumentParser
from collections.abc import Collection, Mapping
from typing import Any

from django.core.management import CommandError

from training.extensions import CommandOptions


def add_own_options(
    parser: ArgumentParser, kinds: Mapping[str, CommandOptions], common: Collection[str]
) -> None:
    """A kind that names one of the `common` options, which the command has already, is passed it too."""
    for kind, own in kinds.items():
        for name, option in own.items():
            if name in common:
                continue
            if isinstance(option, str):
                parser.add_argument(f"--{name}", default="", help=f"for {kind}: {option}")
            else:
                parser.add_argument(f"--{name}", action=option.action, help=f"for {kind}: {option.help}")


def own_options(
    kind: str, kinds: Mapping[str, CommandOptions], common: Collection[str], given: Mapping[str, Any]
) -> dict[str, Any]:
    """Refuses another kind's option, which would otherwise be ignored in silence."""
    own = kinds.get(kind, {})
    for other, names in kinds.items():
        for name in names:
            if name not in own and name not in common and given.get(name.replace("-", "_")):
                raise CommandError(f"--{name} is for {other}, not for {kind}.")
    return {key: given.get(key, "") for key in (name.replace("-", "_") for name in own)}
