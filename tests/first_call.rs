//! This test has a process to itself, because it needs the library's first call.

use std::ffi::{c_int, c_void};
use std::sync::Barrier;
use std::time::Duration;
use std::{panic, ptr, thread};

use zlg as _;

unsafe extern "C" {
    fn zlg_clear(panel: *mut c_void) -> c_int;
}

#[test]
fn a_fork_during_the_first_call_does_not_hang_the_child() {
    // SAFETY: the call allows NULL.
    let call = || unsafe { zlg_clear(ptr::null_mut()) };
    // The first call replaces the panic hook, so it stops there while a hook is running.
    static HOOK: Barrier = Barrier::new(2);
    panic::set_hook(Box::new(|_| (0..2).for_each(|_| _ = HOOK.wait())));
    let panicking = thread::spawn(|| panic!());
    HOOK.wait();
    let first = thread::spawn(call);
    thread::sleep(Duration::from_millis(200));

    let mut status = 0;
    // SAFETY: the child makes one call, and exits.
    unsafe {
        if libc::fork() == 0 {
            libc::alarm(10);
            libc::_exit((call() != -1).into());
        }
        libc::wait(&mut status);
    }
    HOOK.wait();
    assert!(panicking.join().is_err() && first.join().is_ok());
    drop(panic::take_hook());
    assert_eq!(status, 0);
}
