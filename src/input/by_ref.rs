//! A source behind `&mut`, which one `Deserializer` after another can read from.

use super::{ReadAhead, Refill, Retain, SizeLimit, Source};
use crate::error::{Error, Position, Window};
use core::ops::Range;

macro_rules! forward {
    ($($method:ident[$($mut:tt)?]($($argument:ident: $type:ty),*) $(-> $result:ty)?;)*) => {$(
        #[inline]
        fn $method(&$($mut)? self, $($argument: $type),*) $(-> $result)? {
            S::$method(self, $($argument),*)
        }
    )*};
}

#[deny(clippy::missing_trait_methods)]
impl<'de, S: Source<'de>> Source<'de> for &mut S {
    const STREAMS: bool = S::STREAMS;
    const IS_BORROWED: bool = true;

    forward! {
        window[]() -> &[u8];
        padded[]() -> &[u8];
        mark[mut]() -> Option<&mut u64>;
        resume[mut]() -> usize;
        borrowed[]() -> Option<&'de [u8]>;
        whole[]() -> Option<&'de [u8]>;
        text_of[mut](span: Range<usize>) -> Option<&'de str>;
        base[]() -> u64;
        start[]() -> usize;
        located_window[]() -> Window<'_>;
        position[](at: usize, read: usize) -> Position;
        key_at[](offset: u64) -> &[u8];
    }
}

#[deny(clippy::missing_trait_methods)]
impl<S: Refill> Refill for &mut S {
    forward! {
        refill[mut](at: &mut usize) -> bool;
        take_failure[mut]() -> Option<Error>;
        forget_end[mut]();
        pass_invalid_utf16[mut]();
        holds_number[](at: usize) -> bool;
        holds_string[](at: usize) -> bool;
    }
}

#[deny(clippy::missing_trait_methods)]
impl<S: ReadAhead> ReadAhead for &mut S {
    forward! {
        reads_ahead[]() -> bool;
        set_read_ahead[mut](wanted: bool);
        expect_to_read_all[mut]();
        pull_run[mut](from: usize, goes_on: impl FnMut(u8) -> bool) -> Option<usize>;
        pull_token[mut](at: &mut usize) -> Option<u8>;
    }
}

#[deny(clippy::missing_trait_methods)]
impl<S: SizeLimit> SizeLimit for &mut S {
    forward! {
        configure[mut](max_bytes: usize, replace_invalid_utf16: bool);
        count_from[mut](at: usize, is_trivia: bool);
        limit[mut](end: Option<u64>);
        measures_roots[]() -> bool;
    }
}

#[deny(clippy::missing_trait_methods)]
impl<S: Retain> Retain for &mut S {
    forward! {
        pin[mut](offset: Option<u64>);
        pinned[]() -> Option<u64>;
        keep_key[mut](depth: usize, offset: u64);
    }
}
