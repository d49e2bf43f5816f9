//! A mutex that stays usable after a panic and in a forked child, and that lends its holder the
//! priority of any real-time thread that waits for it.
//!
//! A child has only the thread that forked. Another may have held the mutex, and may have stopped
//! between any two stores. So the value must be plain data, and heap memory that is never
//! reallocated, apart from what the lock's repair function puts right.

use std::cell::UnsafeCell;
use std::marker::PhantomData;
use std::mem::MaybeUninit;
use std::ops::{Deref, DerefMut};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;
use std::{ptr, thread};

use crate::os::fork;

/// Runs once in each forked child, before the value is used. It is told whether the lock was held.
pub type Repair<T> = fn(&mut T, bool);

/// It may move while it is free, since neither glibc nor musl then keeps its address.
pub struct Lock<T> {
    mutex: UnsafeCell<libc::pthread_mutex_t>,
    changed: UnsafeCell<libc::pthread_cond_t>,
    value: UnsafeCell<T>,
    repair: Repair<T>,
    /// The generation that has begun to adopt the mutex, and the one that has finished.
    claimed_by: AtomicU32,
    adopted_by: AtomicU32,
}

// SAFETY: the mutex covers the value, apart from `adopt`, which excludes all other threads.
unsafe impl<T: Send> Sync for Lock<T> {}
impl<T> UnwindSafe for Lock<T> {}
impl<T> RefUnwindSafe for Lock<T> {}

impl<T> Lock<T> {
    pub const fn new(value: T) -> Self {
        Self::with_repair(value, |_, _| ())
    }

    pub const fn with_repair(value: T, repair: Repair<T>) -> Self {
        Self {
            mutex: UnsafeCell::new(libc::PTHREAD_MUTEX_INITIALIZER),
            changed: UnsafeCell::new(libc::PTHREAD_COND_INITIALIZER),
            value: UnsafeCell::new(value),
            repair,
            claimed_by: AtomicU32::new(0),
            adopted_by: AtomicU32::new(0),
        }
    }

    pub fn lock(&self) -> Guard<'_, T> {
        self.make_ours();
        // SAFETY: the mutex is set up for this process.
        unsafe { libc::pthread_mutex_lock(self.mutex.get()) };
        Guard(self, PhantomData)
    }

    fn make_ours(&self) {
        let generation = fork::last_generation();
        if self.adopted_by.load(Ordering::Acquire) != generation {
            self.adopt(generation);
        }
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
        // SAFETY: any threads that used it are in another process, and ours are waiting above.
        unsafe {
            let was_held = self.renew();
            // With no earlier owner, this is its first use.
            if earlier != 0 {
                (self.repair)(&mut *self.value.get(), was_held);
            }
        }
        self.adopted_by.store(generation, Ordering::Release);
    }

    /// Sets the mutex up anew, and returns whether it was held.
    ///
    /// # Safety
    ///
    /// No other thread of this process may be using it.
    unsafe fn renew(&self) -> bool {
        let (mutex, mut attributes) = (self.mutex.get(), MaybeUninit::uninit());
        // SAFETY: passed on to the caller. The attributes are set up before they are used.
        unsafe {
            let was_held = libc::pthread_mutex_trylock(mutex) != 0;
            if !was_held {
                libc::pthread_mutex_unlock(mutex);
            }
            libc::pthread_mutexattr_init(attributes.as_mut_ptr());
            libc::pthread_mutexattr_setprotocol(
                attributes.as_mut_ptr(),
                libc::PTHREAD_PRIO_INHERIT,
            );
            // A kernel may be built without priority inheritance.
            if libc::pthread_mutex_init(mutex, attributes.as_ptr()) != 0 {
                libc::pthread_mutex_init(mutex, ptr::null());
            }
            self.changed.get().write(libc::PTHREAD_COND_INITIALIZER);
            was_held
        }
    }
}

/// The value must be repaired before it is dropped, too.
impl<T> Drop for Lock<T> {
    fn drop(&mut self) {
        self.make_ours();
    }
}

/// The pointer keeps it on its thread, which alone may unlock the mutex.
pub struct Guard<'a, T>(&'a Lock<T>, PhantomData<*mut T>);

impl<T> Guard<'_, T> {
    /// Frees the lock until another thread calls [`notify_all`](Self::notify_all), or sooner.
    pub fn wait(&mut self) {
        // SAFETY: both are set up, and this thread holds the mutex.
        unsafe { libc::pthread_cond_wait(self.0.changed.get(), self.0.mutex.get()) };
    }

    pub fn notify_all(&self) {
        // SAFETY: it is set up.
        unsafe { libc::pthread_cond_broadcast(self.0.changed.get()) };
    }
}

impl<T> Deref for Guard<'_, T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: this thread holds the mutex.
        unsafe { &*self.0.value.get() }
    }
}

impl<T> DerefMut for Guard<'_, T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: this thread holds the mutex.
        unsafe { &mut *self.0.value.get() }
    }
}

impl<T> Drop for Guard<'_, T> {
    fn drop(&mut self) {
        // SAFETY: this thread holds the mutex.
        unsafe { libc::pthread_mutex_unlock(self.0.mutex.get()) };
    }
}
