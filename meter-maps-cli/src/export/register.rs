//! A point that is one number or one bit, with all that its settings choose settled.

use std::cell::Cell;

use meter_maps::descriptor::{
    By, Descriptor, Meaning, Order, Profile, SettingSet, Span, Storage, Type,
};
use meter_maps::{Context, Decimal, Fault};
use meter_maps_codegen::Spec;

/// Why a point is not exported.
pub enum Obstacle {
    /// These settings must be given first.
    Missing(Vec<&'static str>),
    /// It is left out.
    Because(String),
}

impl<T: Into<String>> From<T> for Obstacle {
    fn from(why: T) -> Self {
        Self::Because(why.into())
    }
}

pub struct Register {
    pub point: &'static Descriptor,
    /// A type with no choice at its top.
    pub ty: &'static Type,
    /// For one register, where only the bytes can be swapped, `ABCD` or `DCBA`.
    pub order: Order,
    pub scale: Decimal,
    /// The lowest address from which a read may run up to the point.
    pub readable_from: u32,
}

/// The part of its registers that holds a value.
pub enum Extent {
    Whole,
    LowByte,
    HighByte,
    Bit(u8),
}

impl Register {
    /// Adds to `used` the settings whose defaults it rests on.
    pub fn settle(
        spec: &Spec,
        point: &'static Descriptor,
        context: Context<'_>,
        used: &Cell<SettingSet>,
    ) -> Result<Self, Obstacle> {
        let map = spec.map();
        let is_stored = |other: &&Descriptor| std::ptr::eq(*other, point);
        match point.shape.ty.first_case().meaning {
            _ if point.shape.secret => return Err("a password".into()),
            _ if map.archives.iter().any(|archive| archive.points.iter().any(is_stored)) => {
                return Err("part of an archive, which polling cannot drain".into());
            }
            Meaning::Number | Meaning::Bool | Meaning::Enum(_) | Meaning::Flags(_) => {}
            Meaning::Text => return Err("text, whose padding would be kept".into()),
            Meaning::Time(_) => return Err("a date or time".into()),
            _ => return Err("a record or list".into()),
        }
        let obstacle = |fault| match fault {
            Fault::MissingSetting(first) => {
                let needs = point.needs_to_read(context, None);
                let settings = map.profile.settings.iter();
                let open = settings.filter(|own| needs.contains(own) && own.default.is_none());
                Obstacle::Missing(open.map(|own| own.name).chain([first]).collect())
            }
            fault => fault.to_string().into(),
        };
        let readable_from = readable_from(map.profile, point, context);
        let context = context.noting_defaults(used);
        point.check_readable(context).map_err(obstacle)?;
        let ty = point.shape.ty.chosen(context).map_err(obstacle)?;
        let order = match ty.order.get(context).map_err(obstacle)? {
            order if ty.storage.bytes() > 2 => order,
            order if order.swaps_bytes() => Order::Dcba,
            _ => Order::Abcd,
        };
        let scale = ty.scale.map_or(Ok(Some(Decimal::ONE)), |scale| scale.exact_value(context));
        match scale.map_err(obstacle)? {
            None => Err("a scale whose digits never end".into()),
            // Telegraf would take it for no scale at all.
            Some(scale) if scale.is_zero() => Err("a scale of 0".into()),
            Some(scale) => Ok(Self { point, ty, order, scale, readable_from }),
        }
    }

    pub fn extent(&self) -> Result<Extent, Obstacle> {
        let Some(bits) = self.ty.bits else { return Ok(Extent::Whole) };
        match (self.ty.storage, bits.low, bits.count) {
            (Storage::U16, low, 1) => Ok(Extent::Bit(low)),
            (Storage::U16 | Storage::I16, 0, 8) => Ok(Extent::LowByte),
            (Storage::U16 | Storage::I16, 8, 8) => Ok(Extent::HighByte),
            (storage, ..) if storage.is_bcd() => Err("binary-coded decimal".into()),
            _ => Err("a range of bits".into()),
        }
    }

    /// The name of its type in lower case, as both tools spell it.
    pub fn type_name(&self) -> Result<&'static str, Obstacle> {
        Ok(match self.ty.storage {
            Storage::U16 => "uint16",
            Storage::U32 => "uint32",
            Storage::U64 => "uint64",
            Storage::I16 => "int16",
            Storage::I32 => "int32",
            Storage::I64 => "int64",
            Storage::F32 => "float32",
            Storage::F64 => "float64",
            Storage::U64E9 | Storage::I64E9 => return Err("stored as high × 10^9 + low".into()),
            storage if storage.is_bcd() => return Err("binary-coded decimal".into()),
            storage => return Err(format!("the tool has no type for `{storage}`").into()),
        })
    }

    /// The registers that the value itself takes, which may be fewer than the point's.
    pub fn size(&self) -> u16 {
        self.ty.size.div_ceil(2).max(1)
    }

    /// The patterns for "not available", but for NaN, which every tool knows.
    pub fn sentinels(&self) -> Vec<u128> {
        let is_nan = |&word: &u128| match self.ty.storage {
            Storage::F32 => f32::from_bits(word as u32).is_nan(),
            Storage::F64 => f64::from_bits(word as u64).is_nan(),
            _ => false,
        };
        self.ty.unavailable.iter().copied().filter(|word| !is_nan(word)).collect()
    }

    /// What the codes of an enum or the bits of flags mean, since the tool shows a number.
    pub fn legend(&self) -> Option<String> {
        let (lead, labels) = match self.ty.meaning {
            Meaning::Enum(labels) => ("", labels),
            Meaning::Flags(labels) => ("bit ", labels),
            _ => return None,
        };
        let labels = labels.iter().map(|label| format!("{lead}{} {}", label.code, label.name));
        Some(labels.collect::<Vec<_>>().join(", "))
    }
}

fn readable_from(profile: &Profile, point: &Descriptor, context: Context<'_>) -> u32 {
    let is_readable = |span: &&Span| match span.readable {
        By::Fixed(readable) => readable,
        By::Setting(setting, _) => {
            context.given(setting).is_some() && span.readable.get(context) == Ok(true)
        }
    };
    let (space, address) = (point.shape.space, point.address);
    let before = profile.spans.partition_point(|span| (span.space, span.first) < (space, address));
    let spans = profile.spans[..before].iter().rev().take_while(|span| span.space == space);
    let mut from = u32::from(address);
    for span in spans.take_while(is_readable) {
        if u32::from(span.last) + 1 < from {
            break;
        }
        from = span.first.into();
    }
    from
}
