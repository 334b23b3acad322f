//! A whole device.

use super::{By, Descriptor, Dnp3, Label, Link, Modbus, Protocol, Setting};
use crate::{Data, Space};

descriptor! {
    /// What talking to a device takes. It leaves out the table of points, so that firmware links
    /// only the points that it names.
    pub struct Profile {
        /// The map's name.
        name: &'static str,
        /// Its protocol.
        protocol: Protocol,
    } optional {
        /// Its settings, by index.
        settings / with_settings: &'static [&'static Setting] = &[],
        /// The settings that the meter reports. Each comes after those that reading it needs.
        sources / with_sources: &'static [Source] = &[],
        /// The addresses that a read may include, sorted by space and address.
        spans / with_spans: &'static [Span] = &[],
        /// The addresses of the readable points that must be read alone, sorted.
        keys / with_keys: &'static [(Space, u16)] = &[],
        /// The meaning of its Modbus exceptions or ASCII error codes.
        errors / with_errors: &'static [Label] = &[],
        /// The point that takes the password before any other write.
        password / with_password: Option<&'static Descriptor> = None,
        /// How it is reached.
        link / with_link: Link = Link::new(),
        /// What it supports of Modbus.
        modbus / with_modbus: Modbus = Modbus::new(),
        /// What it supports of DNP3.
        dnp3 / with_dnp3: Dnp3 = Dnp3::new(),
    }
}

descriptor! {
    /// A device's profile and all its points.
    pub struct Map {
        /// What talking to it takes.
        profile: &'static Profile,
        /// The device's name for people.
        title: &'static str,
        /// Its points, in the spec's order.
        points: &'static [&'static Descriptor],
    } optional {
        /// Its stored records.
        archives / with_archives: &'static [Archive] = &[],
    }
}

descriptor! {
    /// Where a meter reports a setting.
    pub struct Source {
        /// The setting.
        setting: &'static Setting,
        /// The point.
        point: &'static Descriptor,
    } optional {
        /// Whether the point does not hold the setting, but makes sense under only one label.
        detected / with_detected: bool = false,
    }
}

descriptor! {
    /// A run of addresses that a read may include. Spans never overlap.
    pub struct Span {
        /// The space.
        space: Space,
        /// The first address.
        first: u16,
        /// The last address.
        last: u16,
    } optional {
        /// Whether this model has it.
        readable / with_readable: By<bool> = By::Fixed(true),
    }
}

descriptor! {
    /// A queue of stored records. The oldest shows in some points until a write erases it.
    pub struct Archive {
        /// Its name.
        name: &'static str,
        /// The points of one record.
        points: &'static [&'static Descriptor],
        /// The point whose write erases the record and shows the next.
        advance: &'static Descriptor,
        /// What to write there, as a [`Literal`](crate::Literal).
        value: &'static str,
        /// The exception or error codes that mean it is empty.
        empty: &'static [u16],
    } optional {}
}

impl Profile {
    /// The setting with this name.
    pub fn setting(&self, name: &str) -> Option<&'static Setting> {
        self.settings.iter().copied().find(|setting| setting.name == name)
    }

    /// Where the meter reports a setting, if it does.
    pub fn source(&self, setting: &Setting) -> Option<&'static Source> {
        self.sources.iter().find(|source| source.setting.index == setting.index)
    }
}

impl Map {
    /// The point with this name.
    pub fn point(&self, name: &str) -> Option<&'static Descriptor> {
        self.points.iter().copied().find(|point| point.name == name)
    }

    /// The points that `data` holds whole: readable ones, or writable ones if it is a write's.
    pub fn points_in<'a>(
        &self,
        data: Data<'a>,
    ) -> impl Iterator<Item = &'static Descriptor> + use<'a> {
        let data = data.keyed_by(self.profile);
        self.points.iter().copied().filter(move |point| {
            let fits =
                if data.is_written() { point.is_ever_writable() } else { point.is_ever_readable() };
            fits && data.covers(point)
        })
    }
}
