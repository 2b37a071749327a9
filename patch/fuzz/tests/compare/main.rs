//! The patch beside serde_json. The tests in `both` run on each, so they show what serde_json does.

#![allow(clippy::duplicate_mod)]

mod differences;
mod generated;

#[path = "."]
mod on_patch {
    use patched as json;
    mod both;
}

#[path = "."]
mod on_original {
    use original as json;
    mod both;
}
