//! The two shapes that most of this crate's plain data takes.

/// An enum whose variants have the names that specs and the command line use.
macro_rules! named_enum {
    ($(#[$meta:meta])* pub enum $name:ident {
        $($(#[$doc:meta])* $variant:ident = $text:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $name {
            /// Every variant.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name in specs and on the command line.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }

            /// The variant with this name.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|variant| variant.name() == name)
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

/// A struct that generated code builds in a constant. `new` takes the required fields, and each
/// optional one has a builder, so a field added later breaks no generated file.
macro_rules! descriptor {
    ($(#[$meta:meta])* pub struct $name:ident {
        $($(#[$doc:meta])* $field:ident: $type:ty,)*
    } optional {
        $($(#[$odoc:meta])* $ofield:ident / $with:ident: $otype:ty = $default:expr,)*
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
            $($(#[$odoc])* pub $ofield: $otype,)*
        }

        #[doc(hidden)]
        #[allow(clippy::new_without_default)]
        impl $name {
            pub const fn new($($field: $type),*) -> Self {
                Self { $($field,)* $($ofield: $default,)* }
            }

            $(pub const fn $with(mut self, value: $otype) -> Self {
                self.$ofield = value;
                self
            })*
        }
    };
}
