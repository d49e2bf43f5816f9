import asyncio
import math
import select
import threading
import time

import pytest

import zlg


def soon(act, *arguments):
    """Acts on another thread, most likely once this one is waiting. A test must pass either way."""
    timer = threading.Timer(0.05, act, arguments)
    timer.start()
    return timer


def test_an_event_has_every_field():
    with zlg.open("sim + zlg7290,sim") as panel:
        keys, before = panel.keys(), time.monotonic_ns()
        panel.sim_key(1, 58, True)
        event = next(keys)
    assert event == zlg.KeyEvent(event.time_ns, 1, 58, zlg.Action.PRESS, 0, 0b10, 0)
    assert before <= event.time_ns <= time.monotonic_ns()
    assert f"{event.action}" == str(event.action) == "press"


def test_an_action_is_a_word_unless_a_number_is_asked_for():
    action = zlg.Action.PRESS
    assert f"{action:7}|{action:>7}|{action:02d}" == "press  |  press|01"


def test_a_timeout_gives_none_and_not_early(panel):
    start = time.monotonic()
    assert panel.read_key(0.05) is None
    assert time.monotonic() - start >= 0.05


@pytest.mark.parametrize("timeout", [None, 1e12, math.inf])
def test_a_key_ends_a_wait(panel, timeout):
    panel.fileno()
    presser = soon(panel.sim_key, 0, 7, True)
    assert panel.read_key(timeout).key == 7
    presser.join()


def test_select_takes_a_panel(panel):
    assert select.select([panel], [], [], 0)[0] == []
    panel.sim_key(0, 7, True)
    assert select.select([panel], [], [], 0)[0] == [panel]


def test_closing_ends_a_loop(panel):
    keys = panel.keys()
    soon(panel.close)
    assert list(keys) == []


@pytest.mark.parametrize(
    "wait", [lambda panel: panel.read_key(), lambda panel: panel.scroll("1" * 9, 999, wait=True)]
)
def test_closing_ends_a_wait(panel, wait):
    soon(panel.close)
    with pytest.raises(ValueError, match="closed"):
        wait(panel)


def test_another_scroll_ends_the_wait_for_this_one(panel):
    waiter = threading.Thread(target=lambda: panel.scroll("1" * 9, 999, wait=True), daemon=True)
    waiter.start()
    while not panel.is_scrolling():
        time.sleep(0.001)
    panel.scroll("2" * 9, loop=True)
    waiter.join(60)
    assert not waiter.is_alive()


def test_a_scroll_that_overtakes_this_one_ends_its_wait(panel, monkeypatch):
    call = panel._call

    def call_and_be_overtaken(name, *arguments):
        result = call(name, *arguments)
        if name == "zlg_scroll_at":
            monkeypatch.undo()
            panel.scroll("2" * 9, loop=True)
        return result

    monkeypatch.setattr(panel, "_call", call_and_be_overtaken)
    waiter = threading.Thread(target=lambda: panel.scroll("1" * 9, 999, wait=True), daemon=True)
    waiter.start()
    waiter.join(60)
    assert not waiter.is_alive()


async def collect(keys):
    return [event.key async for event in keys]


def test_async_for_needs_no_thread_and_ends_at_a_close(panel):
    async def main():
        threads = set(threading.enumerate())
        task = asyncio.create_task(collect(panel.keys()))
        await asyncio.sleep(0)
        assert set(threading.enumerate()) <= threads
        panel.sim_key(0, 7, True)
        while select.select([panel], [], [], 0)[0]:
            await asyncio.sleep(0)
        soon(panel.close)
        return await task

    assert asyncio.run(main()) == [7]


def test_two_tasks_can_wait_at_once(panel):
    async def main():
        tasks = [asyncio.ensure_future(panel.keys().__anext__()) for _ in range(2)]
        await asyncio.sleep(0)
        panel.sim_key(0, 7, True)
        panel.sim_key(0, 7, False)
        return {event.action for event in await asyncio.gather(*tasks)}

    assert asyncio.run(main()) == {zlg.Action.PRESS, zlg.Action.RELEASE}


def test_cancelling_loses_no_event(panel):
    async def main():
        task = asyncio.create_task(collect(panel.keys()))
        await asyncio.sleep(0)
        panel.sim_key(0, 7, True)
        task.cancel()
        with pytest.raises(asyncio.CancelledError):
            await task
        return await panel.keys().__anext__()

    assert asyncio.run(main()).key == 7
