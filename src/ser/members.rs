//! Writing the members of an object, for a type of ours that holds one.

use crate::markers::is_ours;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// Some serializers take `collect_map` for a map of any keys, and entries for an object with just
/// these. They get entries, as serde_json gives them. Ours can skip what a truncation cuts only in
/// `collect_map`.
#[inline]
pub(crate) fn serialize_members<K: Serialize, V: Serialize, S: Serializer>(
    members: impl ExactSizeIterator<Item = (K, V)>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    if is_ours::<S::Error>() {
        return serializer.collect_map(members);
    }
    let mut map = serializer.serialize_map(Some(members.len()))?;
    for (key, value) in members {
        map.serialize_entry(&key, &value)?;
    }
    map.end()
}
