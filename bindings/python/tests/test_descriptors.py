"""A program may close descriptors, and use their numbers again."""

START = """
        import asyncio, gc, os, zlg
        panel = zlg.open("sim")
        panel.key_fd()
        loop = asyncio.new_event_loop()

        def start_waiting():
            task = loop.create_task(panel.keys().__anext__())
            loop.run_until_complete(asyncio.sleep(0.01))
            return task

        def is_open(fd):
            return os.path.exists(f"/proc/self/fd/{fd}")

        def in_a_child_with_new_files(act):
            if os.fork() == 0:
                os.closerange(3, 40)
                files = [os.memfd_create("own") for _ in range(3, 40)]
                act()
                gc.collect()
                print([fd for fd in files if not is_open(fd) or os.fstat(fd).st_size], flush=True)
                os._exit(0)
            os.wait()
            os._exit(0)
"""


def test_a_wait_has_no_descriptor_below_3(run_python):
    script = f"""{START}
        os.close(0)
        os.close(1)
        panel.read_key(0.01)
        os.write(2, str([is_open(0), is_open(1)]).encode())
        os._exit(0)
    """
    assert run_python(script) == "[False, False]"


def test_an_asynchronous_wait_has_no_descriptor_below_3(run_python):
    script = f"""{START}
        panel.read_key(0.01)
        os.close(0)
        task = start_waiting()
        print(is_open(0), flush=True)
        os._exit(0)
    """
    assert run_python(script) == "False\n"


def test_dropping_a_panel_leaves_a_childs_new_files_alone(run_python):
    script = f"""{START}
        panel.read_key(0.01)
        in_a_child_with_new_files(lambda: globals().pop("panel"))
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "[]\n"


def test_ending_an_inherited_wait_leaves_a_childs_new_files_alone(run_python):
    script = f"""{START}
        task = start_waiting()
        in_a_child_with_new_files(task.get_coro().close)
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "[]\n"


def test_dropping_an_inherited_panel_leaves_a_childs_new_panel_alone(run_python):
    script = """
        import os, zlg

        def open_and_wait():
            panel = zlg.open("sim")
            panel.read_key(0.01)
            return panel

        inherited = open_and_wait()._handle._bell()
        if os.fork() == 0:
            os.closerange(3, 40)
            panel = open_and_wait()
            before = os.listdir("/proc/self/fd")
            del inherited
            print(os.listdir("/proc/self/fd") == before, flush=True)
            os._exit(0)
        os.wait()
    """
    assert run_python(script, PYTHONWARNINGS="ignore") == "True\n"
