//! The list of sections, in the order in which they run.

use anyhow::Result;

use crate::bench::Bench;

pub struct Section {
    pub name: &'static str,
    pub input: Input,
    pub run: fn(&mut Bench) -> Result<()>,
}

#[derive(PartialEq)]
pub enum Input {
    /// The documents selected on the command line.
    Documents,
    /// An input of the section's own.
    Fixed,
}

macro_rules! sections {
    ($($name:ident: $input:ident,)*) => {
        $(mod $name;)*
        pub const SECTIONS: &[Section] =
            &[$(Section { name: stringify!($name), input: Input::$input, run: $name::run }),*];
    };
}

sections! {
    read: Documents,
    layouts: Fixed,
    enums: Fixed,
    write: Documents,
    pretty: Documents,
    options: Documents,
    value: Documents,
    convert: Documents,
    document: Documents,
    validate: Documents,
    reformat: Documents,
    skip: Documents,
    message: Fixed,
    small: Fixed,
    operations: Fixed,
    reader: Documents,
    streams: Documents,
    tokens: Documents,
    pointer: Documents,
    patch: Documents,
    published: Fixed,
    truncate: Fixed,
    mask: Documents,
    fields: Fixed,
    hjson: Documents,
    edit: Documents,
    config: Documents,
    cli: Fixed,
    allocations: Fixed,
    memory: Documents,
}
