//! Tagged and untagged enums and `flatten` under `#[usher]`, against the same types without it, in
//! each of our readers.

#![no_main]

#[path = "../../macros/tests/direct/twins.rs"]
mod twins;

/// What one byte of a text may become.
const DAMAGE: &[u8] = b"{}[]\",: \\Atn";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter().map(|&byte| usize::from(byte));
    let damage = [(); 3].map(|()| bytes.next().unwrap_or(0));
    let choose = |bound| bytes.next().unwrap_or(0) % bound;
    let mut generator = twins::Generator { choose, text: String::new() };
    generator.value(5);
    let mut text = generator.text.into_bytes();
    twins::compare(str::from_utf8(&text).unwrap());

    // A digit that is lost could leave a number that serde's buffer takes for a variant's index.
    let at = (damage[0] << 8 | damage[1]) % text.len();
    if text[at].is_ascii() && !text[at].is_ascii_digit() && text[at] != b'.' {
        text[at] = DAMAGE[damage[2] % DAMAGE.len()];
        twins::compare(str::from_utf8(&text).unwrap());
    }
});
