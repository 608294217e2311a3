"""Gathers what the sanitizers report of a program, and fails on all that is not excused here."""

import contextlib
import re

from support import BUILD

PROGRAMS = BUILD / "tests/sanitized"

# A report is excused only if everything that it blames is done by the code of these libraries.
# The sanitizers' own suppressions would excuse one in which such code appears anywhere. A pattern
# is matched against the report's first line, followed by a blamed frame.
OTHERS = {
    r"^Direct leak of 32 byte\(s\) in 1 object.*libcairo\.so":
        "Cairo makes this once, within cairo_paint to an X window, and does not free it.",
    r"libfontconfig\.so": "Fontconfig does not free all that it parses from its configuration.",
    r"libdbus-1\.so": "SDL opens D-Bus, which keeps some memory until the process ends.",
    r"GetPluginFactory .*DistrhoPluginVST3": "DPF makes the factory, and the test's host never releases it.",
    r"DISTRHO::Plugin(CLAP|Vst3)::\w*(Parameter|[sS]tate|process)|d_isEqual<float>":
        "DPF keeps its own copy of each parameter's value, a plain float that both threads use.",
}

LOST_STACK = "[failed to restore the stack]"
RUNTIME = re.compile(r"lib[at]san|libsanitizer|compiler-rt|libc\.so|libstdc\+\+|/usr/include/")
BLAME = re.compile(r"(?i)\s*((previous )?(atomic )?(read|write) of size|(direct|indirect) leak)")


def split(log):
    """Each race and each leak is a report by itself, and the rest of a log is one."""
    parts = re.split(r"(?m)^={18,}\n|^(?=(?:Direct|Indirect) leak)", log)
    heading = re.compile(r"(==\d+==ERROR: LeakSanitizer.*|ThreadSanitizer: reported.*)?")
    return [part for part in parts if not heading.fullmatch(part.strip())]


def culprits(report):
    """For each access or allocation that a report blames, the frame that made it."""
    stacks = re.findall(r"(?m)^(.*)\n((?:\s+(?:#\d+|\[failed) .*\n)+)", report)
    return [next((frame for frame in stack.splitlines() if frame and not RUNTIME.search(frame)), "")
            for heading, stack in stacks if BLAME.match(heading)]


def is_excused(report):
    # Of an access long ago, the stack may be gone. The other one then says whose memory it is.
    frames = [frame for frame in culprits(report) if LOST_STACK not in frame]
    heading = report.partition("\n")[0]
    is_race_or_leak = re.match(r"WARNING: ThreadSanitizer: data race|\w+ leak of", report)
    return bool(is_race_or_leak and frames) and all(
        any(re.search(pattern, heading + frame) for pattern in OTHERS) for frame in frames)


@contextlib.contextmanager
def sanitized(folder):
    """Gives the environment for a program, and judges its reports once it has ended."""
    common = f"log_path={folder}/report:exitcode=0"
    try:
        yield {"ASAN_OPTIONS": f"{common}:verify_asan_link_order=0",  # A stand-in is loaded first.
               "UBSAN_OPTIONS": f"log_path={folder}/report:print_stacktrace=1",
               "TSAN_OPTIONS": f"{common}:halt_on_error=0:history_size=7"}
    finally:
        reports = [report for log in folder.glob("report.*") for report in split(log.read_text())]
        faults = [report for report in reports if not is_excused(report)]
        if faults:
            raise AssertionError("\n".join(faults))
