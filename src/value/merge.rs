//! Applying a merge patch to a tree.

use super::{Map, Value};

impl Value {
    /// Applies a merge patch (RFC 7396): objects are merged member by member, a null removes a
    /// member, and any other value replaces the old one. Members keep their order.
    ///
    /// ```
    /// use usher_json::json;
    ///
    /// let mut user = json!({"name": "Ada", "address": {"city": "London", "zip": "W1"}});
    /// user.merge(&json!({"address": {"zip": null}, "tags": ["a"]}));
    /// assert_eq!(user, json!({"name": "Ada", "address": {"city": "London"}, "tags": ["a"]}));
    /// ```
    pub fn merge(&mut self, patch: &Value) {
        match (self, patch) {
            (Self::Object(members), Self::Object(patch)) => merge_members(members, patch),
            (this, Self::Object(patch)) => {
                let mut members = Map::new();
                merge_members(&mut members, patch);
                *this = Self::Object(members);
            }
            (this, _) => *this = patch.clone(),
        }
    }
}

fn merge_members(members: &mut Map, patch: &Map) {
    let mut removes = false;
    for (key, value) in patch {
        match members.get_mut(key) {
            found if value.is_null() => removes |= found.is_some(),
            Some(member) => member.merge(value),
            None => members.entry(key).or_insert(Value::Null).merge(value),
        }
    }
    // Remove all members in one pass, because each single removal would shift the members after it.
    if removes {
        members.retain(|key, _| !patch.get(key).is_some_and(Value::is_null));
    }
}
