"""Starts a throwaway Uncross for a test suite."""
from __future__ import annotations

import contextlib
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from closing_client import Api

PATIENCE_SECONDS = 600


@contextlib.contextmanager
def serve(*flags: str) -> Iterator[Api]:
    """Runs `uncross serve --scratch` on a free port. The variable UNCROSS names the program if the PATH lacks it."""
    with tempfile.TemporaryDirectory() as folder:
        ready = Path(folder, "ready.json")
        command = [os.environ.get("UNCROSS", "uncross"), "serve", "--scratch", "--http", "127.0.0.1:0"]
        with subprocess.Popen([*command, "--ready-file", str(ready), *flags]) as process:
            try:
                deadline = time.monotonic() + PATIENCE_SECONDS
                while not ready.exists():
                    if process.poll() is not None or time.monotonic() > deadline:
                        raise RuntimeError("The venue did not start. Its log has the cause.")
                    time.sleep(0.05)
                yield Api(json.loads(ready.read_text())["http"])
            finally:
                process.terminate()
