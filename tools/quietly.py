"""Run a long command with its output in a log, and show that it is still moving.

Usage: python quietly.py LOG TITLE COMMAND...

The Makefile runs this before anything is installed, so it needs only the standard library.
"""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

# A terminal has one line that is redrawn. Anywhere else each report stays, so they are rare.
SECONDS_BETWEEN_REDRAWS = 1.0
SECONDS_BETWEEN_LINES = 30.0
SECONDS_TO_CLEAN_UP = 3.0
LINES_ON_FAILURE = 25
USUAL_WIDTH = 80


def say(text: str, end: str = "\n") -> None:
    print(text, end=end, file=sys.stderr, flush=True)


def last_lines(log: Path, count: int) -> list[str]:
    return [line for line in log.read_text(errors="replace").splitlines() if line.strip()][-count:]


def time_since(start: float) -> str:
    minutes, seconds = divmod(int(time.monotonic() - start), 60)
    return f"{minutes}:{seconds:02}"


def redraw(text: str) -> None:
    # A line that reached the last column could wrap, and could then not be drawn over.
    width = (os.get_terminal_size(sys.stderr.fileno()).columns or USUAL_WIDTH) - 1
    say(f"\r{text[:width]:{width}}", end="\r")


def follow(process: subprocess.Popen[bytes], log: Path, start: float) -> int:
    """Show the time and the log's last line until the process ends, and return its status."""
    on_terminal = sys.stderr.isatty()
    try:
        while True:
            with suppress(subprocess.TimeoutExpired):
                return process.wait(
                    SECONDS_BETWEEN_REDRAWS if on_terminal else SECONDS_BETWEEN_LINES
                )
            report = f"  {time_since(start)}  {''.join(last_lines(log, 1)).strip()}"
            if on_terminal:
                redraw(report)
            else:
                say(report[:USUAL_WIDTH])
    finally:
        if on_terminal:
            redraw("")


def stop(process: subprocess.Popen[bytes]) -> None:
    """Ctrl-C reaches the process too, so give it time to clean up before killing it."""
    with suppress(subprocess.TimeoutExpired, KeyboardInterrupt):
        process.wait(SECONDS_TO_CLEAN_UP)
    process.kill()
    process.wait()


def run(log: Path, title: str, command: list[str]) -> int:
    say(f"{title}\n  The log is {log}")
    start = time.monotonic()
    with log.open("wb") as output:
        # With no input, a question that nobody would see fails and does not hang.
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output)
    try:
        status = follow(process, log, start)
    except KeyboardInterrupt:
        stop(process)
        say("  Stopped. Run the same command to go on.")
        return 128 + signal.SIGINT
    if status == 0:
        say(f"  Done in {time_since(start)}")
        return 0
    say("\n".join(["  That failed. The log ends with:", "", *last_lines(log, LINES_ON_FAILURE)]))
    say(f"\nThe whole log is {log.resolve()}")
    return 1


if __name__ == "__main__":
    # When make is terminated it tells only its own child, which must then stop the command.
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    sys.exit(run(Path(sys.argv[1]), sys.argv[2], sys.argv[3:]))
