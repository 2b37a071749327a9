//! serde_json's hidden macros. Other crates, Rocket among them, build their own `json!` on these.

#[doc(hidden)]
#[macro_export]
macro_rules! json_internal {
    (@array [$($found:expr),* $(,)?] $($rest:tt)*) => {{
        #[allow(unused_mut)]
        let mut array = $crate::__private::vec![$($found),*];
        if let $crate::Value::Array(rest) = $crate::json!([$($rest)*]) {
            ::core::iter::Extend::extend(&mut array, rest);
        }
        array
    }};
    (@object $object:ident () ($($members:tt)*) $copy:tt) => {
        $crate::__json_members!($object $($members)*);
    };
    ($($json:tt)+) => {
        $crate::json!($($json)+)
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! json_internal_vec {
    ($($elements:tt)*) => {
        $crate::__private::vec![$($elements)*]
    };
}

/// Rejects any token, so that the compiler's error points at it.
#[doc(hidden)]
#[macro_export]
macro_rules! json_unexpected {
    () => {};
}

/// Rejects input that does not start with an expression and a comma.
#[doc(hidden)]
#[macro_export]
macro_rules! json_expect_expr_comma {
    ($first:expr, $($rest:tt)*) => {};
}
