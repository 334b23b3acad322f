//! Which settings a point depends on.

use core::ops::{BitAnd, BitOr, BitOrAssign};

use super::{Access, By, Descriptor, Expr, Meaning, Narrow, Setting, Type};
use crate::{Context, Object, Payload};

/// Some of a map's settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SettingSet(u64);

impl SettingSet {
    /// No settings.
    pub const EMPTY: Self = Self(0);

    /// This setting alone.
    #[inline]
    pub const fn of(setting: &Setting) -> Self {
        Self(1 << (setting.index as usize % Setting::MOST))
    }

    /// Whether the setting is among these.
    #[inline]
    pub const fn contains(self, setting: &Setting) -> bool {
        self.0 & Self::of(setting).0 != 0
    }

    /// These, less any in `other`.
    #[inline]
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether there are none.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for SettingSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for SettingSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl BitOrAssign for SettingSet {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl Descriptor {
    /// The settings that reading it may need and that `context` was not given. A default counts
    /// as not given, since a live meter is asked first. `object` is the DNP3 object that carries it.
    #[doc(hidden)]
    pub fn needs_to_read(&self, context: Context<'_>, object: Option<Object>) -> SettingSet {
        let narrow = object.and_then(Object::layout).is_some_and(|l| l.payload == Payload::Int16);
        let wraps = self.shape.space.is_counter();
        Walk { context, writing: false, narrow, wraps }.point(self, Access::reads)
    }

    /// The settings that writing it may need and that `context` was not given.
    #[doc(hidden)]
    pub fn needs_to_write(&self, context: Context<'_>) -> SettingSet {
        Walk { context, writing: true, narrow: false, wraps: false }.point(self, Access::writes)
    }
}

#[derive(Clone, Copy)]
struct Walk<'a> {
    context: Context<'a>,
    writing: bool,
    narrow: bool,
    /// A counter, whose last value says whether 16 bits hold all of it.
    wraps: bool,
}

impl Walk<'_> {
    fn point(self, point: &Descriptor, allows: fn(Access) -> bool) -> SettingSet {
        let (access, ty) = (point.shape.access, point.shape.ty);
        let of_type = |access| if allows(access) { self.ty(ty) } else { SettingSet::EMPTY };
        match access.agreed(allows) {
            Some(true) => self.ty(ty),
            _ => self.choice(access, of_type),
        }
    }

    fn setting(self, setting: &Setting) -> SettingSet {
        match self.context.given(setting) {
            Some(_) => SettingSet::EMPTY,
            None => SettingSet::of(setting) | self.optional(setting.default),
        }
    }

    fn choice<T: Copy>(self, choice: By<T>, walk: impl Fn(T) -> SettingSet) -> SettingSet {
        match choice {
            By::Setting(setting, _) if self.context.given(setting).is_none() => {
                choice.cases().map(walk).fold(self.setting(setting), BitOr::bitor)
            }
            _ => choice.get(self.context).map_or(SettingSet::EMPTY, walk),
        }
    }

    fn optional(self, expr: Option<&Expr>) -> SettingSet {
        expr.map_or(SettingSet::EMPTY, |expr| self.expr(expr))
    }

    fn expr(self, expr: &Expr) -> SettingSet {
        match *expr {
            Expr::Number(_) => SettingSet::EMPTY,
            Expr::Setting(setting) => self.setting(setting),
            Expr::Named(_, formula) => self.expr(formula),
            Expr::Choice(cases) => self.choice(cases, |case| self.expr(case)),
            Expr::Apply(_, operands) => {
                operands.iter().fold(SettingSet::EMPTY, |all, operand| all | self.expr(operand))
            }
        }
    }

    fn ty(self, ty: &Type) -> SettingSet {
        let nothing = SettingSet::EMPTY;
        let limits = || self.optional(ty.min) | self.optional(ty.max);
        let mut needs = match ty.meaning {
            Meaning::Choice(cases) => self.choice(cases, |case| self.ty(case)),
            Meaning::List(item, ..) => self.ty(item),
            Meaning::Record(fields) => fields.iter().fold(nothing, |all, f| all | self.ty(f.ty)),
            _ if self.narrow => self.choice(ty.narrow, |narrow| match narrow {
                Narrow::Same if self.wraps => {
                    self.optional(ty.scale) | self.optional(ty.rollover.or(ty.max))
                }
                Narrow::Same => self.optional(ty.scale),
                Narrow::Span => limits(),
                Narrow::Times(factor) => self.expr(factor) | self.optional(ty.scale),
            }),
            _ => self.optional(ty.scale),
        };
        if !self.writing || ty.write_order.is_none() {
            needs |= self.choice(ty.order, |_| nothing);
        }
        if self.writing {
            needs |= limits() | self.choice(ty.allowed, |_| nothing);
        }
        needs
    }
}
