//! The calls for keys.

use std::ffi::{c_char, c_int, c_uint};
use std::mem::MaybeUninit;
use std::os::fd::AsRawFd;

use super::arguments::{null, open, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::clock::millis;
use crate::{Action, KeyEvent};

/// Action: the key came up. Ordinary keys of the ZLG7290 and ZLG72128B never
/// report this.
pub const ZLG_KEY_RELEASE: u32 = 0;
/// Action: the key went down.
pub const ZLG_KEY_PRESS: u32 = 1;
/// Action: the key is still down. Function keys do not repeat.
pub const ZLG_KEY_REPEAT: u32 = 2;
/// Gesture: a press was neither held nor doubled. Since 1.1.0.
pub const ZLG_KEY_CLICK: u32 = 3;
/// Gesture: the key was pressed twice in quick succession. Since 1.1.0.
pub const ZLG_KEY_DOUBLE_CLICK: u32 = 4;
/// Gesture: the key has been down for a long time. Since 1.1.0.
pub const ZLG_KEY_HOLD: u32 = 5;

/// What a key did. It is 48 bytes, for good.
#[repr(C)]
pub struct zlg_key_event {
    /// When the key was read, by CLOCK_MONOTONIC.
    pub time_ns: u64,
    /// The chip's place in the spec, from 0.
    pub chip: u32,
    /// The datasheet's number. ZLG7289: 0-63. FZH216: 0-31. ZLG7290: 1-56, and
    /// F0-F7 are 57-64. ZLG72128B: 1-24, and F0-F7 are 25-32.
    pub key: u32,
    /// ZLG_KEY_PRESS, ZLG_KEY_RELEASE or ZLG_KEY_REPEAT, or after
    /// zlg_set_gestures() a gesture.
    pub action: u32,
    /// Counts 1, 2, ... on repeats, and is otherwise 0.
    pub repeat: u32,
    /// Bit n is set if the chip's function key Fn is down after the event.
    pub modifiers: u32,
    /// How many events a full queue dropped just before this one. It holds
    /// 1024, and drops repeats first, then the oldest.
    pub lost: u32,
    /// Zero.
    pub reserved: [u32; 4],
}

impl From<KeyEvent> for zlg_key_event {
    fn from(event: KeyEvent) -> Self {
        Self {
            time_ns: event.time.as_nanos() as u64,
            chip: event.chip as u32,
            key: event.key.into(),
            action: match event.action {
                Action::Release => ZLG_KEY_RELEASE,
                Action::Press => ZLG_KEY_PRESS,
                Action::Repeat => ZLG_KEY_REPEAT,
                Action::Click => ZLG_KEY_CLICK,
                Action::DoubleClick => ZLG_KEY_DOUBLE_CLICK,
                Action::Hold => ZLG_KEY_HOLD,
            },
            repeat: event.repeat,
            modifiers: event.modifiers.into(),
            lost: event.lost,
            reserved: [0; 4],
        }
    }
}

/// Takes the next key event, waiting up to `timeout_ms`, or for ever if that is
/// -1.
///
/// Keys are watched from the first call of this or of zlg_key_fd() on, and
/// queued while the program is busy. That first call discards a press that a
/// chip had latched earlier.
///
/// Returns 1 and fills `*event`, or 0 at the timeout; ZLG_ERR_INTERRUPTED if a
/// signal's handler ran; a bus error, once, when a chip stops answering. Its
/// keys work again when it is back.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read_key(
    panel: *mut zlg_panel,
    mut event: Option<&mut MaybeUninit<zlg_key_event>>,
    timeout_ms: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::count(|| {
        let (panel, event) = (open(panel)?, event.take().ok_or_else(|| null("event"))?);
        let timeout = (timeout_ms != -1)
            .then(|| unsigned("timeout_ms", timeout_ms))
            .transpose()?;
        let found = panel.read_key(timeout.map(millis))?;
        Ok(found
            .map(|found| event.write(found.into()))
            .is_some()
            .into())
    })
}

/// Returns a descriptor that is readable while zlg_read_key() would not wait. It
/// is for poll() and its kin only: do not read or close it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_key_fd(panel: *mut zlg_panel) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::count(|| Ok(open(panel)?.key_fd()?.as_raw_fd() as usize))
}

/// The name that the spec's `key.NAME=NUMBER` gives to the event's key, in lower
/// case. It is valid until the panel is closed. Since 1.1.0.
///
/// Returns "" if the key has no name or an argument is NULL. Never NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_key_name(
    panel: *const zlg_panel,
    event: *const zlg_key_event,
) -> *const c_char {
    let mut name = None;
    // SAFETY: by the header's rules for pointers.
    if let (Some(panel), Some(event)) = unsafe { (panel.as_ref(), event.as_ref()) } {
        guard::status(|| {
            let names = panel.0.key_names(event.chip as usize);
            name = names.and_then(|names| names.for_c(event.key.try_into().ok()?));
            Ok(())
        });
    }
    name.unwrap_or(c"").as_ptr()
}

/// Has each later press also end in one gesture, and starts watching the keys.
/// Since 1.1.0.
///
/// It is ZLG_KEY_HOLD once the key has been down for `hold_ms`;
/// ZLG_KEY_DOUBLE_CLICK, one for both presses, if the key is pressed again within
/// `double_ms`; and otherwise ZLG_KEY_CLICK, as soon as neither can happen. A
/// time of 0 turns that gesture off, and both 0 turn gestures off.
///
/// An ordinary key of the ZLG7290 or ZLG72128B is only known to be held at its
/// first repeat, after 2 s. While `hold_ms` is set, its click waits for that or
/// for another key, so use function keys for long presses.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_gestures(
    panel: *mut zlg_panel,
    hold_ms: c_uint,
    double_ms: c_uint,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| open(panel)?.set_gestures(millis(hold_ms.into()), millis(double_ms.into())))
}

/// Presses or releases a key of a chip that was opened with `sim`. If keys are
/// being watched, the event is in the queue when this returns.
///
/// Returns 0; ZLG_ERR_UNSUPPORTED for any other chip, one with `sim=PATH` too.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_sim_key(
    panel: *mut zlg_panel,
    chip: c_int,
    key: c_int,
    down: c_int,
) -> c_int {
    // SAFETY: by the header's rules for pointers.
    let panel = unsafe { panel.as_ref() };
    guard::status(|| {
        open(panel)?.sim_key(unsigned("chip", chip)?, unsigned("key", key)?, down != 0)
    })
}
