//! One library's way to do a piece of work, with the check of its result.

use std::fmt::Display;
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const USHER: &str = "usher-json";
/// usher-json, on types that have the attribute.
pub const WITH_ATTRIBUTE: &str = "#[usher]";
pub const PATCH: &str = "patch";
pub const SERDE_JSON: &str = "serde_json";
pub const SONIC: &str = "sonic-rs";
pub const SIMD: &str = "simd-json";
pub const FLEXON: &str = "flexon";
pub const STRUCTIO: &str = "structio";

/// Copies made at one time stay within this many bytes, to be as warm as the others' input.
const COPIES_BYTES: usize = 16 * 1024;

/// Every contender drops its result inside the timed region, as a program has to.
///
/// Contenders that share a name are ways of one library, and the fastest stands for it.
pub struct Contender<'a> {
    pub(crate) name: &'static str,
    pub(crate) may_fail: bool,
    /// Returns whether one call has the right result, or else its error.
    pub(crate) check: Box<dyn Fn() -> Result<bool, String> + 'a>,
    /// Makes so many calls, and returns the time that they took.
    pub(crate) run: Box<dyn Fn(usize) -> Duration + 'a>,
}

impl<'a> Contender<'a> {
    pub fn new<I: ?Sized, R, E: Display>(
        name: &'static str,
        input: &'a I,
        work: impl Fn(&'a I) -> Result<R, E> + Copy + 'a,
        is_right: impl Fn(R) -> bool + 'a,
    ) -> Self {
        Self {
            name,
            may_fail: false,
            check: Box::new(move || work(input).map(&is_right).map_err(|e| e.to_string())),
            run: Box::new(move |calls| {
                let start = Instant::now();
                for _ in 0..calls {
                    black_box(&work(black_box(input)));
                }
                start.elapsed()
            }),
        }
    }

    /// For simd-json, which overwrites its input. The copies are made outside the timed region.
    pub fn on_copy<R, E: Display>(
        name: &'static str,
        text: &'a [u8],
        work: impl Fn(&mut [u8]) -> Result<R, E> + Copy + 'a,
        is_right: impl Fn(R) -> bool + 'a,
    ) -> Self {
        let at_once = (COPIES_BYTES / text.len()).max(1);
        Self {
            name,
            may_fail: false,
            check: Box::new(move || {
                let result = work(&mut text.to_vec());
                result.map(&is_right).map_err(|e| e.to_string())
            }),
            run: Box::new(move |calls| {
                let mut spent = Duration::ZERO;
                for done in (0..calls).step_by(at_once) {
                    let mut copies = text.repeat(at_once.min(calls - done));
                    let start = Instant::now();
                    for copy in copies.chunks_exact_mut(text.len()) {
                        black_box(&work(black_box(copy)));
                    }
                    spent += start.elapsed();
                }
                spent
            }),
        }
    }

    /// For work that uses up its input. Each clone is made outside the timed region.
    pub fn on_clone<I: Clone, R, E: Display>(
        name: &'static str,
        input: &'a I,
        work: impl Fn(I) -> Result<R, E> + Copy + 'a,
        is_right: impl Fn(R) -> bool + 'a,
    ) -> Self {
        let time = move |_| {
            let (clone, start) = (input.clone(), Instant::now());
            black_box(&work(black_box(clone)));
            start.elapsed()
        };
        Self {
            name,
            may_fail: false,
            check: Box::new(move || work(input.clone()).map(&is_right).map_err(|e| e.to_string())),
            run: Box::new(move |calls| (0..calls).map(time).sum()),
        }
    }

    /// For work in another process, which `time` asks to make so many calls.
    pub fn elsewhere(
        name: &'static str,
        is_right: bool,
        time: impl Fn(usize) -> Duration + 'a,
    ) -> Self {
        Self { name, may_fail: false, check: Box::new(move || Ok(is_right)), run: Box::new(time) }
    }

    /// A failed check is shown in the table, where it would otherwise end the run.
    pub fn may_fail(mut self) -> Self {
        self.may_fail = true;
        self
    }
}
