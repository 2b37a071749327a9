//! What fills a reader's window: an `io::Read`, or the bytes pushed into a `Feed`.

use crate::error::Result;
#[cfg(feature = "std")]
use crate::package::BYPASSES_BUF_READER;
#[cfg(feature = "std")]
use crate::type_names::is_buf_reader;

/// Like `io::Read`, with this crate's error type, and available without `std`.
pub trait ByteSource {
    /// Fills the start of `buffer`, and returns how many bytes that took, or 0 at the end of the
    /// input.
    fn read_bytes(&mut self, buffer: &mut [u8]) -> Result<usize>;
}

#[cfg(feature = "std")]
impl<R: std::io::Read> ByteSource for R {
    #[inline]
    fn read_bytes(&mut self, buffer: &mut [u8]) -> Result<usize> {
        // A read of its whole capacity would go past a `BufReader`, to the reader inside it.
        let is_capped = !BYPASSES_BUF_READER && buffer.len() > 4096 && is_buf_reader::<R>();
        let buffer = if is_capped { &mut buffer[..4096] } else { buffer };
        loop {
            match self.read(buffer) {
                Err(error) if error.kind() == std::io::ErrorKind::Interrupted => {}
                result => return result.map_err(crate::error::Error::io),
            }
        }
    }
}

/// Returns whether reading ahead from an `R` takes no bytes that anyone else could read. A slice or
/// a cursor that is passed by value is private, and a `BufReader` has read ahead already.
#[cfg(feature = "std")]
pub(super) fn is_unshared<R>() -> bool {
    use std::io::Cursor;
    [
        typeid::of::<&[u8]>(),
        typeid::of::<Cursor<&[u8]>>(),
        typeid::of::<Cursor<alloc::vec::Vec<u8>>>(),
    ]
    .contains(&typeid::of::<R>())
        || is_buf_reader::<R>()
}
