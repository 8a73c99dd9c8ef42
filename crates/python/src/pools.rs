//! The threads that long work runs on.
//!
//! Calls that overlap never share a pool. A thread that waits within one call would take on the whole
//! of another, and the first could then neither end nor be stopped. So one call at a time has the
//! wide pool, and each of the others a single thread.

use std::sync::{Mutex, MutexGuard, PoisonError};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

/// That of a main thread on Linux, where `zlin` does the same work.
const STACK_BYTES: usize = 8 << 20;

static POOLS: Mutex<Pools> =
    Mutex::new(Pools { process: 0, threads: 0, wide: None, is_wide_lent: false, narrow: vec![] });

struct Pools {
    /// The process that has started these threads.
    process: u32,
    /// The size of the wide pool, with 0 for rayon's default.
    threads: usize,
    wide: Option<ThreadPool>,
    is_wide_lent: bool,
    narrow: Vec<ThreadPool>,
}

fn pools(_: Python<'_>) -> MutexGuard<'static, Pools> {
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    let process = std::process::id();
    if pools.process != process {
        // A fork copies the pools without their threads, so they can be neither used nor shut down.
        std::mem::forget((pools.wide.take(), std::mem::take(&mut pools.narrow)));
        pools.is_wide_lent = false;
        pools.process = process;
    }
    pools
}

fn start(threads: usize) -> PyResult<ThreadPool> {
    let builder = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES);
    let pool = builder.thread_name(|index| format!("zlinalg-{index}")).build();
    pool.map_err(|error| PyOSError::new_err(format!("cannot start a thread: {error}")))
}

/// Runs `work` with a pool that no other call is using.
pub(crate) fn with_pool<T>(py: Python<'_>, work: impl FnOnce(&ThreadPool) -> T) -> PyResult<T> {
    let mut idle = pools(py);
    let threads = idle.threads;
    let is_wide = !idle.is_wide_lent;
    let pool = if is_wide {
        idle.wide.take().map_or_else(|| start(threads), Ok)?
    } else {
        idle.narrow.pop().map_or_else(|| start(1), Ok)?
    };
    idle.is_wide_lent = true;
    drop(idle);

    let result = work(&pool);

    let mut idle = pools(py);
    if is_wide {
        idle.is_wide_lent = false;
        idle.wide = (idle.threads == threads).then_some(pool);
    } else {
        idle.narrow.push(pool);
    }
    Ok(result)
}

/// Gives rayon's global pool one thread and starts none, so that work outside our pools stays on its
/// own thread. The global pool could not be replaced after a fork. It is private to this library.
pub(crate) fn keep_callers_sequential() {
    // This fails only if the module is initialised again, and then the pool is there.
    let _ = ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global();
}

#[pyfunction]
pub(crate) fn set_threads(py: Python<'_>, threads: usize) {
    let mut idle = pools(py);
    idle.threads = threads;
    idle.wide = None;
}

#[pyfunction]
pub(crate) fn threads(py: Python<'_>) -> PyResult<usize> {
    let idle = pools(py);
    match &idle.wide {
        Some(pool) => Ok(pool.current_num_threads()),
        None if idle.threads > 0 => Ok(idle.threads),
        None => Ok(start(0)?.current_num_threads()),
    }
}
