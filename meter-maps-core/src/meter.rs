//! One installed meter, and the typed view of its replies.

use core::marker::PhantomData;

use crate::access::Writable;
use crate::descriptor::{By, Descriptor, Map, Meaning, Profile, includes};
use crate::plan::Run;
use crate::{
    Context, Data, Datum, Decimal, Decode, Error, Fault, Point, Readable, Space, Value, Write,
};

/// Implemented by each generated `Settings` type, which thereby also stands for its map.
pub trait Device: Copy + Default + 'static {
    /// What talking to the device takes.
    const PROFILE: &'static Profile;

    /// All its points. Calling this links every one of them.
    fn map() -> &'static Map;

    /// The value of each setting, by index.
    #[doc(hidden)]
    fn values(&self) -> &[Option<Decimal>];

    /// The value of each setting, by index.
    #[doc(hidden)]
    fn values_mut(&mut self) -> &mut [Option<Decimal>];
}

/// One installed meter: a map, and valid settings for it. It does no I/O.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Meter<D> {
    settings: D,
}

impl<D: Device> Meter<D> {
    /// Checks the settings that are given. One that is not is an error only for the points that
    /// need it.
    #[inline]
    pub fn new(settings: D) -> Result<Self, Error> {
        for (setting, value) in D::PROFILE.settings.iter().zip(settings.values()) {
            value.map(|value| setting.check(value)).transpose()?;
        }
        Ok(Self { settings })
    }

    /// The settings.
    pub const fn settings(&self) -> &D {
        &self.settings
    }

    /// The settings, as the run-time functions take them.
    #[inline]
    pub fn context(&self) -> Context<'_> {
        Context::new(self.settings.values())
    }

    /// A view of a reply's data.
    #[inline]
    pub fn block<'a>(&'a self, data: Data<'a>) -> Block<'a, D> {
        Block::new(data, self.context())
    }

    /// A view of the holding registers from wire address `start`.
    #[inline]
    pub fn holding<'a>(&'a self, start: u16, bytes: &'a [u8]) -> Block<'a, D> {
        self.block(Data::registers(Space::Holding, start, bytes))
    }

    /// Takes over each setting that `data` reports.
    pub fn learn(&mut self, data: Data<'_>) -> Result<(), Error> {
        for source in D::PROFILE.sources {
            if let Some(value) = source.read(D::PROFILE, data, self.context())? {
                self.settings.values_mut()[usize::from(source.setting.index)] = Some(value);
            }
        }
        Ok(())
    }

    /// Checks a value against the point and this meter's settings, and encodes it.
    pub fn encode<T, A: Writable<T>>(
        &self,
        point: Point<D, T, A>,
        value: A::Input,
    ) -> Result<Write, Error> {
        Write::new(D::PROFILE, point.descriptor(), &value, self.context())
    }
}

/// The data of one reply from the device `D`, with the settings to decode it under.
#[derive(Clone, Copy, Debug)]
pub struct Block<'a, D> {
    data: Data<'a>,
    context: Context<'a>,
    device: PhantomData<D>,
}

impl<'a, D: Device> Block<'a, D> {
    #[doc(hidden)]
    #[inline]
    pub fn new(data: Data<'a>, context: Context<'a>) -> Self {
        Self { data: data.keyed_by(D::PROFILE), context, device: PhantomData }
    }

    /// The data, which also gives each point's raw bytes.
    pub const fn data(&self) -> Data<'a> {
        self.data
    }

    /// The view of just these registers, if the reply holds them all.
    #[inline(always)]
    pub(crate) fn cut_to(&self, span: Run) -> Option<Self> {
        Some(Self { data: self.data.cut_to(span)?, ..*self })
    }

    /// The value of a point, or why there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn get<T: Decode, A: Readable>(&self, point: Point<D, T, A>) -> Result<T, Error> {
        let point = point.descriptor();
        self.decode(point).map_err(|fault| Error::new(point.name, fault))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode<T: Decode>(&self, point: &Descriptor) -> Result<T, Fault> {
        let (context, written) = (self.context, self.data.is_written());
        let raw = self.data.find(point, context)?;
        let ty = match point.shape.ty.meaning {
            // Each of two cases is a constant of its own, and folds like a fixed type.
            Meaning::Choice(By::Setting(setting, &[(one, first), (other, second)]))
                if !first.is_choice() && !second.is_choice() =>
            {
                let code = context.code(setting)?;
                if includes(other, code) {
                    return T::decode(Datum::whole(second, raw, context, written)?);
                }
                includes(one, code).then_some(first).ok_or(Fault::BadSetting(setting.name))?
            }
            // Inlining every case of a wider choice would only add bulk.
            Meaning::Choice(_) => return decode_out_of_line(self.data, point, context),
            _ => point.shape.ty,
        };
        T::decode(Datum::whole(ty, raw, context, written)?)
    }

    /// The value of a point that is known only at run time.
    pub fn value(&self, point: &Descriptor) -> Result<Value<'a>, Error> {
        self.data.value(D::PROFILE, point, self.context)
    }
}

#[inline(never)]
fn decode_out_of_line<T: Decode>(
    data: Data<'_>,
    point: &Descriptor,
    context: Context<'_>,
) -> Result<T, Fault> {
    T::decode(data.datum(point, context)?)
}
