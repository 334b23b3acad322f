//! The built-in types, and which of them each space can hold.

use meter_maps_core::Space;
use meter_maps_core::descriptor::Storage;

use super::{Role, Site};
use crate::resolve::Resolver;
use crate::resolve::props::Props;

/// Other spellings that manuals use, for "did you mean".
const SPELLINGS: [(&str, &str); 12] = [
    ("uint", "u"),
    ("unsigned", "u"),
    ("int", "i"),
    ("signed", "i"),
    ("float64", "f64"),
    ("float32", "f32"),
    ("float", "f32"),
    ("double", "f64"),
    ("string", "text"),
    ("ascii", "text"),
    ("boolean", "bool"),
    ("bit", "bool"),
];

fn built_in() -> impl Iterator<Item = Storage> {
    Storage::ALL.iter().copied().filter(|&storage| storage != Storage::Parts)
}

pub fn is_built_in(name: &str) -> bool {
    name == "reserved" || built_in().any(|storage| storage.name() == name)
}

impl Site<'_> {
    fn holds(&self, storage: Storage) -> bool {
        use Storage::{Bool, F32, F64, I16, I32, Text, U16, U32};
        match (self.role, self.space) {
            (Role::Bits(parent, _), _) => {
                storage == Bool || storage == parent || (storage.bytes() > 0 && !storage.is_float())
            }
            (_, space) if space.holds_bits() => storage == Bool,
            _ if self.is_spelled() => storage.bytes() == 0,
            _ if self.is_registers() => !storage.is_spelled(),
            (_, Space::Counter | Space::FrozenCounter) => matches!(storage, U16 | I16 | U32 | I32),
            (_, Space::Float) => storage == F32,
            (_, Space::AnalogOutput) => matches!(storage, Bool | U16 | I16 | U32 | I32 | F32 | F64),
            _ => matches!(storage, Bool | U16 | I16 | U32 | I32 | F32 | F64 | Text),
        }
    }
}

impl Resolver<'_> {
    pub(super) fn storage(&mut self, props: &Props, site: &Site<'_>) -> Option<Storage> {
        let node = match (props.get("type"), site.role) {
            (Some(node), _) => node,
            (None, Role::Bits(parent, _)) => {
                return Some(if parent.is_spelled() { parent } else { Storage::U64 });
            }
            (None, _) if site.space.holds_bits() => return Some(Storage::Bool),
            (None, _) => {
                return site.row.missing(
                    "type",
                    if site.is_spelled() { "decimal" } else { "u16" },
                    self.problems,
                );
            }
        };
        let name = self.problems.text(node)?;
        let fitting = || {
            built_in()
                .filter(|&storage| site.holds(storage))
                .map(|storage| -> &str { storage.name() })
        };
        match built_in().find(|storage| storage.name() == name) {
            Some(storage) if site.holds(storage) => Some(storage),
            // Only a cycle, which is reported, leaves a named type unexpanded.
            None if self.types.contains_key(name) => self.problems.inherit(),
            None if name != "reserved" => {
                let lower = name.to_ascii_lowercase();
                let respelled = SPELLINGS.iter().find_map(|(theirs, ours)| {
                    Some(format!("{ours}{}", lower.strip_prefix(theirs)?.trim()))
                });
                match respelled.filter(|respelled| is_built_in(respelled)) {
                    Some(ours) => self.problems.fail(
                        node.span,
                        format!("unknown type `{name}`"),
                        format!("did you mean `{ours}`?"),
                    ),
                    None => self.problems.unknown(
                        node.span,
                        "type",
                        name,
                        self.types.keys().map(String::as_str).chain(fitting()),
                    ),
                }
            }
            _ => {
                let hint = format!("it takes {}", fitting().collect::<Vec<_>>().join(", "));
                self.problems.fail(
                    node.span,
                    format!("`{name}` is not a type for this place in the {} space", site.space),
                    hint,
                )
            }
        }
    }
}
