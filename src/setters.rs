//! The builder methods of the option types.

/// For each `name: Type`, a `const` method that sets the field of that name, within `group` if given.
macro_rules! setters {
    ($group:ident; $($(#[$doc:meta])* $name:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        pub const fn $name(mut self, $name: $type) -> Self {
            self.$group.$name = $name;
            self
        }
    )*};
    ($($(#[$doc:meta])* $name:ident: $type:ty;)*) => {$(
        $(#[$doc])*
        pub const fn $name(mut self, $name: $type) -> Self {
            self.$name = $name;
            self
        }
    )*};
}
