import code_lock
import zlg


def test_only_the_right_code_opens() -> None:
    with zlg.open("zlg7290,sim,digits=4,key.1=1,key.2=2,key.clear=3") as panel:
        panel.key_fd()  # Keys are queued from here on.
        attempts = code_lock.attempts(panel, "1221")
        for keys, result in ([1, 1, 1, 1], (False, "Err ")), ([2, 3, 1, 2, 2, 1], (True, "OPEn")):
            for key in keys:
                panel.sim_key(0, key, True)
                panel.sim_key(0, key, False)
            assert (next(attempts), panel.read_text()) == result
