"""Puts the compiled catalogues into the wheel, since an installed package may not be writable."""

import runpy
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class CompileCatalogues(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        po = runpy.run_path(str(root / "lineclear/languages/po.py"))
        for source in po["catalogues"](root):
            build_data["artifacts"].append(po["compile_if_stale"](source).relative_to(root).as_posix())
