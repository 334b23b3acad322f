//! What a spec says of the device as a whole.

use meter_maps_core::descriptor::{Archive, Link, ObjectRule, Protocol, Storage};

use super::{Fact, Facts, Flattener, numbers, types::labels};
use crate::model::SettingNotes;

impl Flattener<'_> {
    /// All but the points and the prose, under the keys of a spec.
    pub fn device(&self) -> Facts {
        let (spec, profile) = (self.spec, self.spec.map.profile);
        let mut facts = Facts::default();
        facts.add("name", Fact::text(profile.name));
        facts.add("title", Fact::text(spec.map.title));
        facts.add("manual", Fact::text(&spec.prose.manual));
        facts.add("protocol", Fact::text(profile.protocol));
        facts.add(
            "link",
            Some(link(&profile.link)).filter(|all| !all.0.is_empty()).map(Facts::into_fact),
        );
        facts.add(profile.protocol.name(), self.protocol().map(Facts::into_fact));
        facts.add(
            "errors",
            (!profile.errors.is_empty()).then(|| labels(profile.errors, Storage::U8)),
        );
        facts.add("password", profile.password.and_then(|point| Fact::text(point.name)));
        let settings = spec.settings.iter().map(|own| (own.setting.name, Some(self.setting(own))));
        facts.add("settings", by_name(settings));
        // What no exported point rests on must not be reported as assumed.
        let used = self.defaults_used.get();
        let formulas = spec.formulas.iter().map(|&(name, expr)| (name, self.expression(expr)));
        facts.add("formulas", by_name(formulas));
        self.defaults_used.set(used);
        let archives = spec.map.archives.iter().map(|own| (own.name, Some(archive(own))));
        facts.add("archives", by_name(archives));
        facts
    }

    fn protocol(&self) -> Option<Facts> {
        let (profile, mut facts) = (self.spec.map.profile, Facts::default());
        let (modbus, dnp3) = (profile.modbus, profile.dnp3);
        match profile.protocol {
            Protocol::Modbus => {
                facts.add("functions", numbers(modbus.functions));
                facts.add("max_read", Fact::number(modbus.max_read));
                facts.add("over_limit", Fact::number(modbus.over_limit));
                facts.add("whole_values", Fact::Bool(modbus.whole_values));
            }
            Protocol::Dnp3 => {
                facts.add("functions", numbers(dnp3.functions));
                facts.add("max_request", Fact::number(dnp3.max_request));
                facts.add("max_response", Fact::number(dnp3.max_response));
                facts.add("multi_fragment", Fact::Bool(dnp3.multi_fragment));
                facts.add("freeze_clears", Fact::Bool(dnp3.freeze_clears));
                facts.add("objects", Fact::list(dnp3.objects.iter().map(object)));
            }
            _ => return None,
        }
        Some(facts)
    }

    fn setting(&self, notes: &SettingNotes) -> Fact {
        let (setting, mut facts) = (notes.setting, Facts::default());
        let shown = |value| match setting.labels {
            [] => Some(Fact::Number(value)),
            _ => Fact::text(setting.show(value)),
        };
        facts.add("description", Fact::text(&notes.description));
        facts.add(
            "values",
            Fact::list(setting.labels.iter().filter_map(|own| Fact::text(own.name))),
        );
        facts.add("unit", setting.unit.and_then(Fact::text));
        facts.add("min", setting.min.map(Fact::Number));
        facts.add("max", setting.max.map(Fact::Number));
        facts.add("allowed", numbers(setting.allowed));
        let default = setting.default.and_then(|expr| Flattener::new(self.spec).expression(expr));
        facts.add(
            "default",
            if let Some(Fact::Number(value)) = default { shown(value) } else { default },
        );
        if let Some(source) = self.spec.map.profile.source(setting) {
            facts.add(
                if source.detected { "detect" } else { "from" },
                Fact::text(source.point.name),
            );
        }
        facts.add("given", self.context.given(setting).and_then(shown));
        facts.into_fact()
    }
}

fn by_name(entries: impl Iterator<Item = (&'static str, Option<Fact>)>) -> Option<Fact> {
    let entries: Vec<_> = entries.filter_map(|(name, fact)| Some((name.into(), fact?))).collect();
    (!entries.is_empty()).then_some(Fact::Map(entries))
}

fn link(link: &Link) -> Facts {
    let mut facts = Facts::default();
    facts.add("unit", link.unit.map(Fact::number));
    facts.add("master", link.master.map(Fact::number));
    facts.add("baud", link.baud.map(Fact::number));
    facts.add("data_bits", link.data_bits.map(Fact::number));
    facts.add("parity", link.parity.and_then(Fact::text));
    facts.add("stop_bits", link.stop_bits.map(Fact::number));
    facts.add("restart_time", (link.restart_time > 0).then(|| Fact::number(link.restart_time)));
    facts
}

fn object(rule: &ObjectRule) -> Fact {
    let mut facts = Facts::default();
    facts.add("object", Fact::text(rule.object));
    facts.add("functions", numbers(rule.functions));
    facts.add("qualifiers", numbers(rule.qualifiers));
    facts.add("default", Fact::Bool(rule.default));
    facts.add("space", rule.space.and_then(Fact::text));
    facts.into_fact()
}

fn archive(archive: &Archive) -> Fact {
    let mut facts = Facts::default();
    facts.add("points", Fact::list(archive.points.iter().filter_map(|own| Fact::text(own.name))));
    facts.add("advance", by_name([(archive.advance.name, Fact::text(archive.value))].into_iter()));
    facts.add("empty", numbers(archive.empty));
    facts.into_fact()
}
