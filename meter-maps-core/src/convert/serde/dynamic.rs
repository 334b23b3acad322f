//! Serializing run-time values, in the same forms as typed ones, and errors.

use serde::ser::{SerializeMap, SerializeSeq, SerializeStruct};
use serde::{Serialize, Serializer};

use crate::{Error, Fault, Flags, Value};

struct Shown<T>(T);

impl<T: core::fmt::Display> Serialize for Shown<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

/// A field or an item: its value, or `{"error": ...}`.
struct PartOf<'a>(Result<Value<'a>, Fault>);

impl Serialize for PartOf<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self.0 {
            Ok(value) => value.serialize(serializer),
            Err(fault) => serializer.collect_map([("error", fault)]),
        }
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match *self {
            Self::Number(number, Some(unit)) => {
                serializer.collect_str(&format_args!("{number} {unit}"))
            }
            Self::Bool(bit) => serializer.serialize_bool(bit),
            Self::Flags(flags) => flags.serialize(serializer),
            Self::Record(mut parts) => {
                let mut map = serializer.serialize_map(Some(parts.count()))?;
                parts.try_for_each(|(name, part)| map.serialize_entry(name, &PartOf(part)))?;
                map.end()
            }
            Self::List(mut parts) => {
                let mut list = serializer.serialize_seq(Some(parts.count()))?;
                parts.try_for_each(|(_, part)| list.serialize_element(&PartOf(part)))?;
                list.end()
            }
            _ => serializer.collect_str(self),
        }
    }
}

impl Serialize for Flags {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.bits().count_ones() as usize))?;
        self.names().try_for_each(|name| list.serialize_element(&Shown(name)))?;
        list.end()
    }
}

impl Serialize for Fault {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl Serialize for Error {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_struct("Error", 2)?;
        fields.serialize_field("name", self.name)?;
        fields.serialize_field("fault", &self.fault)?;
        fields.end()
    }
}
