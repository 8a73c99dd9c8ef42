//! Work that is shared among rayon's threads when the `parallel` feature is on.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use super::interrupt;

/// The number of threads that are at hand.
pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    1
}

/// Both results. With one thread `first` ends before `second` starts.
pub(crate) fn join<A: Send, B: Send>(
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    #[cfg(feature = "parallel")]
    if threads() > 1 {
        let current = interrupt::current();
        let current = current.as_ref();
        return rayon::join(
            || interrupt::under(current, first),
            || interrupt::under(current, second),
        );
    }
    (first(), second())
}

/// As [`join`] if the work is large enough, and otherwise one after the other.
pub(crate) fn join_if<A: Send, B: Send>(
    is_large: bool,
    first: impl FnOnce() -> A + Send,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    if is_large { join(first, second) } else { (first(), second()) }
}

/// `work` on each item, in order. Taking `dyn` keeps rayon's machinery from being compiled anew
/// for each closure.
pub(crate) fn map<T: Send, R: Send>(items: Vec<T>, work: &(dyn Fn(T) -> R + Sync)) -> Vec<R> {
    let work = interrupt::inherited(work);
    let work: &(dyn Fn(T) -> R + Sync) = &work;
    #[cfg(feature = "parallel")]
    if items.len() > 1 && threads() > 1 {
        return items.into_par_iter().with_max_len(1).map(work).collect();
    }
    items.into_iter().map(work).collect()
}
