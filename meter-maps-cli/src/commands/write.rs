//! `meter-maps write`

use meter_maps::codec::Encode;
use meter_maps::descriptor::{Descriptor, Effect, Map, Protocol};
use meter_maps::master::Operate;
use meter_maps::{ClientError, Fault, Literal, Write};

use super::encode::encode;
use crate::args::{
    Assignment, HOW_TO_GIVE_PASSWORD, MapArgs, MasterArgs, PasswordArgs, Settings, find_point,
    only_for,
};
use crate::failure::{self, Failure, Result};
use crate::live::{self, Client, Master, ReadBack};
use crate::output::{Format, message, writes};

/// Check values, write them to a meter in order, and read them back
#[derive(clap::Args)]
#[command(after_help = "Nothing is written unless every value passes.

Examples:
  meter-maps write em133-dnp3 ct_primary=200 --tcp 127.0.0.1:20000 --ask-password
  meter-maps write anr-modbus reset_energy=all --serial /dev/ttyUSB0 --yes
  meter-maps write ecs-modbus baud_rate=9600 --set model=ecspm61 --dry-run")]
#[command(mut_group("place", |group| group.required(false)))]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Values in engineering units or by label
    #[arg(required = true, value_name = "POINT=VALUE")]
    values: Vec<Assignment>,
    /// Print the writes and send none; with a link, the settings that they need are still read
    #[arg(long)]
    dry_run: bool,
    /// Allow writes that erase data or restart the meter
    #[arg(long)]
    yes: bool,
    /// DNP3: select each output before operating it
    #[arg(long)]
    select: bool,
    /// DNP3: operate without a response, so that nothing shows whether it worked
    #[arg(long, conflicts_with = "select")]
    no_ack: bool,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    password: PasswordArgs,
    #[command(flatten)]
    master: MasterArgs,
}

/// A point, and the value typed for it.
type Wanted<'a> = (&'static Descriptor, Literal<'a>);

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let (map, profile) = (spec.map(), spec.map().profile);
    let wanted = failure::all(args.values.iter().map(|assignment| want(map, assignment)))?;
    only_for(Protocol::Dnp3, profile, "--select", args.select)?;
    only_for(Protocol::Dnp3, profile, "--no-ack", args.no_ack)?;
    if args.dry_run && args.master.link.place().is_err() {
        return args.show(map, &encode(map, settings, &args.values)?);
    }
    let operate = args.select.then_some(Operate::Select).or(args.no_ack.then_some(Operate::NoAck));
    let master = Master::open(map, &args.master)?;
    let password = args.password.get(profile, settings.context())?;
    let master = master.writing(password.as_ref(), operate)?;
    let mut client = Client::new(map, settings.context(), master)?;
    let outcome = args.write(&mut client, &settings, &wanted);
    live::note_unsolicited(&mut client);
    outcome
}

fn want<'a>(map: &Map, Assignment { name, value }: &'a Assignment) -> Result<Wanted<'a>> {
    let point = find_point(map, name)?;
    if point.shape.secret {
        return Err(Failure::new(
            "a password is not taken from the command line, which others can see",
        )
        .hint(HOW_TO_GIVE_PASSWORD));
    }
    Ok((point, Literal(value)))
}

impl Args {
    fn write(&self, client: &mut Client, settings: &Settings, wanted: &[Wanted<'_>]) -> Result {
        let writes = self.validate(client, settings, wanted)?;
        if self.dry_run {
            return self.show(client.map(), &writes);
        }
        if !self.yes {
            let risks = wanted.iter().filter_map(|(point, _)| risk(point));
            let unconfirmed =
                |risk| Failure::new(risk).hint("nothing was written; add `--yes` to go on");
            failure::all(risks.map(|risk| Err::<(), _>(unconfirmed(risk))))?;
        }
        let sent = client.send(&writes).map_err(Failure::from);
        let Err(failure) = sent else {
            let acknowledged = !self.no_ack && !self.master.link.is_broadcast(client.map().profile);
            return ReadBack::take(client, wanted, acknowledged).print(self.format);
        };
        failure.report();
        if wanted.len() > 1 {
            message::note("the writes go in order, so those before the failure were carried out");
            note_cut_off(wanted);
            ReadBack::take(client, wanted, false).note_verified();
        }
        Err(Failure::Reported)
    }

    fn validate(
        &self,
        client: &mut Client,
        given: &Settings,
        wanted: &[Wanted<'_>],
    ) -> Result<Vec<Write>> {
        let values: Vec<_> =
            wanted.iter().map(|(point, text)| (*point, text as &dyn Encode)).collect();
        let refusal = match client.encode(&values) {
            Ok(encoded) => {
                given.note_defaults(encoded.defaults);
                return Ok(encoded.writes);
            }
            Err(ClientError::Point(error)) if !matches!(error.fault, Fault::UnreadSetting(_)) => {
                error
            }
            Err(error) => return Err(error.into()),
        };
        // Go through them again, to report every bad value with what this meter does take.
        let mut settings = given.clone();
        if wanted.iter().any(|(point, _)| !point.needs_to_write(given.context()).is_empty()) {
            let (decoder, Ok(())) = live::decoder_for(client) else { return Err(refusal.into()) };
            settings = decoder.into_settings();
        }
        encode(client.map(), settings, &self.values).and(Err(refusal.into()))
    }

    fn show(&self, map: &Map, writes: &[Write]) -> Result {
        for risk in writes.iter().filter_map(|write| risk(write.point())) {
            message::note(format!("{risk}, and needs `--yes`"));
        }
        message::note("dry run: nothing was written");
        writes::print(self.format, map.profile.protocol, writes)
    }
}

/// Names the writes that may have gone to an address, or at a speed, that the meter had just left.
fn note_cut_off(wanted: &[Wanted<'_>]) {
    let points = wanted.iter().map(|(point, _)| point);
    let mut rest = points.skip_while(|point| !point.shape.effects.contains(&Effect::Disconnects));
    let Some(cause) = rest.next().map(|point| point.name) else { return };
    let later: Vec<_> = rest.map(|point| format!("`{}`", point.name)).collect();
    if !later.is_empty() {
        message::note(format!(
            "if `{cause}` took effect, the meter did not hear {}: reach it in the new way, and \
             write the rest again",
            later.join(", ")
        ));
    }
}

/// Why writing the point needs `--yes`, if it does.
fn risk(point: &Descriptor) -> Option<String> {
    let has = |effect| point.shape.effects.contains(&effect);
    let what = match (has(Effect::Erases), has(Effect::Restarts)) {
        (true, true) => "erases data and restarts the meter",
        (true, false) => "erases data",
        (false, true) => "restarts the meter",
        (false, false) => return None,
    };
    Some(format!("writing `{}` {what}", point.name))
}
