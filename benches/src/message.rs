//! A 200-byte message, where the cost of setting up is most of the work.

use serde::{Deserialize, Serialize};

pub const TEXT: &[u8; 200] = br#"{"id":7310442981,"method":"order.update","account":"acct_4f9c2e71b8","symbol":"EUR-USD","price":1.08425,"quantity":2500,"filled":false,"venue":null,"window":[1760000000,1760000450],"note":"desk 12-b"}"#;

/// `S` is `String` to own the strings, or `&str` to borrow them.
#[derive(Serialize, Deserialize, PartialEq, Debug)]
pub struct Message<S> {
    id: u64,
    method: S,
    account: S,
    symbol: S,
    price: f64,
    quantity: u32,
    filled: bool,
    venue: Option<S>,
    window: [u64; 2],
    note: S,
}
