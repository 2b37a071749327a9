//! The service cannot be told from the same service without the patch.

#[path = "../support/both_ways.rs"]
mod both_ways;

use std::process::Command;

#[test]
fn bodies_errors_and_log_lines_are_the_same() -> anyhow::Result<()> {
    let [patched, unpatched] = both_ways::programs()?;
    let patched = both_ways::output(&mut Command::new(patched))?;
    let unpatched = both_ways::output(&mut Command::new(unpatched))?;
    for (patched, unpatched) in patched.lines().zip(unpatched.lines()) {
        assert_eq!(patched, unpatched);
    }
    assert_eq!(patched, unpatched);

    let count = |start: &str| patched.lines().filter(|line| line.starts_with(start)).count();
    assert_eq!(["200 ", "400 ", "422 ", "{\"level\"", "client: "].map(count), [4, 7, 6, 5, 1]);
    Ok(())
}
