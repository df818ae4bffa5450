import json

import numpy as np
from hypothesis import example, given
from hypothesis import strategies as st

from bimcheck.common.encoding import as_ascii_json, as_json, rounded

TEXTS = st.text(st.characters(min_codepoint=128) | st.sampled_from('a"\\x, :\n\0\ud800'))
NUMBERS = st.integers(-(10**9), 10**9).map(lambda n: n / 1e4)
DATA = st.recursive(
    TEXTS | NUMBERS | st.none(), lambda own: st.lists(own) | st.dictionaries(TEXTS, own), max_leaves=8
)


@given(DATA)
@example({"name": "Stütze 😀 \\ü", "half": "\ud800"})
def test_json_is_written_as_the_standard_library_writes_it(data):
    assert as_ascii_json(data) == json.dumps(data).encode()
    assert json.loads(as_json(data)) == json.loads(json.dumps(data))


def test_numpys_numbers_are_plain_ones():
    assert as_ascii_json([np.float64(1.5)]) == b"[1.5]"


@given(st.floats(-1e9, 1e9) | st.integers(-(10**6), 10**6).map(lambda n: n / 2e3), st.integers(1, 4))
@example(2.675, 2)
@example(-0.01, 1)
def test_numbers_are_rounded_as_python_rounds_them(number, digits):
    assert repr(rounded(number, 10.0**digits)) == repr(round(number, digits) + 0.0)
