//! `--set KEY=VALUE`.

use meter_maps::descriptor::{Profile, Setting, SettingSet};
use meter_maps::{Context, Decimal, Fault};
use meter_maps_codegen::input::suggest;

use super::Assignment;
use crate::failure::{self, Failure, Result};
use crate::output::message;
use crate::refusal;

/// What is known about one installed meter.
#[derive(Clone)]
pub struct Settings {
    profile: &'static Profile,
    values: Vec<Option<Decimal>>,
}

impl Settings {
    pub(super) fn parse(profile: &'static Profile, given: &[Assignment]) -> Result<Self> {
        let mut settings = Self { profile, values: vec![None; profile.settings.len()] };
        failure::all(given.iter().map(|assignment| settings.assign(assignment)))?;
        Ok(settings)
    }

    pub fn of(profile: &'static Profile, known: Context<'_>) -> Self {
        Self {
            profile,
            values: profile.settings.iter().map(|setting| known.given(setting)).collect(),
        }
    }

    fn assign(&mut self, Assignment { name, value }: &Assignment) -> Result {
        let setting = self.profile.setting(&name.to_ascii_lowercase()).ok_or_else(|| {
            let known = self.profile.settings.iter().map(|setting| setting.name);
            Failure::new(format!("`{}` has no setting `{name}`", self.profile.name))
                .hint(suggest::hint(name, known))
        })?;
        let parsed = setting
            .parse(value)
            .map_err(|error| refusal::of_setting(setting, value, error.fault))?;
        if self.context().given(setting).is_some_and(|earlier| earlier != parsed) {
            return Err(Failure::new(format!("`--set {name}` is given two different values")));
        }
        self.put(setting, Some(parsed));
        Ok(())
    }

    pub fn put(&mut self, setting: &Setting, value: Option<Decimal>) {
        self.values[usize::from(setting.index)] = value;
    }

    pub fn context(&self) -> Context<'_> {
        Context::new(&self.values)
    }

    /// Names on stderr each default that a value rests on.
    pub fn note_defaults(&self, used: SettingSet) {
        for setting in self.profile.settings.iter().filter(|setting| used.contains(setting)) {
            let name = setting.name;
            let assumed = match self.context().value(setting) {
                Ok(value) => format!("{name}={}", setting.show(value)),
                Err(_) => format!("of {name}"),
            };
            message::note(format!("assuming the default {assumed}; `--set {name}=...` changes it"));
        }
    }
}

/// A hint for a setting that is missing.
pub fn how_to_give(profile: &Profile, name: &str) -> String {
    let takes = profile.setting(name).map(refusal::setting_takes).unwrap_or_default();
    format!("give it as `--set {name}=VALUE`; it takes {takes}")
}

/// The same hint, for a fault that giving a setting would mend.
pub fn setting_hint(profile: &Profile, fault: Fault) -> Option<String> {
    match fault {
        Fault::MissingSetting(name) | Fault::BadSetting(name) | Fault::UnreadSetting(name) => {
            Some(how_to_give(profile, name))
        }
        _ => None,
    }
}
