//! Working on the lines of an NDJSON file with every core.
//!
//! The main thread reads batches of lines and queues them. A worker takes a batch, and sends its
//! output and failures back through that batch's own channel. The main thread drains those channels
//! in the order of the batches, so it prints just what one thread would.
//!
//! Memory is bounded, because both the number of unfinished batches and each channel are. Workers
//! take batches in order, so the batch that the main thread waits for always has a worker.

use super::lines::{Batch, Lines};
use super::{Input, Render};
use crate::failure::{Failure, Result};
use crate::output::stdout;
use std::collections::VecDeque;
use std::io::{self, Write};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;

/// The usual size of a batch, and of a piece of its output.
const BATCH: usize = 128 << 10;

/// How many pieces of a batch's output may wait for their turn.
const MOST_PIECES: usize = 8;

/// The most failures in one piece.
const MOST_EVENTS: usize = 256;

/// No batch is read while the unfinished ones have this many bytes, as with very long lines.
const MOST_UNFINISHED: usize = 16 << 20;

/// The usual stack of a main thread, which trees of the greatest depth must fit.
const STACK: usize = 8 << 20;

/// A batch, and where its output goes.
struct Job {
    batch: Batch,
    pieces: SyncSender<Piece>,
}

/// A batch that has been queued, and whose output has not been written.
struct Unfinished {
    size: usize,
    pieces: Receiver<Piece>,
}

/// A part of the output of a batch.
#[derive(Default)]
struct Piece {
    text: Vec<u8>,
    /// What happened, each after so many bytes of `text`.
    events: Vec<(usize, Event)>,
}

/// What the main thread must do between two parts of the output.
enum Event {
    /// The text so far is whole values.
    Commit,
    Failed(Failure),
}

/// Renders the rest of `lines` to `out`. Reads nothing if there is one core, or no thread starts.
pub(super) fn render(
    input: &Input,
    lines: &mut Lines<'_>,
    out: &mut dyn Write,
    render: &Render<'_>,
) -> Result {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    if cores == 1 {
        return Ok(());
    }
    let (jobs, queue) = mpsc::channel();
    let queue = Mutex::new(queue);
    let next_job = || queue.lock().ok()?.recv().ok();
    let work = || std::iter::from_fn(next_job).for_each(|job: Job| job.run(input, render));
    thread::scope(|scope| {
        let start = || thread::Builder::new().stack_size(STACK).spawn_scoped(scope, work);
        match (0..cores).map_while(|_| start().ok()).count() {
            0 => Ok(()),
            workers => distribute(lines, jobs, 4 * workers, out),
        }
    })
}

/// Queues batches, up to `most` at a time, and writes their output. The workers end when this
/// returns, because their channels close.
fn distribute(
    lines: &mut Lines<'_>,
    jobs: Sender<Job>,
    most: usize,
    out: &mut dyn Write,
) -> Result {
    let mut unfinished = VecDeque::<Unfinished>::new();
    let mut has_more = Ok(true);
    loop {
        while matches!(has_more, Ok(true))
            && unfinished.len() < most
            && unfinished.iter().map(|batch| batch.size).sum::<usize>() < MOST_UNFINISHED
        {
            let (mut batch, (sender, pieces)) = (Batch::default(), mpsc::sync_channel(MOST_PIECES));
            has_more = lines.read(&mut batch, BATCH);
            unfinished.push_back(Unfinished { size: batch.len(), pieces });
            // The queue outlives this function, so sending cannot fail.
            drop(jobs.send(Job { batch, pieces: sender }));
        }
        // A failed read is reported after the lines before it.
        let Some(oldest) = unfinished.pop_front() else { return has_more.map(drop) };
        oldest.pieces.into_iter().try_for_each(|piece| piece.write(lines, out))?;
    }
}

impl Job {
    fn run(self, input: &Input, render: &Render<'_>) {
        let mut out = PieceWriter { piece: Piece::default(), pieces: self.pieces };
        for text in self.batch.texts(input, None) {
            let result = text.checked().and_then(|text| {
                text.for_each(&mut |record| {
                    render(record, &mut out)?;
                    Ok(out.add(Event::Commit)?)
                })
            });
            if result.or_else(|failure| out.add(Event::Failed(failure))).is_err() {
                return;
            }
        }
        drop(out.flush());
    }
}

impl Piece {
    fn write(self, lines: &mut Lines<'_>, out: &mut dyn Write) -> Result {
        let mut written = 0;
        for (end, event) in self.events {
            out.write_all(&self.text[written..end])?;
            written = end;
            match event {
                Event::Commit => stdout::commit(),
                Event::Failed(failure) => lines.handle(failure)?,
            }
        }
        Ok(out.write_all(&self.text[written..])?)
    }
}

/// Collects a worker's output, and sends it in pieces. It fails once the main thread has stopped.
struct PieceWriter {
    piece: Piece,
    pieces: SyncSender<Piece>,
}

impl PieceWriter {
    fn add(&mut self, event: Event) -> io::Result<()> {
        let Piece { text, events } = &mut self.piece;
        if matches!((events.last(), &event), (Some((_, Event::Commit)), Event::Commit)) {
            events.pop();
        }
        events.push((text.len(), event));
        if events.len() >= MOST_EVENTS { self.flush() } else { Ok(()) }
    }
}

impl Write for PieceWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.piece.text.len() >= BATCH {
            self.flush()?;
        }
        self.piece.text.write(&bytes[..bytes.len().min(BATCH)])
    }

    fn flush(&mut self) -> io::Result<()> {
        let piece = std::mem::take(&mut self.piece);
        self.pieces.send(piece).map_err(|_| io::ErrorKind::BrokenPipe.into())
    }
}
