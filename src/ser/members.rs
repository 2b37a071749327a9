//! Writing the members of one of our object types, such as `Map`.

use crate::markers::is_ours;
use serde::ser::{Serialize, SerializeMap, Serializer};

/// Serializes `members` as a map.
///
/// Some serializers treat `collect_map` as a map with arbitrary keys, and single entries as an
/// object with fixed keys. Other formats therefore get single entries, as they do from serde_json.
/// Ours get `collect_map`, which lets truncation skip members without visiting them.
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
