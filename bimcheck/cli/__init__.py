"""Private. The command. Each module imports what is heavy inside its function, so `--help` is quick."""

from bimcheck.cli.app import command, main

__all__ = ["command", "main"]
