//! The services that answer with one row.

use std::time::Duration;

use meter_maps::descriptor::{Label, Profile};
use meter_maps::link::Link;
use meter_maps::master::{Dnp3Master, Freeze, ModbusMaster};
use meter_maps::{DateTime, Space};
use meter_maps_codegen::input::{Address, hex, suggest};

use super::{Args, Service};
use crate::failure::{Failure, Result};
use crate::live::{self, Client, Speaker};
use crate::output::{Cell, Rows};

/// Each column, with its cell.
type Answer = Vec<(&'static str, Cell)>;

impl Args {
    pub(super) fn answer(&self, client: &mut Client) -> Result {
        let profile = client.map().profile;
        let answer = match &mut client.transport().speaker {
            Speaker::Modbus(master) if self.service == Service::ServerId => {
                vec![("server_id", hex(&master.server_id()?, "").into())]
            }
            Speaker::Modbus(master) => self.diagnostic(master, profile)?,
            speaker => self.dnp3_service(speaker.dnp3()?)?,
        };
        let (columns, row): (Vec<_>, Vec<_>) = answer.into_iter().unzip();
        Rows::new(self.format, &columns).print([row])
    }

    fn diagnostic(
        &self,
        master: &mut ModbusMaster<impl Link>,
        profile: &Profile,
    ) -> Result<Answer> {
        let (labels, typed) = (profile.modbus.diagnostics, &self.words[0]);
        let named = Label::code_of(labels, typed).and_then(|code| code.try_into().ok());
        let sub_function = named.or_else(|| word(typed)).ok_or_else(|| {
            Failure::new(format!("`{}` has no diagnostic `{typed}`", profile.name))
                .hint(suggest::hint(typed, labels.iter().map(|label| label.name)))
        })?;
        let data = self.words.get(1).map_or(Ok(0), |typed| {
            word(typed).ok_or_else(|| format!("`{typed}` is not a number from 0 to 65535"))
        })?;
        // The standard's echo, register and counters are the only ones that change nothing.
        self.confirm(!matches!(sub_function, 0 | 2 | 11..=18))?;
        Ok(vec![
            ("sub_function", sub_function.into()),
            ("name", Label::name_of(labels, sub_function.into()).into()),
            ("value", master.diagnostic(sub_function, data)?.into()),
        ])
    }

    fn dnp3_service(&self, master: &mut Dnp3Master<impl Link>) -> Result<Answer> {
        let wait = |time: Duration| vec![("wait_ms", Cell::Number(time.as_millis().to_string()))];
        let mut answer = Answer::new();
        match (self.service, self.words.first()) {
            (Service::EnableUnsolicited, _) => master.enable_unsolicited(&self.classes()?)?,
            (Service::DisableUnsolicited, _) => master.disable_unsolicited(&self.classes()?)?,
            (Service::Freeze, _) => master.freeze(self.space()?, Freeze::Copy)?,
            (Service::FreezeClear, _) => master.freeze(self.space()?, Freeze::Clear)?,
            (Service::Time, _) => answer.push(("time", Cell::text(master.read_time()?))),
            (Service::SetTime, None) => master.synchronize(live::now)?,
            (Service::SetTime, Some(typed)) => {
                let time = typed.parse::<DateTime>().map_err(|fault| format!("`{typed}`: {fault}"));
                master.write_time(time?)?;
            }
            (Service::ColdRestart, _) => answer = wait(master.cold_restart()?),
            (Service::WarmRestart, _) => answer = wait(master.warm_restart()?),
            (Service::ClearRestart, _) => master.clear_restart()?,
            _ => master.link_status()?,
        }
        answer.insert(0, ("done", self.name().into()));
        // The link layer's answer carries none.
        if self.service != Service::LinkStatus {
            let names = || master.indications().names();
            let text = names().collect::<Vec<_>>().join(", ");
            answer.push(("indications", Cell::list(text, names().map(Cell::from))));
        }
        Ok(answer)
    }

    fn space(&self) -> Result<Space> {
        match self.words.first().map_or(Some(Space::Counter), |typed| Space::from_name(typed)) {
            Some(space @ (Space::Counter | Space::AnalogInput)) => Ok(space),
            _ => Err(Failure::Usage("a freeze is of `counter` or `analog_input`".into())),
        }
    }
}

fn word(typed: &str) -> Option<u16> {
    Address::parse(typed)?.number.try_into().ok()
}
