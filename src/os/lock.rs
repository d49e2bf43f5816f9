//! A mutex that stays usable after a panic, and in a forked child.
//!
//! A child has only the thread that forked. Another may have held the mutex, and may have stopped
//! between any two stores. So the value must be plain data, and heap memory that is never
//! reallocated, apart from what the lock's repair function puts right.

use std::cell::UnsafeCell;
use std::panic::RefUnwindSafe;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError, TryLockError};
use std::time::Duration;
use std::{ptr, thread};

use crate::os::fork;

/// Runs once in each forked child, before the value is used. It is told whether the lock was held.
pub type Repair<T> = fn(&mut T, bool);

pub struct Lock<T> {
    mutex: UnsafeCell<Mutex<T>>,
    repair: Repair<T>,
    /// The generation that has begun to adopt the mutex, and the one that has finished.
    claimed_by: AtomicU32,
    adopted_by: AtomicU32,
}

// SAFETY: it is a `Mutex`, apart from `adopt`, which excludes all other threads.
unsafe impl<T: Send> Sync for Lock<T> {}
impl<T> RefUnwindSafe for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self::with_repair(value, |_, _| ())
    }

    pub const fn with_repair(value: T, repair: Repair<T>) -> Self {
        Self {
            mutex: UnsafeCell::new(Mutex::new(value)),
            repair,
            claimed_by: AtomicU32::new(0),
            adopted_by: AtomicU32::new(0),
        }
    }

    /// A panic is reported to its own caller, and does not take the value from all the others.
    pub fn lock(&self) -> MutexGuard<'_, T> {
        self.mutex().lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn mutex(&self) -> &Mutex<T> {
        let generation = fork::last_generation();
        if self.adopted_by.load(Ordering::Acquire) != generation {
            self.adopt(generation);
        }
        // SAFETY: only `adopt` writes to the cell, and it has finished for this process.
        unsafe { &*self.mutex.get() }
    }

    #[cold]
    fn adopt(&self, generation: fork::Generation) {
        let earlier = self.claimed_by.swap(generation, Ordering::AcqRel);
        if earlier == generation {
            while self.adopted_by.load(Ordering::Acquire) != generation {
                thread::sleep(Duration::from_micros(50));
            }
            return;
        }
        // With no earlier owner, this is its first use.
        if earlier != 0 {
            // SAFETY: the threads that used it are in another process, and ours are waiting above.
            unsafe { self.renew() };
        }
        self.adopted_by.store(generation, Ordering::Release);
    }

    /// # Safety
    ///
    /// No other thread of this process may be using the mutex.
    unsafe fn renew(&self) {
        // SAFETY: passed on to the caller.
        let mutex = unsafe { &mut *self.mutex.get() };
        let was_held = matches!(mutex.try_lock(), Err(TryLockError::WouldBlock));
        // SAFETY: what is read is written back, and nothing in between can panic.
        unsafe {
            let value = ptr::read(mutex).into_inner();
            ptr::write(
                mutex,
                Mutex::new(value.unwrap_or_else(PoisonError::into_inner)),
            );
        }
        let value = mutex.get_mut().unwrap_or_else(PoisonError::into_inner);
        (self.repair)(value, was_held);
    }
}

/// The value must be repaired before it is dropped, too.
impl<T> Drop for Lock<T> {
    fn drop(&mut self) {
        self.mutex();
    }
}
