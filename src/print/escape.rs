//! Writing strings, for each [`Escape`] mode.

use crate::kernel::{Buffer, escape_of, needs_escape};

/// Which characters of a string are written as escapes.
///
/// Every mode but `Nostr` escapes `"`, `\` and the control characters below U+0020.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Escape {
    /// Only the escapes that JSON requires.
    #[default]
    Minimal,
    /// Also U+2028 and U+2029, which end a line in older JavaScript.
    JavaScript,
    /// Also U+2028, U+2029, `<`, `>` and `&`, so that the text is safe in a `<script>` element.
    Html,
    /// Also everything from U+007F up, in lower-case hex, with surrogate pairs.
    Ascii,
    /// Only `\n \" \\ \r \t \b \f`, which is NIP-01's form for hashing. Other control characters
    /// are written verbatim, so text that has one is not strict JSON.
    Nostr,
}

/// Appends `text` as the content of a JSON string, without the quotes.
#[inline]
pub(crate) fn push_content(out: &mut Buffer, text: &str, escape: Escape) {
    match escape {
        Escape::Minimal => out.push_escaped(text),
        Escape::Nostr => push_nostr(out, text),
        _ => push_runs(out, text, escape, Buffer::push_escaped),
    }
}

/// Returns true if `escape` is certain to write `text` as `Minimal` does.
#[inline]
pub(crate) fn is_as_minimal(text: &str, escape: Escape) -> bool {
    escape != Escape::Nostr && find_added(text.as_bytes(), escape).is_none()
}

/// Returns whether every mode leaves `text` unchanged.
#[inline]
pub(crate) fn is_never_escaped(text: &str) -> bool {
    !text.bytes().fold(false, |is, byte| is | needs_escape(byte) | is_html(byte) | (byte >= 0x7f))
}

/// Appends a string token, keeping its quotes and existing escapes, and adds the escapes that
/// `escape` asks for. Control characters, which only a lenient reader accepts in a token, are
/// always escaped.
pub(crate) fn push_token(out: &mut Buffer, token: &str, escape: Escape) {
    push_runs(out, token, escape, |out, run| {
        for line in run.split_inclusive(|c| c < ' ') {
            let (plain, control) = line.split_at(line.trim_end_matches(|c| c < ' ').len());
            out.push_str(plain);
            out.push_escaped(control);
        }
    });
}

/// Appends `c` as a `\u` escape, or as a surrogate pair of them.
pub(crate) fn push_unicode_escape(out: &mut Buffer, c: char) {
    for unit in c.encode_utf16(&mut [0; 2]) {
        let digit = |shift: u16| b"0123456789abcdef"[usize::from(*unit >> shift & 15)];
        let text = [b'\\', b'u', digit(12), digit(8), digit(4), digit(0), 0, 0];
        out.push_words([u64::from_le_bytes(text)], 6);
    }
}

/// Escapes the characters that `escape` adds to `Minimal`, and passes the text between them to
/// `push_run`.
fn push_runs(out: &mut Buffer, text: &str, escape: Escape, push_run: impl Fn(&mut Buffer, &str)) {
    let mut rest = text;
    while let Some(at) = find_added(rest.as_bytes(), escape) {
        let (run, after) = rest.split_at(at);
        let mut after = after.chars();
        push_run(out, run);
        push_unicode_escape(out, after.next().unwrap_or_default());
        rest = after.as_str();
    }
    push_run(out, rest);
}

/// Returns the index of the first character that `escape` escapes and `Minimal` does not.
fn find_added(text: &[u8], escape: Escape) -> Option<usize> {
    match escape {
        Escape::Minimal | Escape::Nostr => None,
        Escape::Ascii => find(text, |byte| byte >= 0x7f),
        Escape::JavaScript => find_or_separator(text, |_| false),
        Escape::Html => find_or_separator(text, is_html),
    }
}

#[inline]
fn is_html(byte: u8) -> bool {
    (byte == b'<') | (byte == b'>') | (byte == b'&')
}

/// Returns the index of the first byte that passes `test`, or of the first U+2028 or U+2029.
#[cfg_attr(optimized, inline(always))]
fn find_or_separator(text: &[u8], test: impl Fn(u8) -> bool) -> Option<usize> {
    let mut at = 0;
    loop {
        at += find(&text[at..], |byte| test(byte) | (byte == 0xe2))?;
        if test(text[at]) || matches!(text[at + 1..], [0x80, 0xa8 | 0xa9, ..]) {
            return Some(at);
        }
        at += 1;
    }
}

/// Returns the index of the first byte that passes `test`. If `test` has no branch, the compiler
/// vectorizes the loop.
#[cfg_attr(optimized, inline(always))]
pub(crate) fn find(text: &[u8], test: impl Fn(u8) -> bool) -> Option<usize> {
    let (pieces, _) = text.as_chunks::<16>();
    let mut passed = 0;
    while passed < pieces.len() && has_none(&pieces[passed], &test) {
        passed += 1;
    }
    // A short text is tested in one step too, as its two ends side by side. They may overlap.
    let is_clean = match (text.last_chunk::<16>(), ends::<8>(text), ends::<4>(text)) {
        (Some(last), ..) => passed == pieces.len() && has_none(last, &test),
        (_, Some(ends), _) | (.., Some(ends)) => has_none(&ends, &test),
        _ => false,
    };
    if is_clean {
        return None;
    }
    text[16 * passed..].iter().position(|&byte| test(byte)).map(|at| 16 * passed + at)
}

/// Returns the first and the last `N` bytes of `text`, repeated to fill a vector.
#[cfg_attr(optimized, inline(always))]
fn ends<const N: usize>(text: &[u8]) -> Option<[u8; 16]> {
    let ends = [text.first_chunk::<N>()?, text.last_chunk()?];
    let mut joined = [0; 16];
    for (index, part) in joined.as_chunks_mut().0.iter_mut().enumerate() {
        *part = *ends[index % 2];
    }
    Some(joined)
}

#[cfg_attr(optimized, inline(always))]
fn has_none(piece: &[u8; 16], test: impl Fn(u8) -> bool) -> bool {
    // Comparing a whole array of results is vectorized. A `fold` over them was not, for HTML's bytes.
    piece.map(|byte| u8::from(test(byte)).wrapping_neg()) == [0; 16]
}

fn push_nostr(out: &mut Buffer, text: &str) {
    let has_no_letter = |c: char| c < ' ' && needs_escape(c as u8) && escape_of(c as u8).1 > 2;
    for part in text.split_inclusive(has_no_letter) {
        let (run, control) = part.split_at(part.trim_end_matches(has_no_letter).len());
        out.push_escaped(run);
        out.push_str(control);
    }
}
