//! What every generated module would otherwise spell out again.

/// The point of a shape in the module's `layout`.
#[doc(hidden)]
#[macro_export]
macro_rules! point {
    ($shape:ident, $address:literal, $name:literal, $description:literal) => {
        $crate::Point {
            __descriptor: &$crate::descriptor::Descriptor::new(
                $address,
                $name,
                $description,
                layout::$shape,
            ),
            __types: ::core::marker::PhantomData,
        }
    };
}

/// The series of some numbers and their points.
#[doc(hidden)]
#[macro_export]
macro_rules! series {
    ($($number:literal = $point:ident),*) => {
        $crate::Series::new(&[$(($number, $point)),*])
    };
}

/// The descriptors of some points.
#[doc(hidden)]
#[macro_export]
macro_rules! descriptors {
    ($($point:ident),*) => {
        &[$($point.__descriptor),*]
    };
}

/// For a struct around an array of settings, with the function `new`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_settings {
    ($name:ident, $profile:path, $map:ident) => {
        impl $crate::Device for $name {
            const PROFILE: &'static $crate::descriptor::Profile = $profile;

            fn map() -> &'static $crate::descriptor::Map {
                &$map
            }

            #[inline]
            fn values(&self) -> &[::core::option::Option<$crate::Decimal>] {
                &self.0
            }

            #[inline]
            fn values_mut(&mut self) -> &mut [::core::option::Option<$crate::Decimal>] {
                &mut self.0
            }
        }

        impl ::core::default::Default for $name {
            fn default() -> Self {
                Self::new()
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let mut fields = f.debug_struct("Settings");
                for (setting, value) in $profile.settings.iter().zip(self.0) {
                    if let ::core::option::Option::Some(value) = value {
                        fields.field(setting.name, &format_args!("{}", setting.show(value)));
                    }
                }
                fields.finish()
            }
        }
    };
}

/// For an enum with the methods `from_code` and `code`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_enum {
    ($name:ident, $labels:path) => {
        $crate::impl_serde!(enum $name, $labels);

        #[diagnostic::do_not_recommend]
        impl $crate::Holds<$name> for $name {}

        impl $crate::Decode for $name {
            #[inline]
            fn decode(datum: $crate::Datum<'_>) -> ::core::result::Result<Self, $crate::Fault> {
                datum.code().map(Self::from_code)
            }
        }

        impl $crate::Encode for $name {
            fn encode(
                &self,
                slot: $crate::Slot<'_, '_>,
            ) -> ::core::result::Result<(), $crate::Fault> {
                slot.code(self.code())
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                let label = $crate::descriptor::Label::name_of($labels, self.code());
                ::core::fmt::Display::fmt(&$crate::Value::Enum(self.code(), label), f)
            }
        }
    };
}

/// For a struct around a `u64`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_flags {
    ($name:ident, $labels:path) => {
        impl $name {
            /// No bit set.
            pub const fn empty() -> Self {
                Self(0)
            }

            /// The flags of a whole word. Bits without a name are kept.
            pub const fn from_bits(bits: u64) -> Self {
                Self(bits)
            }

            /// The whole word.
            pub const fn bits(self) -> u64 {
                self.0
            }

            /// Whether every bit of `other` is set.
            pub const fn contains(self, other: Self) -> bool {
                self.0 & other.0 == other.0
            }
        }

        impl ::core::ops::BitOr for $name {
            type Output = Self;

            fn bitor(self, other: Self) -> Self {
                Self(self.0 | other.0)
            }
        }

        $crate::impl_serde!(flags $name, $labels);

        #[diagnostic::do_not_recommend]
        impl $crate::Holds<$name> for $name {}

        impl $crate::Decode for $name {
            #[inline]
            fn decode(datum: $crate::Datum<'_>) -> ::core::result::Result<Self, $crate::Fault> {
                datum.word().map(Self)
            }
        }

        impl $crate::Encode for $name {
            fn encode(
                &self,
                slot: $crate::Slot<'_, '_>,
            ) -> ::core::result::Result<(), $crate::Fault> {
                slot.flags(self.0)
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(&$crate::Flags::new(self.0, $labels), f)
            }
        }

        impl ::core::fmt::Debug for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// For a struct with these fields, in wire order.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_record {
    ($name:ident, $($field:ident),+ $(,)?) => {
        $crate::impl_serde!(record $name, $($field),+);

        #[diagnostic::do_not_recommend]
        impl $crate::Holds<$name> for $name {}

        impl $crate::Decode for $name {
            fn decode(datum: $crate::Datum<'_>) -> ::core::result::Result<Self, $crate::Fault> {
                let mut parts = datum.parts()?;
                ::core::result::Result::Ok(Self { $($field: parts.decode_next()?),+ })
            }
        }

        impl $crate::Encode for $name {
            fn encode(&self, slot: $crate::Slot<'_, '_>) -> ::core::result::Result<(), $crate::Fault> {
                let mut parts = slot.parts()?;
                $(parts.put(&self.$field)?;)+
                parts.finish()
            }
        }
    };
}
