//! What fills a moving window: an `io::Read`, or without `std` too, the bytes pushed into a `Feed`.

use crate::error::Result;
#[cfg(feature = "std")]
use crate::package::READS_AHEAD_IF_OWNED;

/// `io::Read`, with this crate's error.
pub trait Supply {
    /// Fills the start of `buffer`, and says how much of it: 0 at the end of the input.
    fn supply(&mut self, buffer: &mut [u8]) -> Result<usize>;
}

#[cfg(feature = "std")]
impl<R: std::io::Read> Supply for R {
    #[inline]
    fn supply(&mut self, buffer: &mut [u8]) -> Result<usize> {
        // A read of its whole capacity would go past a `BufReader`, to the reader inside it.
        let is_capped = !READS_AHEAD_IF_OWNED && buffer.len() > 4096 && is_buffered::<R>();
        let buffer = if is_capped { &mut buffer[..4096] } else { buffer };
        loop {
            match self.read(buffer) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                result => return result.map_err(crate::error::Error::io),
            }
        }
    }
}

/// Whether nobody else can read on from an `R`. A reference has nothing to drop, and nor has an
/// adapter of one; a slice that is passed by value is a copy, and standard input is everyone's.
#[cfg(feature = "std")]
pub(super) fn is_unshared<R>() -> bool {
    let is = |other| typeid::of::<R>() == other;
    let is_owned = core::mem::needs_drop::<R>() && !is(typeid::of::<std::io::StdinLock<'_>>());
    is(typeid::of::<&[u8]>())
        || is(typeid::of::<std::io::Cursor<&[u8]>>())
        || is_owned && (READS_AHEAD_IF_OWNED || is_buffered::<R>())
}

/// Whether `R` is a `BufReader`. That has read ahead already, and what it holds is lost with it, so
/// taking that at once changes nothing. Should its name change, this only gets slower.
#[cfg(feature = "std")]
fn is_buffered<R>() -> bool {
    let path = |name: &'static str| name.split('<').next();
    path(core::any::type_name::<R>()) == path(core::any::type_name::<std::io::BufReader<()>>())
}
