"""The refusal of bad input."""

from os import PathLike

from bimcheck.common.text import Text, msg


class InputError(Exception):
    """A file cannot be used. The message names the file, the place in it and the cause (exit status 2)."""

    def __init__(self, file: str | PathLike[str], cause: Text, place: Text | str | None = None) -> None:
        self.file = file
        self.cause = cause
        self.place = place
        self.text = (
            msg("{file}, {place}: {cause}", file=file, place=place, cause=cause)
            if place
            else msg("{file}: {cause}", file=file, cause=cause)
        )
        super().__init__(str(self.text))
