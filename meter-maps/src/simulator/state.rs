//! What a simulated meter holds, and how writes change it.

use std::collections::HashMap;
use std::ops::Range;
use std::string::{String, ToString};
use std::sync::Arc;
use std::vec::Vec;
use std::{fmt, format, vec};

use super::plausible::Plausible;
use super::{Refusal, Simulator, settings};
use crate::descriptor::{Archive, Descriptor, Map, Meaning, Setting, Source, Storage};
use crate::{Context, Data, Decimal, Error, Fault, Literal, Object, Space, Write};

/// The vocabulary's name for the point that holds a meter's own address.
const UNIT_ADDRESS: &str = "unit_address";

/// The endings of a point that shows another point's measurement again.
const COPIES: [&str; 3] = ["_float", "_double", "_alt"];

/// Where each point stands, by name.
struct Index {
    in_map: HashMap<&'static str, usize>,
    /// The position of its archive, if it has one.
    in_archives: HashMap<&'static str, usize>,
}

impl Index {
    fn new(map: &Map) -> Self {
        let archived = map.archives.iter().enumerate().flat_map(|(position, archive)| {
            archive.points.iter().map(move |point| (point.name, position))
        });
        let in_map = map.points.iter().map(|point| point.name).zip(0..).collect();
        Self { in_map, in_archives: archived.collect() }
    }
}

#[derive(Clone)]
pub(super) struct State {
    map: &'static Map,
    index: Arc<Index>,
    given: Vec<Option<Decimal>>,
    pub settings: Vec<Option<Decimal>>,
    /// The values that were given or written, as literals.
    values: HashMap<&'static str, String>,
    /// The numbers of the records that each archive has left.
    pub archives: Vec<Range<usize>>,
    password: Option<Write>,
    pub locked: bool,
    pub unit: u16,
}

impl State {
    pub fn new(map: &'static Map) -> Self {
        let given = vec![None; map.profile.settings.len()];
        Self {
            map,
            index: Arc::new(Index::new(map)),
            settings: settings::complete(map, &given),
            given,
            values: HashMap::new(),
            archives: vec![0..Simulator::RECORDS; map.archives.len()],
            password: None,
            locked: false,
            unit: map.profile.link.unit.unwrap_or(1),
        }
    }

    fn context(&self) -> Context<'_> {
        Context::new(&self.settings)
    }

    fn source(&self, point: &Descriptor) -> Option<&'static Source> {
        let mut sources = self.map.profile.sources.iter();
        sources.find(|source| !source.detected && source.point.name == point.name)
    }

    fn is_password(&self, point: &Descriptor) -> bool {
        self.map.profile.password.is_some_and(|password| password.name == point.name)
    }

    fn archive(&self, point: &Descriptor) -> Option<(&'static Archive, &Range<usize>)> {
        let position = *self.index.in_archives.get(point.name)?;
        Some((&self.map.archives[position], &self.archives[position]))
    }

    pub fn set_setting(&mut self, setting: &Setting, value: Decimal) -> Result<(), Error> {
        let mut given = self.given.clone();
        given[usize::from(setting.index)] = Some(value);
        let settings = settings::complete(self.map, &given);
        if let Some(source) = self.map.profile.source(setting).filter(|source| !source.detected) {
            let text = reported(source, value);
            encode(source.point, &text, Context::new(&settings), widest_object(source.point))?;
        }
        (self.given, self.settings) = (given, settings);
        Ok(())
    }

    pub fn set_value(&mut self, point: &'static Descriptor, text: &str) -> Result<(), Error> {
        if point.is_ever_readable() {
            point.check_readable(self.context()).map_err(|fault| Error::new(point.name, fault))?;
        }
        encode(point, text, self.context(), widest_object(point))?;
        self.store(point, text.to_string())
    }

    fn store(&mut self, point: &'static Descriptor, text: String) -> Result<(), Error> {
        if let Some(source) = self.source(point) {
            let value = source.setting.parse(&match point.shape.ty.first_case().unit {
                Some(unit) if source.setting.unit.is_some() && text.parse::<Decimal>().is_ok() => {
                    format!("{text} {unit}")
                }
                _ => text,
            });
            return self.set_setting(source.setting, value?);
        }
        if point.name == UNIT_ADDRESS {
            let unit = text.parse().ok().and_then(Decimal::to_integer);
            let unit = unit.and_then(|unit| unit.try_into().ok());
            self.unit = unit.ok_or(Error::new(point.name, Fault::DoesNotFit))?;
        } else {
            self.values.insert(point.name, text);
        }
        Ok(())
    }

    pub fn set_password(&mut self, password: Literal<'_>) -> Result<(), Refusal> {
        let point = self.map.profile.password.ok_or(Refusal::NoPassword)?;
        self.password = Some(Write::new(self.map.profile, point, &password, self.context())?);
        self.locked = true;
        Ok(())
    }

    /// The value that a point reports. A number is rounded to what its settings now let it hold.
    pub fn value(&self, point: &'static Descriptor) -> Result<String, Error> {
        let text = self.unrounded(point).map_err(|fault| Error::new(point.name, fault))?;
        match encode(point, &text, self.context(), widest_object(point)) {
            Err(Error { fault: Fault::Inexact(nearest), .. }) => Ok(nearest.to_string()),
            result => result.map(|_| text),
        }
    }

    fn unrounded(&self, point: &'static Descriptor) -> Result<String, Fault> {
        let ty = point.shape.ty.chosen(self.context())?;
        if let Some(text) = self.values.get(point.name) {
            return Ok(text.clone());
        }
        if let Some(source) = self.source(point) {
            return Ok(reported(source, self.context().value(source.setting)?));
        }
        let place = |point: &Descriptor| (point.shape.space, point.address);
        let at_password = self.map.profile.password.map(place) == Some(place(point));
        if at_password && matches!(ty.meaning, Meaning::Number | Meaning::Enum(_)) {
            // It never shows the password, only whether one is awaited.
            let awaited = if ty.count_range().0 < 0 { "-1" } else { "1" };
            return Ok(if self.locked { awaited } else { "0" }.to_string());
        }
        let link = self.map.profile.link;
        let own = match point.name {
            UNIT_ADDRESS => Some(self.unit.to_string()),
            "baud_rate" => link.baud.map(|baud| baud.to_string()),
            "parity" => link.parity.map(|parity| parity.to_string()),
            "stop_bits" => link.stop_bits.map(|bits| bits.to_string()),
            _ => None,
        };
        let fits =
            |text: &String| encode(point, text, self.context(), widest_object(point)).is_ok();
        if let Some(text) = own.filter(fits) {
            return Ok(text);
        }
        let original = COPIES.iter().find_map(|ending| point.name.strip_suffix(ending));
        let mut names = original.into_iter().chain([point.name]);
        let seed = names.find_map(|name| self.index.in_map.get(name)).copied().unwrap_or(0);
        let record = self.archive(point).map_or(0, |(_, records)| records.start);
        Plausible { context: self.context(), name: point.name, seed, record }.literal(ty)
    }

    pub fn read(
        &self,
        point: &'static Descriptor,
        object: Option<Object>,
    ) -> Result<Vec<u8>, Refusal> {
        if let Some((archive, records)) = self.archive(point)
            && let (true, Some(&code)) = (records.is_empty(), archive.empty.first())
        {
            return Err(Refusal::Empty(code));
        }
        Ok(encode(point, &self.value(point)?, self.context(), object)?)
    }

    pub fn write(&mut self, points: &[&'static Descriptor], data: Data<'_>) -> Result<(), Refusal> {
        // Each point is judged under the settings that the points before it left.
        let mut next = self.clone();
        points.iter().try_for_each(|point| next.write_one(point, data.written()))?;
        *self = next;
        Ok(())
    }

    fn write_one(&mut self, point: &'static Descriptor, data: Data<'_>) -> Result<(), Refusal> {
        if self.locked && !self.is_password(point) {
            return Err(Refusal::Locked);
        }
        let (profile, context) = (self.map.profile, Context::new(&self.settings));
        let value = data.value(profile, point, context)?;
        let write = Write::new(profile, point, &value, context)?;
        if self.is_password(point) {
            self.locked = self.password.is_some_and(|password| password.data() != write.data());
            return Ok(());
        }
        for (archive, records) in self.map.archives.iter().zip(&mut self.archives) {
            let advance = || Write::new(profile, point, &Literal(archive.value), context);
            if archive.advance.name == point.name && advance()?.data() == write.data() {
                records.next();
            }
        }
        let text = value.to_string();
        let shown = point.name.strip_prefix("set_");
        let unit = |point: &Descriptor| point.shape.ty.first_case().unit;
        if let Some(shown) =
            shown.and_then(|name| self.map.point(name)).filter(|shown| unit(shown) == unit(point))
        {
            // The names only suggest a pair. A value that does not fit shows that they are none.
            let _ = self.set_value(shown, &text);
        }
        Ok(self.store(point, text)?)
    }
}

/// A setting's value, as the point that reports it takes it.
fn reported(source: &Source, value: Decimal) -> String {
    match source.setting.unit.filter(|_| source.point.shape.ty.first_case().unit.is_some()) {
        Some(unit) => {
            let own = source.point.shape.ty.first_case().unit;
            own.and_then(|own| unit.convert(value, own)).unwrap_or(value).to_string()
        }
        None => source.setting.show(value).to_string(),
    }
}

fn encode(
    point: &Descriptor,
    text: &str,
    context: Context<'_>,
    object: Option<Object>,
) -> Result<Vec<u8>, Error> {
    let mut bytes = vec![0; 4096 + 16 * usize::from(point.shape.size)];
    let length = point.encode_reply(&Literal(text), context, object, &mut bytes)?;
    bytes.truncate(length);
    Ok(bytes)
}

/// The DNP3 object that loses nothing of a point. Other protocols take no notice of it.
fn widest_object(point: &Descriptor) -> Option<Object> {
    Some(match (point.shape.space, point.shape.ty.first_case().storage) {
        (space, _) if space.holds_bits() => Object::new(1, 2),
        (Space::Counter | Space::FrozenCounter, _) => Object::new(20, 1),
        (_, Storage::F32) => Object::new(30, 5),
        (_, Storage::F64) => Object::new(30, 6),
        _ => Object::new(30, 1),
    })
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("State");
        fields.field("unit", &self.unit).field("settings", &self.settings).finish_non_exhaustive()
    }
}
