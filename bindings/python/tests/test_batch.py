import time

import pytest

import zlg


def drawn(text):
    with zlg.open("zlg7289b,sim") as other:
        other.text(text)
        return other.render()


def test_edits_show_at_the_commit(panel):
    panel.text("12")
    panel.begin()
    panel.text("34")
    assert panel.render() == drawn("12")
    panel.commit()
    assert panel.render() == drawn("34")


def test_a_block_shows_at_the_end_of_the_outermost(panel):
    with panel.batch():
        with panel.batch():
            panel.text("34")
        assert panel.render() == drawn("")
    assert panel.render() == drawn("34")


def test_a_block_that_does_not_wait_shows_in_the_end(panel):
    with panel.batch(wait=False):
        panel.text("34")
    deadline = time.monotonic() + 60
    while panel.render() != drawn("34") and time.monotonic() < deadline:
        time.sleep(0.02)
    assert panel.render() == drawn("34")


@pytest.mark.parametrize("error", [KeyError, KeyboardInterrupt])
def test_a_block_commits_on_an_exception(panel, error):
    def draw():
        with panel.batch():
            panel.text("34")
            raise error

    with pytest.raises(error):
        draw()
    assert panel.render() == drawn("34")


@pytest.mark.parametrize("spoil", [zlg.Panel.commit, zlg.Panel.close])
def test_a_commit_that_fails_does_not_hide_the_blocks_exception(panel, spoil):
    def draw():
        with panel.batch():
            spoil(panel)
            raise KeyError

    with pytest.raises(KeyError):
        draw()


def test_a_commit_that_fails_raises_after_a_block_that_did_not(panel):
    with pytest.raises(zlg.ArgumentError), panel.batch():
        panel.commit()


def test_a_commit_with_no_begin_is_refused(panel):
    with pytest.raises(zlg.ArgumentError):
        panel.commit()


def test_a_scroll_that_waits_is_refused_until_the_outermost_commit(panel):
    with panel.batch():
        with panel.batch():
            panel.text("34")
        with pytest.raises(zlg.ArgumentError, match="batch"):
            panel.scroll("123456789", 0.001, wait=True)
    assert panel.render() == drawn("34")


def test_a_scroll_can_wait_again_after_a_batch(panel):
    with panel.batch():
        pass
    panel.scroll("123456789", 0.001, wait=True)
    assert panel.render() == drawn("23456789")
