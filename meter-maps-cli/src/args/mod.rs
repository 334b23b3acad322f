//! The arguments that several commands take.

mod link;
mod map;
mod password;
mod plan;
mod points;
mod settings;

use std::str::FromStr;

pub use link::{LinkArgs, MasterArgs, Place, duration, only_for};
pub use map::{MapArgs, load};
pub use password::{HOW_TO_GIVE_PASSWORD, Password, PasswordArgs};
pub use plan::PlanArgs;
pub use points::{find_point, select_points};
pub use settings::{Settings, how_to_give, setting_hint};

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
