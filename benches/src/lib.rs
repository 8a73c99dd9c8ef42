//! Clocks and gauges that the benchmarks share.

use std::fs;
use std::hint::black_box;
use std::time::Instant;

/// The seconds that one call takes: the best of several rounds within about `budget` seconds.
///
/// The best, because a noisy machine only ever adds time.
pub fn best_seconds<T>(budget: f64, mut work: impl FnMut() -> T) -> f64 {
    let mut round = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let (start, mut best) = (Instant::now(), round(1));
    while start.elapsed().as_secs_f64() < budget {
        // Short calls are timed in rounds of a millisecond.
        best = best.min(round((1e-3 / best).clamp(1.0, 1e5) as u32));
    }
    best
}

/// Seconds with three digits and a fitting unit.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}

/// Runs `work` with this many threads.
pub fn with_threads<T: Send>(threads: usize, work: impl FnOnce() -> T + Send) -> T {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    pool.expect("the system should start a few threads").install(work)
}

fn status_bytes(key: &str) -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix(key))?;
    Some(1024 * line.split_whitespace().nth(1)?.parse::<u64>().ok()?)
}

/// The result, and on Linux how far the call raised resident memory at its peak, in bytes.
/// Pages of code that it touched for the first time are not counted.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> (T, Option<u64>) {
    let reset = fs::write("/proc/self/clear_refs", "5").ok();
    let before = reset.and_then(|()| status_bytes("RssAnon"));
    let result = work();
    let peak = || Some(status_bytes("VmHWM")?.saturating_sub(status_bytes("RssFile")? + before?));
    (result, peak())
}
