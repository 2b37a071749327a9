//! Serializing text as serde_json's `RawValue` and `Number` do, to any format.

use crate::markers::token_struct::Posed;
use serde::ser::{SerializeStruct, Serializer};

impl Posed {
    #[inline]
    pub(crate) fn serialize<S: Serializer>(self, text: &str, to: S) -> Result<S::Ok, S::Error> {
        let mut fields = to.serialize_struct(self.token(), 1)?;
        fields.serialize_field(self.token(), text)?;
        fields.end()
    }
}
