//! Keeps `fork` from copying a panel in mid-change, and tells a child that it is one.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Once, PoisonError, RwLock, RwLockReadGuard, RwLockWriteGuard};

static GATE: RwLock<()> = RwLock::new(());
static GENERATION: AtomicU32 = AtomicU32::new(0);

thread_local! {
    static IS_INSIDE: Cell<bool> = const { Cell::new(false) };
    /// With no destructor, so that it still works for a fork from an exit handler.
    static FORKING: Cell<Option<ManuallyDrop<RwLockWriteGuard<'static, ()>>>> = const { Cell::new(None) };
}

/// Makes any `fork` wait until the result is dropped. Every lock of a panel is taken inside this, so
/// a child never inherits one from a thread that it does not have. It must not be nested.
pub fn postpone() -> Postponed {
    let inside = Inside::enter();
    Postponed {
        _gate: GATE.read().unwrap_or_else(PoisonError::into_inner),
        _inside: inside,
    }
}

pub struct Postponed {
    _gate: RwLockReadGuard<'static, ()>,
    _inside: Inside,
}

struct Inside;

impl Inside {
    fn enter() -> Self {
        IS_INSIDE.set(true);
        Self
    }
}

impl Drop for Inside {
    fn drop(&mut self) {
        IS_INSIDE.set(false);
    }
}

/// A number that is higher in a child than in its parent.
pub fn generation() -> u32 {
    GENERATION.load(Ordering::Relaxed)
}

pub fn install_handlers() {
    extern "C" fn before() {
        // A signal handler that forks would wait for its own thread. Its child can only exec.
        if !IS_INSIDE.get() {
            let closed = GATE.write().unwrap_or_else(PoisonError::into_inner);
            FORKING.set(Some(ManuallyDrop::new(closed)));
        }
    }
    extern "C" fn after() {
        drop(FORKING.take().map(ManuallyDrop::into_inner));
    }
    extern "C" fn after_in_child() {
        GENERATION.fetch_add(1, Ordering::Relaxed);
        after();
    }

    static ONCE: Once = Once::new();
    ONCE.call_once(|| {
        // SAFETY: the handlers live as long as the process, and the child's only touches atomics.
        unsafe { libc::pthread_atfork(Some(before), Some(after), Some(after_in_child)) };
    });
}
