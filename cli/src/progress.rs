//! The progress bar: on a terminal only, and only once an input has taken a second.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

const PATIENCE: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// There is one terminal, so there is one bar, which anything that prints must clear first.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The progress of one input, for as long as this lives.
#[derive(Debug)]
pub(crate) struct Progress {
    bar: ProgressBar,
    /// Dropping it ends the thread that draws the bar.
    _running: Sender<()>,
}

impl Progress {
    /// Nothing if standard error is no terminal.
    pub(crate) fn start(name: &str, length: Option<u64>) -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let template = match length {
            Some(_) => "{spinner} {msg} {wide_bar} {bytes}/{total_bytes} {elapsed}",
            None => "{spinner} {msg} {bytes} {elapsed}",
        };
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
            .with_style(ProgressStyle::with_template(template).ok()?)
            .with_message(crate::report::printable(name));
        let (running, ended) = mpsc::channel();
        let draw = move || {
            let mut wait = PATIENCE;
            while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                with_current(|current| {
                    let Some(bar) = current else { return };
                    if wait == PATIENCE {
                        bar.set_draw_target(ProgressDrawTarget::stderr());
                    }
                    bar.tick();
                });
                wait = TICK;
            }
        };
        thread::Builder::new().spawn(draw).ok()?;
        with_current(|current| *current = Some(bar.clone()));
        Some(Self { bar, _running: running })
    }

    /// Counts what is read from `reader`.
    pub(crate) fn watch<R: Read>(&self, reader: R) -> impl Read + use<R> {
        self.bar.wrap_read(reader)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear();
    }
}

/// Removes the bar for the rest of this input.
pub(crate) fn clear() {
    with_current(|current| current.take().iter().for_each(ProgressBar::finish_and_clear));
}

fn with_current(change: impl FnOnce(&mut Option<ProgressBar>)) {
    change(&mut CURRENT.lock().unwrap_or_else(PoisonError::into_inner));
}
