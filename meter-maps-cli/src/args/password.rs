//! A meter's password, which never comes from the command line: other users can see that.

use std::env;

use meter_maps::descriptor::Profile;
use meter_maps::{Context, Literal, Write};

use crate::failure::{Failure, Result};
use crate::refusal;

const VARIABLE: &str = "METER_MAPS_PASSWORD";
pub const HOW_TO_GIVE_PASSWORD: &str =
    "put the password in METER_MAPS_PASSWORD, or add `--ask-password`";

#[derive(clap::Args)]
pub struct PasswordArgs {
    /// Ask for the meter's password at the terminal, instead of taking METER_MAPS_PASSWORD
    #[arg(long)]
    ask_password: bool,
}

/// A password that its point can hold.
pub struct Password {
    text: String,
    pub write: Write,
}

impl PasswordArgs {
    /// The password, if one is given and the map has a point for it.
    pub fn get(&self, profile: &Profile, context: Context<'_>) -> Result<Option<Password>> {
        let Some(point) = profile.password else {
            let needless = Failure::Usage(format!("`{}` has no password", profile.name));
            return if self.ask_password { Err(needless) } else { Ok(None) };
        };
        let text = if self.ask_password {
            let asked = rpassword::prompt_password("Password: ");
            asked.map_err(|error| format!("cannot ask for the password: {error}"))?
        } else {
            env::var_os(VARIABLE).unwrap_or_default().to_string_lossy().into()
        };
        if text.is_empty() {
            return Ok(None);
        }
        let write = Write::new(profile, point, &Literal(&text), context)
            .map_err(|error| refusal::of_point(profile, point, "", error.fault, context))?;
        Ok(Some(Password { text, write }))
    }
}

impl Password {
    pub fn text(&self) -> &str {
        &self.text
    }
}
