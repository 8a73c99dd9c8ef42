//! Stopping long work from another thread.
//!
//! Work that runs under an [`Interrupt`] ends at its next [`checkpoint`] after a request, on every
//! thread that it uses. Other work goes on.
//!
//! ```
//! use zlinalg::interrupt::{Interrupt, Interrupted};
//! use zlinalg_backends::prelude::*;
//!
//! let a: AutoMatrix = matrix![[2, 4], [6, 9]]?;
//! let interrupt = Interrupt::new();
//! assert_eq!(interrupt.run(|| a.rank()), Ok(Ok(2)));
//!
//! interrupt.request(); // usually on a clone, from another thread
//! assert_eq!(interrupt.run(|| a.rank()), Err(Interrupted));
//! # Ok::<(), zlinalg::Error>(())
//! ```
//!
//! A checkpoint unwinds the stack to [`Interrupt::run`], without calling the panic hook. So inner
//! loops need no error path, and no method can mistake a request for an overflow and try a slower
//! one. With `panic = "abort"` a request aborts the process.

use std::cell::RefCell;
use std::fmt;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

/// The number of live interrupts that have been requested. While it is 0, a checkpoint is one load.
static REQUESTED: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// The interrupt that this thread's present work runs under.
    static CURRENT: RefCell<Option<Interrupt>> = const { RefCell::new(None) };
}

/// A way to stop work. Its clones share one request.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<Flag>);

#[derive(Debug, Default)]
struct Flag(AtomicBool);

impl Drop for Flag {
    fn drop(&mut self) {
        if *self.0.get_mut() {
            REQUESTED.fetch_sub(1, Ordering::Relaxed);
        }
    }
}

/// The work was stopped by its [`Interrupt`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Interrupted;

impl fmt::Display for Interrupted {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the computation was interrupted")
    }
}

impl std::error::Error for Interrupted {}

impl Interrupt {
    /// An interrupt that has not been requested.
    pub fn new() -> Self {
        Self::default()
    }

    /// Asks all work under this interrupt to stop, now and later. It does not wait for that.
    pub fn request(&self) {
        let Flag(flag) = &*self.0;
        if !flag.swap(true, Ordering::Relaxed) {
            REQUESTED.fetch_add(1, Ordering::Relaxed);
        }
    }

    /// Runs `work` on this thread. Within it, an interrupt of a surrounding call does not apply.
    ///
    /// # Errors
    /// [`Interrupted`] if it was stopped. What it only read is intact then. What it was changing,
    /// such as an iterator, is to be dropped, unless its type says otherwise.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Interrupted> {
        match panic::catch_unwind(AssertUnwindSafe(|| under(Some(self), work))) {
            Ok(value) => Ok(value),
            Err(cause) if cause.is::<Interrupted>() => Err(Interrupted),
            Err(cause) => panic::resume_unwind(cause),
        }
    }
}

/// Leaves the present work if its [`Interrupt`] has been requested, and else does nothing. The long
/// loops of these crates call it, and so may yours.
#[inline(always)]
pub fn checkpoint() {
    if REQUESTED.load(Ordering::Relaxed) > 0 {
        unwind_if_requested();
    }
}

#[cold]
#[inline(never)]
fn unwind_if_requested() {
    let is_requested = |Interrupt(shared): &Interrupt| shared.0.load(Ordering::Relaxed);
    // A destructor may compute while its thread unwinds or ends, and must be left to finish.
    let must_stop = CURRENT.try_with(|current| current.borrow().as_ref().is_some_and(is_requested));
    if must_stop == Ok(true) && !std::thread::panicking() {
        panic::resume_unwind(Box::new(Interrupted));
    }
}

/// `work`, made to run under the caller's [`Interrupt`] on whichever thread calls it. Wrap in it
/// what you give to rayon, which passes the unwinding back to the caller.
pub fn inherited<T, R>(work: impl Fn(T) -> R) -> impl Fn(T) -> R {
    let interrupt = current();
    move |item| under(interrupt.as_ref(), || work(item))
}

pub(super) fn current() -> Option<Interrupt> {
    CURRENT.try_with(|current| current.borrow().clone()).ok().flatten()
}

/// `None` matters too: a thread that waits for one computation takes on pieces of others.
pub(super) fn under<T>(interrupt: Option<&Interrupt>, work: impl FnOnce() -> T) -> T {
    struct Restore(Option<Interrupt>);

    impl Drop for Restore {
        fn drop(&mut self) {
            replace_current(self.0.take());
        }
    }

    let _restore = Restore(replace_current(interrupt.cloned()));
    checkpoint();
    work()
}

fn replace_current(interrupt: Option<Interrupt>) -> Option<Interrupt> {
    CURRENT.try_with(|current| current.replace(interrupt)).ok().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::parallel;

    #[test]
    fn a_request_stops_the_work_at_its_next_checkpoint() {
        let interrupt = Interrupt::new();
        let mut passed = 0;
        let outcome = interrupt.run(|| {
            checkpoint();
            passed += 1;
            interrupt.request();
            checkpoint();
            passed += 1;
        });
        assert_eq!((outcome, passed), (Err(Interrupted), 1));
    }

    #[test]
    fn other_work_goes_on() {
        let outer = Interrupt::new();
        let outcome = outer.run(|| {
            outer.request();
            let beside = std::thread::spawn(checkpoint).join();
            (beside.is_ok(), Interrupt::new().run(checkpoint))
        });
        assert_eq!(outcome, Ok((true, Ok(()))));
        assert!(current().is_none());
    }

    #[test]
    fn shared_work_stops_on_every_thread() {
        let interrupt = Interrupt::new();
        let endless = || loop {
            interrupt.request();
            checkpoint();
        };
        let joined: Result<((), ()), _> = interrupt.run(|| parallel::join(endless, endless));
        assert_eq!(joined, Err(Interrupted));

        let interrupt = Interrupt::new();
        let endless = |()| loop {
            interrupt.request();
            checkpoint();
        };
        let mapped: Result<Vec<()>, _> = interrupt.run(|| parallel::map(vec![(); 8], &endless));
        assert_eq!(mapped, Err(Interrupted));
    }

    #[test]
    #[should_panic = "a real fault"]
    fn a_panic_is_no_interruption() {
        let _ = Interrupt::new().run(|| panic!("a real fault"));
    }
}
