//! Counts the allocations of work that should make none.

use std::hint::black_box;

use anyhow::{Result, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;
use usher_json_benches::attributed;
use usher_json_benches::markdown::{print_table, verdict};
use usher_json_benches::message::{self, Message};

pub fn run() -> Result<()> {
    let counts = [
        ("Read a struct that borrows its strings", read_borrowed()?),
        ("`wire::append` into a buffer with room", append::<Message<String>>(message::TEXT)?),
        ("The same with field attributes", append::<attributed::Note>(attributed::TEXT)?),
    ];
    let mut lines = vec![["Work", "Allocations", "Target"].map(String::from).to_vec()];
    for (work, count) in counts {
        lines.push(vec![work.to_owned(), count.to_string(), verdict("0", count == 0)]);
    }
    print_table("Allocations", &lines);
    Ok(())
}

fn read_borrowed() -> Result<u64> {
    let mut read = None;
    let heap = allocation_counter::measure(|| {
        read = Some(usher_json::from_slice::<Message<&str>>(black_box(message::TEXT)));
    });
    let expected = serde_json::from_slice(message::TEXT)?;
    ensure!(read.transpose()? == Some(expected), "the message is misread");
    Ok(heap.count_total)
}

/// The buffer has room for the text and not a byte more.
fn append<T: Serialize + DeserializeOwned>(text: &[u8]) -> Result<u64> {
    let value: T = usher_json::from_slice(text)?;
    let mut buffer = Vec::with_capacity(text.len());
    let mut outcome = Ok(());
    let heap = allocation_counter::measure(|| {
        outcome = usher_json::wire::append(&mut buffer, black_box(&value));
    });
    outcome?;
    ensure!(buffer == text, "the value is not written as it was read");
    Ok(heap.count_total)
}
