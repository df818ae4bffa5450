"""`python probe.py FILE MODULE ARGUMENT...` runs a module or a script, and notes what it used."""

import atexit
import os
import runpy
import sys


def peak_memory() -> int:
    """The most bytes that this process, or one that it started, has held in RAM."""
    if sys.platform == "win32":
        import ctypes

        # PROCESS_MEMORY_COUNTERS: two 32-bit fields, then PeakWorkingSetSize and seven more sizes.
        counters = (ctypes.c_uint64 * 9)()
        this_process = ctypes.c_void_p(-1)
        if not ctypes.windll.psapi.GetProcessMemoryInfo(this_process, counters, ctypes.sizeof(counters)):
            raise ctypes.WinError()
        return int(counters[1])
    import resource

    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return peak if sys.platform == "darwin" else peak * 1024


def note(path: str) -> None:
    with open(path, "w", encoding="ascii") as stream:  # noqa: PTH123 (pathlib would be timed too)
        stream.write(f"{sum(os.times()[:4])} {peak_memory()}")


if __name__ == "__main__":
    _, notes, *sys.argv = sys.argv
    atexit.register(note, notes)
    if sys.argv[0].endswith(".py"):
        runpy.run_path(sys.argv[0], run_name="__main__")
    else:
        runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
