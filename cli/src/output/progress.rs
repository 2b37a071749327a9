//! The progress bar: on a terminal only, and only once an input has taken a second.

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::Duration;

const TIMEOUT: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(100);

/// There is one terminal, so there is one bar, which anything that prints must clear first.
static CURRENT: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The progress of one input, for as long as this lives.
#[derive(Debug)]
pub(crate) struct Progress {
    bar: ProgressBar,
    /// The thread that draws the bar, which ends when the sender is dropped.
    drawing: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Progress {
    /// Starts a bar. Returns `None` if standard error is not a terminal, or a pager may be drawing
    /// on it.
    pub(crate) fn start(name: &str, length: Option<u64>) -> Option<Self> {
        if super::is_quiet() || !io::stderr().is_terminal() || is_output_piped() {
            return None;
        }
        let template = match length {
            Some(_) => "{spinner} {msg} {wide_bar} {bytes}/{total_bytes} {elapsed}",
            None => "{spinner} {msg} {bytes} {elapsed}",
        };
        let bar = ProgressBar::with_draw_target(length, ProgressDrawTarget::hidden())
            .with_style(ProgressStyle::with_template(template).ok()?)
            .with_message(super::printable(name));
        let (running, ended) = mpsc::channel();
        let draw = move || {
            let mut wait = TIMEOUT;
            while ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                with_current(|current| {
                    let Some(bar) = current else { return };
                    if wait == TIMEOUT {
                        bar.set_draw_target(ProgressDrawTarget::stderr());
                    }
                    bar.tick();
                });
                wait = TICK;
            }
        };
        let thread = thread::Builder::new().spawn(draw).ok()?;
        with_current(|current| *current = Some(bar.clone()));
        Some(Self { bar, drawing: Some((running, thread)) })
    }

    /// Counts what is read from `reader`.
    pub(crate) fn watch<R: Read>(&self, reader: R) -> impl Read + use<R> {
        self.bar.wrap_read(reader)
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        clear();
        if let Some((running, thread)) = self.drawing.take() {
            drop(running);
            drop(thread.join());
        }
    }
}

/// Removes the bar for the rest of this input.
pub(crate) fn clear() {
    with_current(|current| current.take().iter().for_each(ProgressBar::finish_and_clear));
}

fn with_current(change: impl FnOnce(&mut Option<ProgressBar>)) {
    change(&mut CURRENT.lock().unwrap_or_else(PoisonError::into_inner));
}

#[cfg(unix)]
fn is_output_piped() -> bool {
    use std::os::fd::AsFd;
    use std::os::unix::fs::FileTypeExt;

    let file = io::stdout().as_fd().try_clone_to_owned().map(std::fs::File::from);
    let kind = file.and_then(|file| file.metadata()).map(|metadata| metadata.file_type());
    kind.is_ok_and(|kind| kind.is_fifo() || kind.is_socket())
}

#[cfg(not(unix))]
fn is_output_piped() -> bool {
    !io::stdout().is_terminal()
}
