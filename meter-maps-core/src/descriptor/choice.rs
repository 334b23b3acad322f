//! Facts that depend on a setting.

use super::Setting;
use crate::{Context, Fault};

/// A fact that is fixed, or that a setting with labels chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum By<T: 'static> {
    /// The same for every meter.
    Fixed(T),
    /// The setting, and for each case the codes of the labels that choose it.
    Setting(&'static Setting, &'static [(&'static [i64], T)]),
}

impl<T: Copy> By<T> {
    /// The fact for this meter.
    #[inline(always)]
    pub fn get(&self, context: Context<'_>) -> Result<T, Fault> {
        match *self {
            Self::Fixed(fact) => Ok(fact),
            Self::Setting(setting, cases) => {
                let code = context.code(setting)?;
                let mut chosen = None;
                for &(codes, fact) in cases {
                    if includes(codes, code) {
                        chosen = Some(fact);
                    }
                }
                chosen.ok_or(Fault::BadSetting(setting.name))
            }
        }
    }

    /// Every fact that it could be.
    pub fn cases(&self) -> impl Iterator<Item = T> + use<T> {
        let (fixed, cases) = match *self {
            Self::Fixed(fact) => (Some(fact), &[][..]),
            Self::Setting(_, cases) => (None, cases),
        };
        fixed.into_iter().chain(cases.iter().map(|&(_, fact)| fact))
    }

    /// Answers a question about the fact. The setting is needed only if it changes the answer.
    #[inline(always)]
    #[doc(hidden)]
    pub fn ask<R: PartialEq>(
        &self,
        context: Context<'_>,
        question: impl Fn(T) -> R,
    ) -> Result<R, Fault> {
        match self.agreed(&question) {
            Some(answer) => Ok(answer),
            None => Ok(question(self.get(context)?)),
        }
    }

    /// The answer that all cases give, if they give the same.
    #[inline(always)]
    #[doc(hidden)]
    pub fn agreed<R: PartialEq>(&self, question: impl Fn(T) -> R) -> Option<R> {
        let cases = match *self {
            Self::Fixed(fact) => return Some(question(fact)),
            Self::Setting(_, cases) => cases,
        };
        let (&(_, first), others) = cases.split_first()?;
        let answer = question(first);
        for &(_, fact) in others {
            if question(fact) != answer {
                return None;
            }
        }
        Some(answer)
    }
}

/// As `contains`, but without a branch: for a constant list it folds into a few instructions,
/// which the compiler then shares among the points that have the same list.
#[inline(always)]
pub(crate) fn includes<T: Copy + PartialEq>(list: &[T], wanted: T) -> bool {
    let mut found = false;
    for &item in list {
        found |= item == wanted;
    }
    found
}
