//! The settings that a value is decoded or encoded under.

use core::cell::Cell;

use crate::descriptor::{Expr, Setting, SettingSet};
use crate::{Decimal, Fault};

/// What is known about one installed meter: a value or `None` for each setting, by index.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context<'a> {
    values: &'a [Option<Decimal>],
    defaults_used: Option<&'a Cell<SettingSet>>,
}

impl<'a> Context<'a> {
    /// Settings past the end of `values` count as not given. A label's code is an integer with no
    /// exponent, as [`Setting::parse`] and [`Setting::check`] give it.
    #[inline]
    pub const fn new(values: &'a [Option<Decimal>]) -> Self {
        Self { values, defaults_used: None }
    }

    /// Adds to `used` each setting whose default is relied on from now on.
    #[doc(hidden)]
    pub const fn noting_defaults(self, used: &'a Cell<SettingSet>) -> Self {
        Self { defaults_used: Some(used), ..self }
    }

    /// The setting's value, if it was given or read.
    #[inline(always)]
    pub fn given(self, setting: &Setting) -> Option<Decimal> {
        self.values.get(usize::from(setting.index)).copied().flatten()
    }

    /// The setting's value, or else its default.
    pub fn value(self, setting: &Setting) -> Result<Decimal, Fault> {
        match self.given(setting) {
            Some(value) => Ok(value),
            // A default that follows from other settings can leave its own range.
            None => setting
                .check(self.default_of(setting)?.value(self)?)
                .map_err(|_| Fault::BadSetting(setting.name)),
        }
    }

    /// The code of a setting with labels. Its default is a constant, which keeps the evaluator
    /// out of programs that have no formulas.
    #[inline(always)]
    pub(crate) fn code(self, setting: &Setting) -> Result<i64, Fault> {
        let code = match self.given(setting) {
            Some(code) => code,
            None => match self.default_of(setting)? {
                Expr::Number(code) => *code,
                _ => return Err(Fault::BadSetting(setting.name)),
            },
        };
        match (i64::try_from(code.mantissa()), code.exponent()) {
            (Ok(code), 0) => Ok(code),
            _ => Err(Fault::BadSetting(setting.name)),
        }
    }

    #[inline(always)]
    fn default_of(self, setting: &Setting) -> Result<&'static Expr, Fault> {
        let default = setting.default.ok_or(Fault::MissingSetting(setting.name))?;
        if let Some(used) = self.defaults_used {
            used.set(used.get() | SettingSet::of(setting));
        }
        Ok(default)
    }
}
