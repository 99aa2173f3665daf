"""What the benchmark scripts share."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any, NamedTuple

ROOT = Path(__file__).parent.parent


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def cost_of(*arguments: object, **environment: str) -> Cost:
    """The wall time and peak memory of one `fjsp` command."""
    command = [sys.executable, "-m", "fjsp_pbpo", *map(str, arguments)]
    started = time.perf_counter()
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=os.environ | environment
    )
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"failed: {' '.join(command)}")
    return Cost(time.perf_counter() - started, usage.ru_maxrss / 1024)


def ask_peer(python: str, script: str, request: object) -> Any:
    command = [python, str(ROOT / "scripts" / "peers" / script)]
    return json.loads(
        subprocess.run(command, input=json.dumps(request), stdout=subprocess.PIPE, text=True, check=True).stdout
    )
