//! YAML as a tree with positions, and the keys that each of its mappings may have.

#[cfg_attr(not(feature = "schema"), allow(dead_code, reason = "only the schema reads all"))]
pub(crate) mod keys;
mod node;
mod read;
mod yaml;

pub(crate) use node::{Kind, Node};
pub(crate) use read::Table;
pub(crate) use yaml::parse;
