"""Work that is shared with a second process gives what one process gives."""

import os
import sys

import pytest

from bimcheck.common.sharing import ONE_CORE, begun_map, second_core, shared_map
from bimcheck.common.text import msg

pytestmark = pytest.mark.skipif(
    sys.platform != "linux" or len(os.sched_getaffinity(0)) < 2,
    reason="work is shared on Linux with two cores",
)


class Thing:
    pass


def forced(work, **options):
    """The first item waits until the copy has begun with the last."""
    begun, telling = os.pipe()

    def waiting(item):
        if item == 0:
            os.read(begun, 1)
        if item == 2:
            os.write(telling, b".")
        return work(item)

    try:
        with second_core():
            return shared_map(waiting, range(3), **options)
    finally:
        os.close(begun)
        os.close(telling)


def test_the_copy_does_a_part_and_the_order_is_kept():
    found = forced(lambda n: (msg("{n}", n=n), os.getpid()))
    assert [str(text) for text, _ in found] == ["0", "1", "2"]
    assert found[0][1] == os.getpid() != found[2][1]


def test_the_copy_works_on_what_is_begun_while_this_process_does_something_else():
    begun, telling = os.pipe()
    with second_core():
        finish = begun_map(lambda n: (n, os.write(telling, b"."), os.getpid()), range(2))
        os.read(begun, 1)
        assert shared_map(abs, [-1, -2]) == [1, 2]
        (first, _, here), (second, _, there) = finish()
    os.close(begun)
    os.close(telling)
    assert (first, second, here) == (0, 1, os.getpid())
    assert there != here


def test_no_copy_outlives_the_command():
    process = forced(lambda n: os.getpid())[2]
    with pytest.raises(ProcessLookupError):
        os.kill(process, 0)


def test_a_copy_that_has_used_up_its_room_is_followed_by_a_new_one(monkeypatch):
    monkeypatch.setattr("bimcheck.common.memory.room", lambda: 2e7)
    owner, (begun, telling), kept = os.getpid(), os.pipe(), []

    def work(item):
        """Each piece of this process lasts until a copy has done one and has ended."""
        if os.getpid() != owner:
            os.write(telling, os.getpid().to_bytes(4))
            kept.append(b"." * 20_000_000)
        elif item < 3:
            os.waitid(os.P_PID, int.from_bytes(os.read(begun, 4)), os.WEXITED | os.WNOWAIT)
        return item, os.getpid()

    with second_core():
        items, processes = zip(*shared_map(work, range(6)), strict=True)
    os.close(begun)
    os.close(telling)
    assert items == tuple(range(6))
    assert processes[:3] == (owner,) * 3
    assert len({owner, *processes[3:]}) == 4


def test_a_known_object_comes_back_as_itself():
    thing = Thing()
    found, process = forced(lambda n: (thing, os.getpid()), known=[thing])[2]
    assert found is thing
    assert process != os.getpid()


def test_an_unknown_object_is_not_copied():
    thing = Thing()
    assert forced(lambda n: (thing, os.getpid())) == [(thing, os.getpid())] * 3


def test_the_work_of_a_copy_that_dies_is_done_again():
    owner = os.getpid()
    assert forced(lambda n: n if os.getpid() == owner else os._exit(1)) == [0, 1, 2]


@pytest.mark.parametrize("failing", [0, 2])
def test_an_error_is_raised_as_in_one_process(failing):
    with pytest.raises(ZeroDivisionError):
        forced(lambda n: 1 / (n - failing))


def test_without_a_fork_all_is_done_here(monkeypatch):
    def refuse():
        raise OSError

    monkeypatch.setattr(os, "fork", refuse)
    with second_core():
        assert shared_map(abs, range(-2000, 0)) == list(range(2000, 0, -1))


def test_nothing_is_forked_in_a_program_of_the_user_or_when_one_core_is_asked_for(monkeypatch):
    monkeypatch.setattr(os, "fork", lambda: pytest.fail("forked"))
    assert shared_map(abs, [-1, -2]) == [1, 2]
    monkeypatch.setenv(ONE_CORE, "1")
    with second_core():
        assert shared_map(abs, [-1, -2]) == [1, 2]
