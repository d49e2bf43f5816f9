//! Tells a forked child from its parent.
//!
//! The library holds nothing across `fork`, and never makes it wait, so it cannot deadlock with a
//! program's own fork handlers. A child repairs what it has inherited instead: see `lock.rs`.

use std::sync::atomic::{AtomicU32, AtomicUsize, Ordering};

/// A process ID has at most this many bits.
const ID_BITS: u32 = 22;

/// Differs between a process and its forked descendants, and is never 0. It is the process ID, with
/// a count of forks above it because a grandchild can be given the same ID.
pub type Generation = u32;

static GENERATION: AtomicU32 = AtomicU32::new(0);
static SURVIVOR: AtomicUsize = AtomicUsize::new(0);

/// This process's generation. It asks the kernel, because a program's own fork handler can call the
/// library before ours has run.
pub fn generation() -> Generation {
    let (id, known) = (std::process::id(), GENERATION.load(Ordering::Acquire));
    if known % (1 << ID_BITS) == id {
        return known;
    }
    // Threads that race here all work out the same value.
    let current = ((known >> ID_BITS) + 1) << ID_BITS | id;
    SURVIVOR.store(this_thread(), Ordering::Relaxed);
    GENERATION.store(current, Ordering::Release);
    current
}

/// What [`generation`] last returned, without its system call. Every public method calls that first.
pub fn last_generation() -> Generation {
    match GENERATION.load(Ordering::Acquire) {
        0 => generation(),
        known => known,
    }
}

/// Identifies the calling thread. A thread that forks has the same number in the child.
pub fn this_thread() -> usize {
    // SAFETY: it takes nothing, and cannot fail.
    unsafe { libc::pthread_self() as usize }
}

/// In a forked child, the thread that forked. Its fork handlers are the first to ask for the generation.
pub fn survivor() -> usize {
    SURVIVOR.load(Ordering::Relaxed)
}

/// Has forks counted, also in a child that never calls the library. It runs when the library is
/// loaded, because a later `pthread_atfork` can wait for a fork that is waiting for our caller.
#[used]
#[unsafe(link_section = ".init_array")]
static START_COUNTING: extern "C" fn() = {
    extern "C" fn in_child() {
        generation();
    }
    extern "C" fn start_counting() {
        // SAFETY: the handler lives as long as the library, and is async-signal-safe.
        unsafe { libc::pthread_atfork(None, None, Some(in_child)) };
    }
    start_counting
};
