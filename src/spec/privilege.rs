//! Whether this process may open files that whoever started it may not.
//!
//! This goes by how the program was started. Its present ids would not tell, since `setuid(0)`
//! hides the caller, and privilege that is put aside can be taken up again.

use libc::{AT_EGID, AT_EUID, AT_GID, AT_SECURE, AT_UID};

/// `CAP_NET_BIND_SERVICE`, `_NET_RAW`, `_IPC_LOCK`, `_SYS_NICE` and `_SYS_TIME` lead to no file.
const HARMLESS: u32 = 1 << 10 | 1 << 13 | 1 << 14 | 1 << 23 | 1 << 25;

pub fn exceeds_callers() -> bool {
    // SAFETY: getauxval takes any number, and only reads what the kernel left at exec.
    let at_exec = |key| unsafe { libc::getauxval(key) };
    let is_set_id = at_exec(AT_UID) != at_exec(AT_EUID) || at_exec(AT_GID) != at_exec(AT_EGID);
    at_exec(AT_SECURE) != 0 && (is_set_id || !are_harmless(&file_capabilities()))
}

/// What `setcap` put on the program's file. It is empty if there is no `/proc` to ask.
fn file_capabilities() -> Vec<u8> {
    let (path, name) = (c"/proc/self/exe".as_ptr(), c"security.capability".as_ptr());
    let mut bytes = vec![0; 24];
    // SAFETY: Both strings end in NUL, and the buffer is as long as the call is told.
    let count = unsafe { libc::getxattr(path, name, bytes.as_mut_ptr().cast(), bytes.len()) };
    bytes.truncate(count.try_into().unwrap_or(0));
    bytes
}

/// Whether a `vfs_cap_data` grants something, and only what is harmless.
///
/// If it grants nothing, the kernel distrusts the caller for a reason that is unknown here.
pub(super) fn are_harmless(attribute: &[u8]) -> bool {
    let word = |bytes: &[u8]| bytes.try_into().map_or(u32::MAX, u32::from_le_bytes);
    match Vec::from_iter(attribute.chunks(4).map(word))[..] {
        // The zeros are the same two sets for capabilities 32 and up.
        [revision, permitted, inheritable, 0, 0, ..] if matches!(revision >> 24, 2 | 3) => {
            let granted = permitted | inheritable;
            granted != 0 && granted & !HARMLESS == 0
        }
        _ => false,
    }
}
