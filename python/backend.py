"""Flit's build backend, which first bundles the engine. An sdist has the engine already, and no sources for it."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from flit_core import buildapi

ROOT = Path(__file__).resolve().parent.parent
ENGINE = Path(__file__).resolve().parent / "src/typev/engine.mjs"
BUNDLER = ROOT / "node_modules/tsup/dist/cli-default.js"


def _bundle() -> None:
    if not (ROOT / "apps/cli/src/serve/engine.ts").exists():
        if ENGINE.exists():
            return
        raise SystemExit("typev: this folder was taken out of its checkout. Build it there, or install a wheel.")
    node = shutil.which("node")
    if node is None:
        raise SystemExit("typev: building from a checkout needs Node.js, but there is no `node` on the PATH.")
    if not BUNDLER.exists():
        raise SystemExit(
            "typev: building from a checkout needs its JavaScript dependencies. "
            f"Run `npx -y pnpm@10.34.10 install` in {ROOT}, and try again."
        )
    subprocess.run([node, BUNDLER, "--config", "python/tsup.config.ts"], cwd=ROOT, check=True)


def build_wheel(*args: Any, **kwargs: Any) -> Any:
    _bundle()
    return buildapi.build_wheel(*args, **kwargs)


def build_editable(*args: Any, **kwargs: Any) -> Any:
    _bundle()
    return buildapi.build_editable(*args, **kwargs)


def build_sdist(*args: Any, **kwargs: Any) -> Any:
    _bundle()
    return buildapi.build_sdist(*args, **kwargs)
