//! The way out of every C function: a panic is caught, and an error becomes a code and a message.

use std::cell::{Cell, UnsafeCell};
use std::ffi::{c_char, c_int};
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use super::arguments::{copy_text, null};
use super::errors::code;
use super::handle::zlg_panel;
use crate::error::{ErrorKind, Result};
use crate::panel::{Panel, THREAD_NAME};

const MESSAGE_SIZE: usize = 2048;

// Neither has a destructor, so both still work in an exit handler.
thread_local! {
    static MESSAGE: UnsafeCell<[u8; MESSAGE_SIZE]> = const { UnsafeCell::new([0; MESSAGE_SIZE]) };
    static IN_CALL: Cell<bool> = const { Cell::new(false) };
}

/// Runs a C function that takes a panel and returns a count.
///
/// # Safety
///
/// `panel` is null or open.
pub unsafe fn count(
    panel: *const zlg_panel,
    mut call: impl FnMut(&Panel) -> Result<usize>,
) -> c_int {
    guarded(&mut || call(&panel.as_ref().ok_or_else(|| null("panel"))?.0))
}

/// Like [`count`], for a C function that returns 0 on success.
pub unsafe fn status(panel: *const zlg_panel, mut call: impl FnMut(&Panel) -> Result<()>) -> c_int {
    count(panel, |panel| call(panel).map(|()| 0))
}

/// Runs a C function that has no open panel, and returns 0 on success.
pub fn run(mut call: impl FnMut() -> Result<()>) -> c_int {
    guarded(&mut || call().map(|()| 0))
}

fn guarded(call: &mut dyn FnMut() -> Result<usize>) -> c_int {
    silence_our_panics();
    let _whole = Uncancellable::new();
    IN_CALL.set(true);
    let result = panic::catch_unwind(AssertUnwindSafe(call)).unwrap_or_else(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text
            .or(payload.downcast_ref::<&str>().copied())
            .unwrap_or("a panic");
        Err(ErrorKind::Internal.because(format_args!("a bug in libzlg ({text}): please report it")))
    });
    IN_CALL.set(false);
    match result {
        Ok(count) => c_int::try_from(count).unwrap_or(c_int::MAX),
        Err(error) => {
            // SAFETY: the buffer is this thread's own, and no Rust reference to it outlives a call.
            MESSAGE.with(|buffer| copy_text(&error.to_string(), unsafe { &mut *buffer.get() }));
            code(error.kind())
        }
    }
}

/// `pthread_cancel` unwinds a thread from any system call, which in here would abort the process.
struct Uncancellable(c_int);

unsafe extern "C" {
    safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
}

impl Uncancellable {
    fn new() -> Self {
        const PTHREAD_CANCEL_DISABLE: c_int = 1;
        let mut before = 0;
        pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &mut before);
        Self(before)
    }
}

impl Drop for Uncancellable {
    fn drop(&mut self) {
        pthread_setcancelstate(self.0, &mut 0);
    }
}

/// Returns the message of this thread's last failure. The message says what
/// failed, where it failed, and what to try.
///
/// The message is one line of UTF-8 with no control characters. It is empty
/// before the first failure, and stays valid until this thread's next failure.
/// It is never NULL.
#[unsafe(no_mangle)]
pub extern "C" fn zlg_last_error() -> *const c_char {
    MESSAGE.with(|buffer| buffer.get().cast_const().cast())
}

/// Rust prints a panic's message, and this library never prints. Other Rust code that is linked
/// into the same program keeps its hook.
fn silence_our_panics() {
    type Hook = Box<dyn Fn(&PanicHookInfo) + Send + Sync>;
    // A static and not a capture, so that a leak checker finds nothing of ours on the heap.
    static OTHERS: OnceLock<Hook> = OnceLock::new();
    // Nobody waits for the first caller, which a forked child may not have.
    static IS_CLAIMED: AtomicBool = AtomicBool::new(false);
    if !IS_CLAIMED.load(Ordering::Relaxed) && !IS_CLAIMED.swap(true, Ordering::Relaxed) {
        OTHERS.get_or_init(panic::take_hook);
        panic::set_hook(Box::new(|info| {
            let is_ours = IN_CALL.get() || thread::current().name() == Some(THREAD_NAME);
            if let Some(others) = OTHERS.get().filter(|_| !is_ours) {
                others(info);
            }
        }));
    }
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;

    #[test]
    fn a_panic_becomes_an_error_with_its_message() {
        assert_eq!(run(|| panic!("slot {}", 7)), -12);
        // SAFETY: the message is NUL-terminated and stays until this thread's next failure.
        let message = unsafe { CStr::from_ptr(zlg_last_error()) };
        assert_eq!(message, c"a bug in libzlg (slot 7): please report it");
    }

    #[test]
    fn text_is_cut_between_characters() {
        let mut buffer = [0xff; 4];
        copy_text("21°C", &mut buffer);
        assert_eq!(buffer, [b'2', b'1', 0, 0xff]);
    }
}
