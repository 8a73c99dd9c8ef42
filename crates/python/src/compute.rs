//! Running the libraries' work from Python.
//!
//! Python handles signals only on its main thread, which therefore must not be the one that computes.
//! It waits without the interpreter lock, and wakes now and then to look for Ctrl-C. Handing work over
//! costs more than a small matrix does, so work that is known to be quick runs in place.

use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use pyo3::call::PyCallArgs;
use pyo3::prelude::*;
use zlinalg::interrupt::Interrupt;

use crate::errors::{self, Outcome};
use crate::pools::with_pool;

/// How long the caller sleeps between two looks for a signal.
const TICK: Duration = Duration::from_millis(20);

type Work<'a> = &'a mut (dyn FnMut() + Send);
type Watch<'a> = &'a mut dyn FnMut() -> PyResult<()>;

/// The result of work of any length.
pub(crate) fn compute<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Outcome<T> + Send,
) -> PyResult<T> {
    compute_unless_quick(py, false, work)
}

/// As [`compute`], but in place if the work takes a few milliseconds at most.
pub(crate) fn compute_unless_quick<T: Send>(
    py: Python<'_>,
    is_quick: bool,
    work: impl FnOnce() -> Outcome<T> + Send,
) -> PyResult<T> {
    with_result(work, &mut |work| {
        if is_quick { run_in_place(work) } else { run_on_pool(py, work, &mut || Ok(())) }
    })
}

/// As [`compute`], for work that reports its progress. The callback gets the latest report, on the
/// caller's thread. If it raises, the work stops.
pub(crate) fn compute_reporting<'py, T: Send, R: PyCallArgs<'py> + Send>(
    py: Python<'py>,
    callback: Option<Bound<'py, PyAny>>,
    work: impl FnOnce(&(dyn Fn(R) + Sync)) -> Outcome<T> + Send,
) -> PyResult<T> {
    let latest = Mutex::new(None);
    let latest = || latest.lock().unwrap_or_else(PoisonError::into_inner);
    let mut tell = || {
        let report = latest().take();
        match (&callback, report) {
            (Some(callback), Some(report)) => callback.call1(report).map(drop),
            _ => Ok(()),
        }
    };
    let work = || work(&|report| *latest() = Some(report));
    with_result(work, &mut |work| run_on_pool(py, work, &mut tell))
}

/// Hides the type of the work from `run`, so that rayon's machinery is compiled once.
fn with_result<T: Send>(
    work: impl FnOnce() -> Outcome<T> + Send,
    run: &mut dyn FnMut(Work<'_>) -> PyResult<()>,
) -> PyResult<T> {
    let mut work = Some(work);
    let mut outcome = None;
    run(&mut || outcome = work.take().map(|work| work()))?;
    Ok(outcome.ok_or_else(|| errors::internal("the work did not run"))??)
}

fn run_in_place(work: Work<'_>) -> PyResult<()> {
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(errors::from_panic)
}

fn run_on_pool(py: Python<'_>, work: Work<'_>, watch: Watch<'_>) -> PyResult<()> {
    let interrupt = &Interrupt::new();
    let (sender, mut receiver) = mpsc::channel();
    let mut job = move || {
        // An interruption needs no report: only the caller requests one.
        let _ = sender.send(run_in_place(&mut || _ = interrupt.run(&mut *work)));
    };
    let mut wait = || {
        let receiver = &mut receiver;
        py.detach(move || receiver.recv_timeout(TICK))
    };
    with_pool(py, |pool| {
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| job());
            loop {
                match wait() {
                    Ok(ended) => return ended,
                    Err(RecvTimeoutError::Disconnected) => return Ok(()),
                    Err(RecvTimeoutError::Timeout) => {}
                }
                if let Err(raised) = py.check_signals().and_then(|()| watch()) {
                    interrupt.request();
                    // The work borrows its input, and the processor is to be free on return.
                    while let Err(RecvTimeoutError::Timeout) = wait() {}
                    return Err(raised);
                }
            }
        })
    })?
}
