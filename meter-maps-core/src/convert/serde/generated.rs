//! Serde for generated types: an enum is its label, flags are a list of names, a record is a struct.

use core::fmt;

use serde::Deserializer;
use serde::de::{DeserializeSeed, SeqAccess, Visitor};

use super::from_text;
use crate::descriptor::Label;

/// Reads a label, or `unknown(7)`, as its code.
pub fn label_code<'de, D: Deserializer<'de>>(
    deserializer: D,
    labels: &'static [Label],
) -> Result<i64, D::Error> {
    from_text(deserializer, "one of the point's labels", |text| {
        let unknown = || text.strip_prefix("unknown(")?.strip_suffix(')')?.parse().ok();
        Label::code_of(labels, text).or_else(unknown)
    })
}

/// Reads a list of names, or of `bit15`, as a word.
pub fn flag_bits<'de, D: Deserializer<'de>>(
    deserializer: D,
    labels: &'static [Label],
) -> Result<u64, D::Error> {
    deserializer.deserialize_seq(FlagNames(labels))
}

#[derive(Clone, Copy)]
struct FlagNames(&'static [Label]);

impl<'de> Visitor<'de> for FlagNames {
    type Value = u64;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list of flags")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut names: A) -> Result<u64, A::Error> {
        let mut word = 0;
        while let Some(bit) = names.next_element_seed(self)? {
            word |= bit;
        }
        Ok(word)
    }
}

impl<'de> DeserializeSeed<'de> for FlagNames {
    type Value = u64;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<u64, D::Error> {
        from_text(deserializer, "one of the point's flags", |text| {
            let unnamed = || text.strip_prefix("bit")?.parse().ok();
            1_u64.checked_shl(Label::code_of(self.0, text).or_else(unnamed)?.try_into().ok()?)
        })
    }
}

/// Reads the name of one of these fields.
#[derive(Debug)]
pub struct FieldName(pub &'static [&'static str]);

impl<'de> DeserializeSeed<'de> for FieldName {
    type Value = &'static str;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        let find = |text: &str| self.0.iter().copied().find(|&name| name == text);
        from_text(deserializer, "one of the record's fields", find)
    }
}

/// Called by `impl_enum`, `impl_flags` and `impl_record`.
#[doc(hidden)]
#[macro_export]
macro_rules! impl_serde {
    (enum $name:ident, $labels:path) => {
        $crate::impl_serde!(@both $name,
            |value, serializer| serializer.collect_str(value),
            |deserializer| $crate::__serde::label_code(deserializer, $labels).map(Self::from_code)
        );
    };
    (flags $name:ident, $labels:path) => {
        $crate::impl_serde!(@both $name,
            |value, serializer| {
                let flags = $crate::Flags::new(value.0, $labels);
                $crate::__serde::Serialize::serialize(&flags, serializer)
            },
            |deserializer| $crate::__serde::flag_bits(deserializer, $labels).map(Self)
        );
    };
    (record $name:ident, $($field:ident),+) => {
        const _: () = {
            use ::core::option::Option::{None, Some};
            use ::core::result::Result::Ok;
            use $crate::__serde::de::{self, Error as _};
            use $crate::__serde::ser::SerializeStruct as _;

            const __FIELDS: &[&str] = &[$(::core::stringify!($field)),+];

            struct __Visitor;

            impl<'de> de::Visitor<'de> for __Visitor {
                type Value = $name;

                fn expecting(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    f.write_str(::core::stringify!($name))
                }

                fn visit_seq<__A: de::SeqAccess<'de>>(
                    self,
                    mut items: __A,
                ) -> ::core::result::Result<$name, __A::Error> {
                    Ok($name {$(
                        $field: $crate::impl_serde!(@given items.next_element()?, $field),
                    )+})
                }

                fn visit_map<__A: de::MapAccess<'de>>(
                    self,
                    mut map: __A,
                ) -> ::core::result::Result<$name, __A::Error> {
                    $(let mut $field = None;)+
                    while let Some(key) = map.next_key_seed($crate::__serde::FieldName(__FIELDS))? {
                        $(if key == ::core::stringify!($field)
                            && $field.replace(map.next_value()?).is_some()
                        {
                            return ::core::result::Result::Err(__A::Error::duplicate_field(key));
                        })+
                    }
                    Ok($name { $($field: $crate::impl_serde!(@given $field, $field),)+ })
                }
            }

            $crate::impl_serde!(@both $name,
                |value, serializer| {
                    let name = ::core::stringify!($name);
                    let mut fields = serializer.serialize_struct(name, __FIELDS.len())?;
                    $(
                        let name = ::core::stringify!($field);
                        fields.serialize_field(name, &$crate::__serde::Serial(value.$field))?;
                    )+
                    fields.end()
                },
                |deserializer| {
                    deserializer.deserialize_struct(::core::stringify!($name), __FIELDS, __Visitor)
                }
            );
        };
    };
    (@given $value:expr, $field:ident) => {
        match $value {
            Some($crate::__serde::Serial(value)) => value,
            None => {
                let name = ::core::stringify!($field);
                return ::core::result::Result::Err(de::Error::missing_field(name));
            }
        }
    };
    (@both $name:ident, |$value:ident, $ser:ident| $put:expr, |$de:ident| $take:expr) => {
        impl $crate::__serde::Serialize for $name {
            fn serialize<__S: $crate::__serde::Serializer>(
                &self,
                $ser: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                let $value = self;
                $put
            }
        }

        impl<'de> $crate::__serde::Deserialize<'de> for $name {
            fn deserialize<__D: $crate::__serde::Deserializer<'de>>(
                $de: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $take
            }
        }

        $crate::impl_serde!(@part [] $name);
    };
    (@part [$($generics:tt)*] $name:ty) => {
        impl<$($generics)*> $crate::__serde::Part for $name {
            fn put<__S: $crate::__serde::Serializer>(
                &self,
                serializer: __S,
            ) -> ::core::result::Result<__S::Ok, __S::Error> {
                $crate::__serde::Serialize::serialize(self, serializer)
            }

            fn take<'de, __D: $crate::__serde::Deserializer<'de>>(
                deserializer: __D,
            ) -> ::core::result::Result<Self, __D::Error> {
                $crate::__serde::Deserialize::deserialize(deserializer)
            }
        }
    };
}
