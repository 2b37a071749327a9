//! The flag `--mask`: its keys, and finding the masked values of a stream of tokens.
//!
//! The keys hold for the whole process, because every message depends on them too.

use crate::input::record::Piece;
use clap::Args;
use std::sync::OnceLock;
use usher_json::{Deserializer, Options, ReadOptions};

/// The JSON text that replaces a masked value.
pub(crate) const MASK: &str = "\"***\"";

/// How much of a key is compared. No key on a command line is longer.
const LONGEST_KEY: usize = 1 << 20;

static OPTIONS: OnceLock<Options> = OnceLock::new();

/// The flag `--mask`.
#[derive(Debug, Args)]
pub(crate) struct MaskFlag {
    /// Print "***" for the value of each member with this key, ignoring case, - and _, and print no
    /// comments; may be repeated
    #[arg(long, value_name = "KEY")]
    mask: Vec<String>,
}

impl MaskFlag {
    /// Applies the flag to all input and messages from here on.
    pub(crate) fn apply(&self) {
        if !self.mask.is_empty() {
            OPTIONS.get_or_init(|| Options::new().mask_keys(&self.mask));
        }
    }
}

/// Returns the options that mask the keys of `--mask`, if it was given.
pub(crate) fn options() -> Option<&'static Options> {
    OPTIONS.get()
}

pub(crate) fn is_on() -> bool {
    options().is_some()
}

/// Returns whether a malformed `line` ends between two tokens of a masked member, as a line of an
/// indented record may. The next line could then be a part of the value, and pass for a record.
pub(crate) fn may_go_on(line: &[u8]) -> bool {
    let ends_in_masked = |text: &[u8]| {
        let mut tokens = Deserializer::from_slice(text).tokens();
        while let Ok(Some(_)) = tokens.peek() {
            if tokens.next_piece().is_err() {
                return false;
            }
        }
        tokens.peek().is_err_and(|error| {
            error.is_eof()
                && covers(&if text.ends_with(b":") { tokens.pointer() } else { error.pointer() })
        })
    };
    is_on() && (ends_in_masked(line) || ends_in_masked(&[b"{", line].concat()))
}

/// Returns whether any key of a JSON Pointer is masked.
fn covers(pointer: &str) -> bool {
    let mut keys =
        pointer.split('/').skip(1).map(|token| token.replace("~1", "/").replace("~0", "~"));
    options().is_some_and(|options| keys.any(|key| options.masks(&key)))
}

/// Follows the keys of a value, to tell whether the next value is masked.
#[derive(Debug, Default)]
pub(crate) struct Masker {
    /// Whether the next value is masked. It stays set until all of that value has been skipped.
    pub(crate) is_due: bool,
    /// The text so far of a key that comes in pieces or has an escape.
    key: String,
}

impl Masker {
    /// Starts a root value. A match of a pattern is masked if any key in its `pointer` is.
    pub(crate) fn start_root(&mut self, pointer: impl FnOnce() -> String) {
        self.is_due = is_on() && covers(&pointer());
    }

    /// Takes a piece of a key.
    pub(crate) fn push_key(&mut self, piece: &Piece<'_>) {
        let Some(options) = options() else { return };
        if let ([b'"', content @ .., b'"'], true, true) = (piece.text, piece.starts, piece.ends)
            && !content.contains(&b'\\')
        {
            self.is_due = options.masks(&String::from_utf8_lossy(content));
            return;
        }
        if piece.starts {
            self.key.clear();
        }
        if self.key.len() <= LONGEST_KEY {
            let lossy = ReadOptions::new().replace_invalid_unicode(true);
            let text = usher_json::from_slice_with_options::<String>(&piece.in_quotes(), &lossy);
            // Matching ignores these two, so a key of any length may match.
            self.key.extend(text.unwrap_or_default().split(['-', '_']));
        }
        self.is_due = piece.ends && options.masks(&self.key);
    }
}
