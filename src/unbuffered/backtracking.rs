//! What a deserializer must know while the variants of an untagged enum are being tried.

/// The state of all the attempts that are in progress.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Backtracking {
    /// How many untagged enums are open, one inside the other.
    pub(crate) open: u16,
    /// How many untagged enums and flattened `Option`s are open. A failure inside one is not final.
    pub(crate) speculative: u16,
    /// Whether data errors will be thrown away, so that they need no message, path or position.
    pub(crate) discards_errors: bool,
    /// Whether options that adapt a value to the type, such as `null_as_default`, are suspended.
    /// They would make the first variant fit almost anything.
    pub(crate) is_literal: bool,
}

/// Access to a deserializer's [`Backtracking`]. The defaults suit `Value`, which has no state.
pub(crate) trait HasBacktracking {
    fn backtracking(&self) -> Option<Backtracking> {
        None
    }

    fn set_backtracking(&mut self, _trial: Backtracking) {}
}
