//! The macro `json!`.

/// Builds a [`Value`](crate::Value) from JSON written in the source.
///
/// A value may be any expression that is `Serialize`, and a key any that is `Into<String>`. Values
/// are borrowed, not moved. A trailing comma is allowed.
///
/// ```
/// let (key, sizes) = ("sizes", vec![1, 2]);
/// let value = usher_json::json!({
///     key: sizes,
///     "total": sizes.iter().sum::<u8>(),
///     "more": [null, {"a": -1.5}],
/// });
/// assert_eq!(value.to_string(), r#"{"sizes":[1,2],"total":3,"more":[null,{"a":-1.5}]}"#);
/// ```
///
/// # Panics
///
/// If [`to_value`](crate::to_value) fails for an expression, as it does for a map with list keys.
#[macro_export]
macro_rules! json {
    (null) => { $crate::Value::Null };
    (true) => { $crate::Value::Bool(true) };
    (false) => { $crate::Value::Bool(false) };
    ([]) => { $crate::Value::__EMPTY_ARRAY };
    ({}) => { $crate::Value::Object($crate::Map::new()) };
    ([ $($elements:tt)+ ]) => {
        $crate::Value::Array(::core::convert::From::from($crate::__json_elements!([] $($elements)+)))
    };
    ({ $($members:tt)+ }) => {
        $crate::Value::Object({
            // A key is converted by a method call, which reborrows a `&mut str`.
            #[allow(unused_imports)]
            use ::core::convert::Into as _;
            let mut object = $crate::Map::new();
            $crate::__json_members!(object $($members)+);
            object
        })
    };
    ($value:expr) => { $crate::to_value(&$value).unwrap() };
}

/// Expands to an array of `Value`s. The brackets hold the elements that have been parsed so far.
///
/// An element of one token tree may be JSON; a longer one is an expression. If all remaining
/// elements are single trees, they are taken in one step, so that a long array does not reach the
/// recursion limit.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_elements {
    ([$($found:tt)*] $($element:tt),* $(,)?) => {
        [$($crate::json!($found),)* $($crate::json!($element),)*]
    };
    ([$($found:tt)*] $element:tt, $($rest:tt)*) => {
        $crate::__json_elements!([$($found)* $element] $($rest)*)
    };
    ([$($found:tt)*] $element:expr $(, $($rest:tt)*)?) => {
        $crate::__json_elements!([$($found)* $element] $($($rest)*)?)
    };
}

/// Inserts members into `$object`, in the manner of `__json_elements`. A key of several token trees
/// is first wrapped in parentheses.
#[doc(hidden)]
#[macro_export]
macro_rules! __json_members {
    ($object:ident $($key:tt : $value:tt),* $(,)?) => {
        $(let _ = $object.insert(($key).into(), $crate::json!($value));)*
    };
    ($object:ident $key:tt : $value:tt, $($rest:tt)*) => {
        let _ = $object.insert(($key).into(), $crate::json!($value));
        $crate::__json_members!($object $($rest)*);
    };
    ($object:ident $key:tt : $value:expr $(, $($rest:tt)*)?) => {
        let _ = $object.insert(($key).into(), $crate::json!($value));
        $crate::__json_members!($object $($($rest)*)?);
    };
    ($object:ident $first:tt $($rest:tt)*) => {
        $crate::__json_members!(@key $object [$first] $($rest)*);
    };
    (@key $object:ident [$($key:tt)+] $(:)? $(, $($rest:tt)*)?) => {
        ::core::compile_error!(::core::concat!(
            "expected `:` and a value after the key `", ::core::stringify!($($key)+), "`"
        ));
    };
    (@key $object:ident [$($key:tt)+] : $($rest:tt)+) => {
        $crate::__json_members!($object ($($key)+) : $($rest)+);
    };
    (@key $object:ident [$($key:tt)+] $next:tt $($rest:tt)*) => {
        $crate::__json_members!(@key $object [$($key)+ $next] $($rest)*);
    };
}

impl crate::Value {
    /// The expansion of `json!([])`, which then works in a constant, and in a crate that has no
    /// `Vec` in scope.
    #[doc(hidden)]
    pub const __EMPTY_ARRAY: Self = Self::Array(alloc::vec::Vec::new());
}
