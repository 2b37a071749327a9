//! Comparing a [`Value`] with a Rust string, number or bool.

use super::{Number, Value};
use alloc::string::String;

macro_rules! both_ways {
    ($($type:ty),* => |$value:ident, $plain:ident| $equal:expr) => {$(
        impl PartialEq<$type> for Value {
            #[inline]
            fn eq(&self, $plain: &$type) -> bool {
                let $value = self;
                $equal
            }
        }

        impl PartialEq<Value> for $type {
            #[inline]
            fn eq(&self, value: &Value) -> bool {
                *value == *self
            }
        }
    )*};
}

both_ways!(str, &str, String => |value, plain| value.as_str().is_some_and(|text| text.as_bytes() == plain.as_bytes()));
both_ways!(bool => |value, plain| value.as_bool() == Some(*plain));
both_ways!(i8, i16, i32, i64, isize => |value, plain| value.as_i64().map(i128::from) == Some(*plain as i128));
both_ways!(u8, u16, u32, u64, usize => |value, plain| value.as_u64().map(u128::from) == Some(*plain as u128));
both_ways!(f32 => |value, plain| value.as_number().and_then(Number::as_f32) == Some(*plain));
both_ways!(f64 => |value, plain| value.as_f64() == Some(*plain));

macro_rules! through_references {
    ($($type:ty)*) => {$(
        through_references!(&Value, $type);
        through_references!(&mut Value, $type);
    )*};
    ($reference:ty, $type:ty) => {
        impl PartialEq<$type> for $reference {
            #[inline]
            fn eq(&self, plain: &$type) -> bool {
                **self == *plain
            }
        }
    };
}

through_references!(bool i8 i16 i32 i64 isize u8 u16 u32 u64 usize f32 f64);
