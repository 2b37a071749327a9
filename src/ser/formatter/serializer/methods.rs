//! Lists of the methods of `serde::Serializer`, for serializers that implement many of them alike.

/// Invokes the macro `$then` with each numeric or boolean method, and the formatter's method for
/// it.
macro_rules! with_scalars {
    ($then:ident) => {
        $then! {
            serialize_bool(bool) => write_bool;
            serialize_i8(i8) => write_i8; serialize_u8(u8) => write_u8;
            serialize_i16(i16) => write_i16; serialize_u16(u16) => write_u16;
            serialize_i32(i32) => write_i32; serialize_u32(u32) => write_u32;
            serialize_i64(i64) => write_i64; serialize_u64(u64) => write_u64;
            serialize_i128(i128) => write_i128; serialize_u128(u128) => write_u128;
            serialize_f32(f32) => write_f32 if is_finite;
            serialize_f64(f64) => write_f64 if is_finite;
        }
    };
}

/// The associated types of a serializer that has one type for all its containers.
macro_rules! containers_are {
    ($type:ty) => {
        type Ok = ();
        type Error = $crate::Error;
        type SerializeSeq = $type;
        type SerializeTuple = $type;
        type SerializeTupleStruct = $type;
        type SerializeTupleVariant = $type;
        type SerializeMap = $type;
        type SerializeStruct = $type;
        type SerializeStructVariant = $type;
    };
}

/// Invokes the macro `$then` with the methods that write a scalar, and then those that open a
/// container. Methods that take a nested value are left out.
macro_rules! with_methods {
    ($then:ident) => {
        $then! {
            serialize_bool(value: bool) serialize_char(value: char)
            serialize_i8(value: i8) serialize_i16(value: i16) serialize_i32(value: i32)
            serialize_u8(value: u8) serialize_u16(value: u16) serialize_u32(value: u32)
            serialize_i64(value: i64) serialize_i128(value: i128) serialize_f32(value: f32)
            serialize_u64(value: u64) serialize_u128(value: u128) serialize_f64(value: f64)
            serialize_str(value: &str) serialize_bytes(value: &[u8])
            serialize_none() serialize_unit() serialize_unit_struct(name: &'static str)
            serialize_unit_variant(name: &'static str, index: u32, variant: &'static str);

            serialize_seq(length: Option<usize>) serialize_map(length: Option<usize>)
            serialize_tuple(length: usize)
            serialize_tuple_struct(name: &'static str, length: usize)
            serialize_struct(name: &'static str, length: usize)
            serialize_tuple_variant(name: &'static str, index: u32, variant: &'static str, length: usize)
            serialize_struct_variant(name: &'static str, index: u32, variant: &'static str, length: usize)
        }
    };
}

pub(crate) use {containers_are, with_methods, with_scalars};
