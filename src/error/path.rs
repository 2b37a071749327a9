//! The path from the root of a document to one of its values.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};

/// A key that many errors can hold without copying it.
#[cfg(target_has_atomic = "ptr")]
type SharedStr = alloc::sync::Arc<str>;
#[cfg(not(target_has_atomic = "ptr"))]
type SharedStr = alloc::boxed::Box<str>;

/// The path from the root to a value. It displays as `servers[2].port`, and is empty at the root.
///
/// A key that is not a plain word is quoted, as in `hosts["a.example"]`, so that no key can pass
/// for a longer path.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Path {
    /// An error collects its path on the way out, so the innermost segment is first.
    reversed: Segments,
}

/// A list of segments. A single one, as for a field of the root, needs no allocation.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Segments {
    One([Segment; 1]),
    /// None, or more than one.
    Other(Vec<Segment>),
}

impl Default for Path {
    #[inline]
    fn default() -> Self {
        Self { reversed: Segments::Other(Vec::new()) }
    }
}

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Segment {
    /// An element of an array.
    Index(usize),
    /// A field or a variant that the type declares.
    Field(&'static str),
    /// A key that comes from the data.
    Key(SharedStr),
}

impl Path {
    /// Returns the steps, from the root inward.
    pub fn segments(&self) -> impl DoubleEndedIterator<Item = &Segment> + ExactSizeIterator {
        let reversed: &[Segment] = match &self.reversed {
            Segments::One(one) => one,
            Segments::Other(all) => all,
        };
        reversed.iter().rev()
    }

    /// Returns whether there are no steps.
    pub fn is_root(&self) -> bool {
        self.segments().len() == 0
    }

    pub(super) fn of(segment: Segment) -> Self {
        Self { reversed: Segments::One([segment]) }
    }

    pub(crate) fn prepend(&mut self, segment: Segment) {
        match &mut self.reversed {
            Segments::Other(all) if all.is_empty() => *self = Self::of(segment),
            Segments::Other(all) => all.push(segment),
            Segments::One([first]) => {
                let mut all = Vec::with_capacity(4);
                all.extend([first.clone(), segment]);
                self.reversed = Segments::Other(all);
            }
        }
    }

    pub(crate) fn pointer(&self) -> String {
        let mut pointer = String::new();
        for segment in self.segments() {
            pointer.push('/');
            match segment.name() {
                Ok(name) => pointer.push_str(&name.replace('~', "~0").replace('/', "~1")),
                Err(index) => pointer.push_str(itoa::Buffer::new().format(index)),
            }
        }
        pointer
    }

    pub(super) fn write(&self, f: &mut dyn Write, redact: bool) -> fmt::Result {
        for (step, segment) in self.segments().enumerate() {
            let dot = if step == 0 { "" } else { "." };
            match segment.name() {
                Err(index) => write!(f, "[{index}]"),
                Ok(_) if redact && matches!(segment, Segment::Key(_)) => write!(f, "{dot}*"),
                Ok(name) if is_word(name) => write!(f, "{dot}{name}"),
                Ok(name) => write!(f, "[{name:?}]"),
            }?;
        }
        Ok(())
    }
}

impl Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, false)
    }
}

impl Segment {
    /// Returns the step to an object's member. `names` are those that the type declares; any other
    /// key is data, which `redacted` hides.
    pub(crate) fn of_key(key: &str, names: &[&'static str]) -> Self {
        match names.iter().find(|name| **name == key) {
            Some(name) => Self::Field(name),
            None => Self::Key(key.into()),
        }
    }

    /// Returns the name, or else the index.
    fn name(&self) -> Result<&str, usize> {
        match self {
            Self::Index(index) => Err(*index),
            Self::Field(name) => Ok(name),
            Self::Key(key) => Ok(key),
        }
    }
}

/// Returns whether `message` starts with a path whose first step is an index.
pub(super) fn starts_with_index(message: &str) -> bool {
    let index = message.strip_prefix('[').and_then(|rest| rest.split_once(']'));
    index.is_some_and(|(index, rest)| {
        index.parse::<u64>().is_ok() && rest.starts_with(['[', '.', ':'])
    })
}

fn is_word(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || "_-@$#".contains(c))
}
