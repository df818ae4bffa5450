"""Fills in the template of a page that works offline and runs no script but its own."""

import base64
import hashlib
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from bimcheck.common.text import Worded
from bimcheck.reports.lines import printable


def template_of(
    template: str, script: str, words: Callable[[Worded], str], filters: Mapping[str, Callable[..., Any]]
) -> Callable[..., str]:
    """It takes the values as keywords."""
    import jinja2  # by the process that needs it

    def shown(value: object) -> object:
        """Every value of the template passes through here, and is escaped afterwards."""
        if isinstance(value, Worded):
            return printable(words(value))
        return printable(value) if type(value) is str else "" if value is None else value

    environment = jinja2.Environment(
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        finalize=shown,
        trim_blocks=True,
        lstrip_blocks=True,
        optimized=False,  # it is filled in once
    )
    environment.filters.update(filters)
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return partial(environment.from_string(template).render, script=script, script_hash=digest)
