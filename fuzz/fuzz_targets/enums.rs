//! Tagged and untagged enums and `flatten` under `#[usher]`, against the same types without it, in
//! each of our readers. Enums with variant tags must read back equal.

#![no_main]

#[path = "../../macros/tests/unbuffered/pairs.rs"]
mod pairs;
#[path = "../../macros/tests/unbuffered/protocols.rs"]
mod protocols;

/// When a flattened field is read depends on how far the input can be seen. So of two faults in one
/// object, a text and a reader may report different ones.
const COMPARES_FIRST_ERRORS: bool = false;

/// What one byte of a text may become.
const DAMAGE: &[u8] = b"{}[]\",: \\Atn";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter().map(|&byte| usize::from(byte));
    // One type for each run keeps the runs short, so that the fuzzer gets deep.
    let compare = pairs::PAIRS[bytes.next().unwrap_or(0) % pairs::PAIRS.len()].compare;
    let damage = [(); 3].map(|()| bytes.next().unwrap_or(0));
    let choose = |bound| bytes.next().unwrap_or(0) % bound;
    let mut generator = pairs::Generator { choose, text: String::new() };
    generator.value(5);
    let mut text = generator.text.into_bytes();
    compare(str::from_utf8(&text).unwrap());
    protocols::check(str::from_utf8(&text).unwrap());

    // A digit that is lost could leave a number that serde's buffer takes for a variant's index.
    let at = (damage[0] << 8 | damage[1]) % text.len();
    if text[at].is_ascii() && !text[at].is_ascii_digit() && text[at] != b'.' {
        text[at] = DAMAGE[damage[2] % DAMAGE.len()];
        compare(str::from_utf8(&text).unwrap());
    }
});
