//! The arguments that several commands take.

mod map;
mod points;
mod settings;

use std::str::FromStr;

pub use map::{MapArgs, load};
pub use points::find_point;
#[allow(unused_imports)]
pub use points::select_points;
pub use settings::{Settings, how_to_give};

/// `NAME=VALUE`.
#[derive(Clone)]
pub struct Assignment {
    pub name: String,
    pub value: String,
}

impl FromStr for Assignment {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let (name, value) = text.split_once('=').ok_or("expected a name, `=` and a value")?;
        Ok(Self { name: name.trim().into(), value: value.into() })
    }
}
