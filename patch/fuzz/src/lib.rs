//! Holds the patch against serde_json. The module `observe` is compiled once for each, and notes
//! all that a caller can see.

#![allow(clippy::duplicate_mod)]

mod probe;
mod script;

/// What was done, and what came of it.
type Notes = Vec<(&'static str, String)>;

#[path = "."]
mod on_patch {
    use patched as json;
    pub mod observe;
}

#[path = "."]
mod on_original {
    use original as json;
    pub mod observe;
}

/// Panics if the two crates can be told apart by `input`, or by the choices drawn from its hash.
pub fn compare(input: &[u8]) {
    // Only the original takes a key in the input for a private marker.
    if input.windows(9).any(|word| word == b"::private") {
        return;
    }
    let seed = input
        .iter()
        .fold(0, |hash: u64, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
    let (ours, theirs) =
        (on_patch::observe::all(input, seed), on_original::observe::all(input, seed));
    for ((what, ours), (_, theirs)) in ours.iter().zip(&theirs) {
        // The original stops inside an exponent that overflows, and the patch takes it whole.
        if (what.starts_with("left in") || *what == "a Number") && has_long_exponent(input) {
            continue;
        }
        let input = input.escape_ascii();
        assert!(
            ours == theirs,
            "{what}\n     input: {input}\n     patch: {ours}\nserde_json: {theirs}"
        );
    }
    assert_eq!(ours.len(), theirs.len());
}

fn has_long_exponent(input: &[u8]) -> bool {
    input.split(|byte| byte | 0x20 == b'e').skip(1).any(|exponent| {
        let digits = exponent.strip_prefix(b"+").unwrap_or(exponent);
        digits.iter().take_while(|byte| byte.is_ascii_digit()).count() >= 10
    })
}
