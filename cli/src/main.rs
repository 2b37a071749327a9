//! The program `usher`.

fn main() {}
