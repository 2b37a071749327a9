//! What a reader must know while untagged variants are being tried.

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trial {
    /// How many enums are trying their variants, one inside the other.
    pub(crate) open: u16,
    /// How many of those enums and of flattened `Option`s are open. Their failures are not final.
    pub(crate) speculative: u16,
    /// Whether no one will see a data error, so that it needs no words, path or place.
    pub(crate) discards_errors: bool,
    /// Whether a value is only what its text is, whatever type is asked for.
    pub(crate) is_literal: bool,
}

/// Has a [`Trial`], unless it is a tree's reader: those have no state, and no options.
pub(crate) trait OnTrial {
    fn trial(&self) -> Option<Trial> {
        None
    }

    fn set_trial(&mut self, _trial: Trial) {}
}
