//! One line on the terminal that tells what a long computation is doing.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use syzygy::{Phase, Progress};

/// Work that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
/// A line that wraps cannot be overwritten.
const WIDTH: usize = 79;
const ERASE: &str = "\r\x1b[K";

static SHOWN: AtomicBool = AtomicBool::new(false);

pub fn observer() -> impl Fn(&Progress) -> bool + Send + 'static {
    let started = Instant::now();
    move |progress| {
        if started.elapsed() >= DELAY {
            SHOWN.store(true, Ordering::Relaxed);
            show(&format!("{ERASE}{:.WIDTH$}", describe(started.elapsed(), progress)));
        }
        true
    }
}

pub fn erase() {
    if SHOWN.swap(false, Ordering::Relaxed) {
        show(ERASE);
    }
}

fn show(text: &str) {
    // A terminal that has gone away is no reason to stop the work.
    let _ = io::stderr().write_all(text.as_bytes());
}

fn describe(elapsed: Duration, progress: &Progress) -> String {
    let Progress { phase, degree, pairs, rows, columns, primes, level, .. } = *progress;
    let work = match phase {
        Phase::Pairs => format!("degree {degree}, {pairs} pairs left"),
        Phase::Matrix => format!("degree {degree}, {pairs} pairs left, matrix {rows} x {columns}"),
        Phase::Resolution if rows > 0 => format!("degree {degree}, {rows} syzygies"),
        Phase::Reconstruction => format!("reconstructing from {primes} primes"),
        Phase::Check => "checking the result".into(),
        Phase::Conversion => "changing the order".into(),
        Phase::Roots => "isolating roots".into(),
        _ => "computing".into(),
    };
    let level = if level > 0 { format!("level {level}, ") } else { String::new() };
    format!("{:.1} s: {level}{work}", elapsed.as_secs_f64())
}
