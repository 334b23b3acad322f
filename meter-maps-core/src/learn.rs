//! Settings that a meter reports about itself.

use crate::descriptor::{Descriptor, Label, Profile, Setting, Source};
use crate::plan::Run;
use crate::{Context, Data, Decimal, Encode, Error, Fault, Object, Space, Value, Write};

impl Profile {
    /// The sources whose setting a write to this point may change.
    #[doc(hidden)]
    pub fn sources_changed_by(
        &self,
        point: &'static Descriptor,
    ) -> impl Iterator<Item = &'static Source> + use<> {
        self.sources.iter().filter(move |source| {
            let overlaps = source.point.shape.space == point.shape.space
                && source.point.address <= point.last_address()
                && point.address <= source.point.last_address();
            overlaps && !source.detected
        })
    }
}

impl Source {
    /// The setting's value, if `data` holds its point. A value that the setting cannot take is an
    /// error, and so is data that makes sense under no label or under several.
    pub fn read(
        &self,
        profile: &Profile,
        data: Data<'_>,
        context: Context<'_>,
    ) -> Result<Option<Decimal>, Error> {
        if data.is_written() || !data.keyed_by(profile).covers(self.point) {
            return Ok(None);
        }
        let value = if self.detected {
            self.detect(profile, data, context)?
        } else {
            self.convert(data.value(profile, self.point, context)?)
        };
        let bad = Error::new(self.point.name, Fault::BadSetting(self.setting.name));
        value.and_then(|value| self.setting.check(value).ok()).map(Some).ok_or(bad)
    }

    /// What the meter will report for the setting once `value` is written, if that can be foreseen.
    #[doc(hidden)]
    pub fn after_write(
        &self,
        profile: &Profile,
        point: &Descriptor,
        value: &dyn Encode,
        context: Context<'_>,
    ) -> Option<Decimal> {
        let mut run = Run::new(point.shape.space, point.address, point.shape.size);
        if point.shape.space == Space::AnalogOutput {
            let variation = if point.shape.ty.first_case().storage.is_float() { 3 } else { 1 };
            run.object = Some(Object::new(40, variation));
        }
        let mut buffer = [0; Write::MOST_BYTES];
        let length = point.encode_reply(value, context, run.object, &mut buffer).ok()?;
        self.read(profile, run.data(&buffer[..length]), context).ok()?
    }

    fn convert(&self, value: Value<'_>) -> Option<Decimal> {
        match (value, self.setting.unit) {
            (Value::Number(number, Some(own)), Some(unit)) => own.convert(number, unit),
            (Value::Number(number, _), _) => Some(number),
            (Value::Enum(_, label), _) => {
                Label::code_of(self.setting.labels, label?).map(Decimal::from)
            }
            _ => None,
        }
    }

    fn detect(
        &self,
        profile: &Profile,
        data: Data<'_>,
        context: Context<'_>,
    ) -> Result<Option<Decimal>, Error> {
        let mut values = [None; Setting::MOST];
        for (value, setting) in values.iter_mut().zip(profile.settings) {
            *value = context.given(setting);
        }
        let (mut found, mut matches) = (None, 0);
        for label in self.setting.labels {
            values[usize::from(self.setting.index) % Setting::MOST] = Some(label.code.into());
            let context = Context::new(&values);
            let sensible = match data.value(profile, self.point, context) {
                Err(error @ Error { fault: Fault::MissingSetting(_), .. }) => return Err(error),
                Ok(Value::Number(number, _)) => self.is_legal(number, context),
                Ok(Value::Enum(_, None)) | Err(_) => false,
                Ok(_) => true,
            };
            if sensible {
                (found, matches) = (Some(label.code.into()), matches + 1);
            }
        }
        Ok(found.filter(|_| matches == 1))
    }

    fn is_legal(&self, number: Decimal, context: Context<'_>) -> bool {
        let Ok(ty) = self.point.shape.ty.chosen(context) else { return false };
        ty.min.is_none_or(|min| min.value(context).is_ok_and(|min| number >= min))
            && ty.max.is_none_or(|max| max.value(context).is_ok_and(|max| number <= max))
            && ty.allowed.cases().any(|allowed| allowed.is_empty() || allowed.contains(&number))
    }
}
