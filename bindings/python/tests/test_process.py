"""Signals, threads, forks and exits. What could crash or hang has an interpreter of its own."""

import os

import pytest

import zlg

WAITS = [
    "panel.read_key()",
    "list(panel.keys())",
    "panel.scroll('1' * 9, 999, wait=True)",
    "asyncio.run(loop_over(panel.keys()))",
]
START = """
        import asyncio, os, select, signal, sys, threading, time, zlg
        panel = zlg.open("sim")
        async def loop_over(keys):
            async for _ in keys:
                pass
"""


@pytest.mark.parametrize("wait", WAITS)
def test_ctrl_c_ends_a_wait(run_python, wait):
    script = f"""{START}
        signal.signal(signal.SIGINT, signal.default_int_handler)
        try:
            threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
            {wait}
        except KeyboardInterrupt:
            print(panel.digits())
    """
    assert run_python(script) == "8\n"


def test_other_signals_do_not(run_python):
    script = f"""{START}
        signal.signal(signal.SIGALRM, lambda *_: None)
        signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
        start = time.monotonic()
        print(panel.read_key(0.2), time.monotonic() - start >= 0.2)
        panel.scroll("1" * 12, 0.05, wait=True)
        print(panel.is_scrolling())
        signal.setitimer(signal.ITIMER_REAL, 0)
    """
    assert run_python(script) == "None True\nFalse\n"


@pytest.mark.parametrize("wait", WAITS)
def test_a_signal_handler_may_close_and_open_another(run_python, wait):
    script = f"""{START}
        others = []
        signal.signal(signal.SIGALRM, lambda *_: (panel.close(), others.append(zlg.open("sim"))))
        try:
            signal.setitimer(signal.ITIMER_REAL, 0.2)
            {wait}
        except ValueError:
            pass
        print(panel.closed)
    """
    assert run_python(script) == "True\n"


def test_a_close_may_come_between_any_two_steps_of_a_call(run_python):
    script = """
        import itertools, sys, zlg

        def trace(frame, event, argument):
            frame.f_trace_opcodes = True
            if next(steps) == chosen:
                panel.close()
            return trace

        for chosen in itertools.count():
            panel, steps = zlg.open("sim"), itertools.count()
            sys.settrace(trace)
            try:
                panel.text("1")
                panel.read_key(0)
            except ValueError as error:
                assert str(error) == "the panel is closed"
            sys.settrace(None)
            if not panel.closed:
                break
        print(chosen > 50)
    """
    assert run_python(script, MALLOC_PERTURB_="165") == "True\n"


def test_closing_under_busy_threads_is_safe(run_python):
    script = """
        import threading, time, zlg

        def repeat(act):
            try:
                while True:
                    act()
            except ValueError as error:
                assert str(error) == "the panel is closed"

        for _ in range(50):
            panel = zlg.open("sim")
            acts = [panel.reset, panel.render, panel.read_key, panel.read_key]
            threads = [threading.Thread(target=repeat, args=[act]) for act in acts]
            threads += [threading.Timer(0.002, panel.close) for _ in range(2)]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
    """
    assert run_python(script, MALLOC_PERTURB_="165") == ""


def test_the_interpreter_exits_under_daemon_threads(run_python):
    script = f"""{START}
        class Closer:
            def __del__(self, close=panel.close):
                close()

        sys.closer = Closer()
        for act in [panel.read_key, panel.render, panel.reset]:
            threading.Thread(target=list, args=[iter(act, 0)], daemon=True).start()
        time.sleep(0.1)
    """
    assert run_python(script) == ""


def test_a_childs_close_leaves_the_parent_alone(run_python):
    script = f"""{START}
        threading.Thread(target=list, args=[iter(panel.reset, 0)], daemon=True).start()
        panel.read_key(0.01)
        for _ in range(20):
            if os.fork() == 0:
                panel.close()
                os._exit(0)
            assert os.wait()[1] == 0
        bell = panel._handle._bell()
        print(select.select([bell], [], [], 0)[0])
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "[]\n"


def test_a_child_carries_on_after_its_parent(run_python):
    script = f"""{START}
        panel.read_key(0.01)
        if os.fork():
            panel.close()
            sys.exit()
        threading.Timer(0.2, panel.sim_key, (0, 7, True)).start()
        print(panel.read_key().key)
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "7\n"


@pytest.mark.parametrize("kept", [False, True])
def test_no_descriptor_outlives_a_panel_that_is_dropped_or_closed(kept):
    before = set(os.listdir("/proc/self/fd"))
    panel = zlg.open("sim")
    panel.read_key(0.01)
    if kept:
        panel.close()
    else:
        del panel
    assert len(os.listdir("/proc/self/fd")) <= len(before)


def test_the_collector_may_finalise_the_bell_first(panel):
    panel._handle._bell().__del__()
    panel.close()
    assert panel.closed


def test_an_iterator_keeps_its_panel_open():
    panel = zlg.open("sim")
    keys = panel.keys()
    panel.sim_key(0, 7, True)
    del panel
    assert next(keys).key == 7


def test_a_child_can_wait_for_a_scroll_though_another_thread_had_a_batch_open(run_python):
    script = f"""{START}
        opener = threading.Thread(target=panel.begin)
        opener.start()
        opener.join()
        if os.fork() == 0:
            panel.scroll("123456789", 0.001, wait=True)
            print(panel.read_text(), flush=True)
            os._exit(0)
        os.wait()
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "23456789\n"
