//! The calls for keys.

use std::ffi::{c_char, c_int, c_uint};
use std::mem::MaybeUninit;
use std::os::fd::AsRawFd;

use super::arguments::{null, unsigned};
use super::guard;
use super::handle::zlg_panel;
use crate::os::clock::millis;
use crate::{Action, KeyEvent};

/// Action: the key was released. The ordinary keys of the ZLG7290 and ZLG72128B
/// never report this.
pub const ZLG_KEY_RELEASE: u32 = 0;
/// Action: the key was pressed.
pub const ZLG_KEY_PRESS: u32 = 1;
/// Action: the key is still down. By default, the first repeat comes after 2 s,
/// and the others come every 200 ms. Function keys do not repeat.
pub const ZLG_KEY_REPEAT: u32 = 2;
/// Gesture: the key was pressed once, and was not held. Since 1.1.0.
pub const ZLG_KEY_CLICK: u32 = 3;
/// Gesture: the key was pressed twice within a short time. Since 1.1.0.
pub const ZLG_KEY_DOUBLE_CLICK: u32 = 4;
/// Gesture: the key has been down for a long time. Since 1.1.0.
pub const ZLG_KEY_HOLD: u32 = 5;

/// A key event. The size of this structure is 48 bytes, and will not change in
/// later versions.
#[repr(C)]
pub struct zlg_key_event {
    /// The time at which the key was read, in nanoseconds of CLOCK_MONOTONIC.
    pub time_ns: u64,
    /// The index of the chip in the spec. The first chip is 0.
    pub chip: u32,
    /// The key's number in the datasheet. The ZLG7289 has 0-63, and the FZH216
    /// has 0-31. The ZLG7290 has 1-56, and its F0-F7 are 57-64. The ZLG72128B
    /// has 1-24, and its F0-F7 are 25-32.
    pub key: u32,
    /// ZLG_KEY_PRESS, ZLG_KEY_RELEASE or ZLG_KEY_REPEAT. After
    /// zlg_set_gestures(), it can also be a gesture.
    pub action: u32,
    /// The number of the repeat, starting at 1. It is 0 for other actions.
    pub repeat: u32,
    /// Bit n is set if the chip's function key Fn is down after the event.
    pub modifiers: u32,
    /// The number of events that were dropped just before this one because the
    /// queue was full. The queue holds 1024 events. It drops repeats first, and
    /// then the oldest events.
    pub lost: u32,
    /// These words are reserved for later versions, and are 0.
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

/// Takes the next key event from the queue. If there is none, the call waits for
/// up to `timeout_ms`. A timeout of 0 does not wait, and -1 waits without limit.
///
/// The library starts to watch the keys at the first call of zlg_read_key(),
/// zlg_key_fd(), zlg_is_key_down() or zlg_set_gestures(). That first call
/// discards a press that a chip stored earlier. After it, events are queued even
/// while the program is busy.
///
/// Returns 1 and fills `*event`, or returns 0 at the timeout. Returns
/// ZLG_ERR_INTERRUPTED if a signal handler ran. Returns a bus error once when a
/// chip stops answering; its keys work again when it answers again. Returns
/// ZLG_ERR_UNSUPPORTED every half second if the SPI controller cannot read keys.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_read_key(
    panel: *mut zlg_panel,
    mut event: Option<&mut MaybeUninit<zlg_key_event>>,
    timeout_ms: c_int,
) -> c_int {
    guard::count(panel, |panel| {
        let event = event.take().ok_or_else(|| null("event"))?;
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

/// Gets a file descriptor that is readable whenever zlg_read_key() would return
/// without waiting, and starts to watch the keys. Use the descriptor only with
/// poll(), select() or epoll. Do not read or close it.
///
/// Returns the descriptor. Errors in reading the keys are reported by
/// zlg_read_key().
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_key_fd(panel: *mut zlg_panel) -> c_int {
    guard::count(panel, |panel| Ok(panel.key_fd()?.as_raw_fd() as usize))
}

/// Reads whether a key is down now, and starts to watch the keys. The result is
/// right from the first call, so a program can see a key that is held at
/// start-up. The call uses the bus, and does not remove any event.
///
/// Returns 1, 0 or a bus error. Returns ZLG_ERR_UNSUPPORTED for an ordinary key
/// of the ZLG7290 or ZLG72128B, because these chips report no release for it.
///
/// Since 1.2.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_is_key_down(panel: *mut zlg_panel, chip: c_int, key: c_int) -> c_int {
    guard::count(panel, |panel| {
        let (chip, key) = (unsigned("chip", chip)?, unsigned("key", key)?);
        Ok(panel.is_key_down(chip, key)?.into())
    })
}

/// Returns the name of the event's key, in lower case. The name comes from a
/// `key.NAME=NUMBER` option in the spec, and stays valid until the panel is
/// closed.
///
/// Returns "" if the key has no name or an argument is NULL. It never returns
/// NULL.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_key_name(
    panel: *const zlg_panel,
    event: *const zlg_key_event,
) -> *const c_char {
    let mut name = None;
    if let (Some(panel), Some(event)) = (panel.as_ref(), event.as_ref()) {
        guard::run(|| {
            let names = panel.0.key_names(event.chip as usize);
            name = names.and_then(|names| names.for_c(event.key.try_into().ok()?));
            Ok(())
        });
    }
    name.unwrap_or(c"").as_ptr()
}

/// Switches gestures on, and starts to watch the keys. Gestures are off by
/// default. When they are on, each press also produces one of these events:
///
/// - ZLG_KEY_HOLD, when the key has been down for `hold_ms`, and a new read
///   shows that it is still down.
/// - ZLG_KEY_DOUBLE_CLICK, when the key is pressed again within `double_ms`. The
///   two presses produce one gesture.
/// - ZLG_KEY_CLICK, as soon as neither of the others can happen.
///
/// A press may produce no gesture if its chip could not be read meanwhile.
///
/// A time of 0 switches that gesture off. If both times are 0, all gestures are
/// off.
///
/// Use function keys for long presses on the ZLG7290 and ZLG72128B. These chips
/// show that an ordinary key is held only by its first repeat, after 2 s. So if
/// `hold_ms` is not 0, the click of such a key is delayed until that time has
/// passed or another key is pressed.
///
/// Returns 0.
///
/// Since 1.1.0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_set_gestures(
    panel: *mut zlg_panel,
    hold_ms: c_uint,
    double_ms: c_uint,
) -> c_int {
    guard::status(panel, |panel| {
        panel.set_gestures(millis(hold_ms.into()), millis(double_ms.into()))
    })
}

/// Presses a key of a chip that was opened with `sim`, or releases the key if
/// `down` is 0. If the library is watching the keys, the event is in the queue
/// when this call returns.
///
/// Returns 0. Returns ZLG_ERR_UNSUPPORTED for a real chip, and for a chip that
/// was opened with `sim=PATH`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn zlg_sim_key(
    panel: *mut zlg_panel,
    chip: c_int,
    key: c_int,
    down: c_int,
) -> c_int {
    guard::status(panel, |panel| {
        panel.sim_key(unsigned("chip", chip)?, unsigned("key", key)?, down != 0)
    })
}
