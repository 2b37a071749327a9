//! JSON's grammar, with no serde in it: where bytes come from, reading tokens, printing, and bulk work.
