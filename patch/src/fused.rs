//! Only a stream on a slice is sure to stay ended, so `fuse` has an effect on any other.

use crate::de::{SliceRead, StrRead, StreamDeserializer};
use core::iter::FusedIterator;
use serde::Deserialize;

impl<'de, T: Deserialize<'de>> FusedIterator for StreamDeserializer<'de, SliceRead<'de>, T> {}

impl<'de, T: Deserialize<'de>> FusedIterator for StreamDeserializer<'de, StrRead<'de>, T> {}
