//! Commands to binary and analog outputs.

use std::time::{Duration, Instant};
use std::vec::Vec;

use super::reply::Reply;
use super::{Dnp3Outstation, Dnp3Session};
use crate::descriptor::{Descriptor, Effect};
use crate::simulator::Refusal;
use crate::wire::dnp3::{
    Command, CommandStatus, ControlBlock, Fragment, Function, Iin, Qualifier, Section,
};
use crate::{Context, ControlCode, Decimal, Fault, Write};

/// The vocabulary's name for the point that holds the seconds from a select to its operate.
const SELECT_TIMEOUT: &str = "select_timeout";
const USUAL_SELECT_TIMEOUT: Duration = Duration::from_secs(10);

/// A select that was accepted. Only the very next request can operate it.
pub(super) struct Selection {
    sequence: u8,
    body: Vec<u8>,
    at: Instant,
}

impl Dnp3Session {
    /// Judges each command, carries it out unless it is only selected, and echoes it with its status.
    pub(super) fn operate(
        &mut self,
        request: Fragment<'_>,
        sections: &[Section<'_>],
        selected: Option<Selection>,
        reply: &mut Reply,
    ) {
        let (header, outstation) = (request.header(), &self.outstation);
        // The echo has two bytes of indications more than the request.
        if request.body().len() + 4 > outstation.table().max_response.into() {
            reply.iin |= Iin::PARAMETER_ERROR;
            return;
        }
        let armed = match selected {
            _ if header.function != Function::OPERATE => Ok(()),
            Some(it) if it.sequence == header.sequence && it.body == request.body() => {
                let in_time = it.at.elapsed() < outstation.select_timeout();
                in_time.then_some(()).ok_or(CommandStatus::TIMEOUT)
            }
            _ => Err(CommandStatus::NO_SELECT),
        };
        let (mut accepted, mut end) = (true, 0);
        reply.echo = request.body().to_vec();
        for section in sections {
            end += section.qualifier.header_bytes();
            for (index, bytes) in section.objects() {
                end += section.qualifier.index_bytes() + bytes.len();
                let Some(command) = Command::new(section.object, index, bytes) else { continue };
                let point = command.point(outstation.simulator.map());
                if point.is_none() {
                    reply.iin |= Iin::PARAMETER_ERROR;
                }
                let outcome =
                    armed.and(point.ok_or(CommandStatus::NOT_SUPPORTED)).and_then(|point| {
                        outstation.command(point, command, header.function, section.qualifier)
                    });
                accepted &= outcome.is_ok();
                reply.echo[end - 1] = outcome.err().unwrap_or(CommandStatus::SUCCESS).0;
            }
        }
        if header.function == Function::SELECT && accepted {
            let (sequence, body) = (header.next_sequence(), request.body().to_vec());
            self.selection = Some(Selection { sequence, body, at: Instant::now() });
        }
    }
}

impl Dnp3Outstation {
    fn select_timeout(&self) -> Duration {
        let seconds = self.simulator.value(SELECT_TIMEOUT).ok();
        let seconds = seconds.and_then(|text| text.parse::<Decimal>().ok());
        let given = seconds.and_then(|seconds| Duration::try_from_secs_f64(seconds.to_f64()).ok());
        given.unwrap_or(USUAL_SELECT_TIMEOUT)
    }

    fn command(
        &self,
        point: &'static Descriptor,
        command: Command<'_>,
        function: Function,
        qualifier: Qualifier,
    ) -> Result<(), CommandStatus> {
        let (simulator, profile) = (&self.simulator, self.simulator.map().profile);
        let is_password = profile.password.is_some_and(|password| password.name == point.name);
        let takes = point.shape.control.is_none_or(|rule| rule.takes(function, qualifier.code()));
        if !takes || !simulator.access(point).writes() || (simulator.is_locked() && !is_password) {
            return Err(CommandStatus::NOT_SUPPORTED);
        }
        let state = command.control_block().map(|block| state_after(point, block)).transpose()?;
        let outcome = match (function, state) {
            (Function::SELECT, Some(_)) => return Ok(()),
            (Function::SELECT, None) => return self.judge(point, command).map_err(status_of),
            (_, Some(state)) => simulator.set_value(point.name, state),
            (_, None) => simulator.write(&[point], command.data()),
        };
        outcome.map_err(status_of)?;
        if point.shape.effects.contains(&Effect::Restarts) {
            self.restart();
        }
        Ok(())
    }

    /// Whether an analog output would take the value.
    fn judge(&self, point: &'static Descriptor, command: Command<'_>) -> Result<(), Refusal> {
        let (profile, settings) = (self.simulator.map().profile, self.simulator.settings());
        let value = command.data().value(profile, point, Context::new(&settings))?;
        Write::new(profile, point, &value, Context::new(&settings))?;
        Ok(())
    }
}

/// The state that a block leaves an output in, if the output takes the block. A pulse is over at
/// once, but an output that cannot be read stays on, to show that it was operated.
fn state_after(point: &Descriptor, block: ControlBlock) -> Result<&'static str, CommandStatus> {
    let rule = point.shape.control.ok_or(CommandStatus::NOT_SUPPORTED)?;
    let as_demanded = rule.count.is_none_or(|count| count == block.count)
        && rule.on_time.is_none_or(|time| time == block.on_time)
        && rule.off_time.is_none_or(|time| time == block.off_time);
    let control = block.control().filter(|control| {
        let long_enough = control.milliseconds.is_none_or(|length| length >= rule.min_pulse);
        as_demanded && long_enough && rule.codes.contains(&control.code)
    });
    Ok(match control.ok_or(CommandStatus::FORMAT_ERROR)?.code {
        ControlCode::LatchOn | ControlCode::Close | ControlCode::PulseOff => "true",
        ControlCode::PulseOn if !point.is_ever_readable() => "true",
        _ => "false",
    })
}

fn status_of(refusal: Refusal) -> CommandStatus {
    match refusal {
        Refusal::Value(error) => match error.fault {
            Fault::BelowMinimum(_)
            | Fault::AboveMaximum(_)
            | Fault::NotAllowed
            | Fault::OverRange
            | Fault::DoesNotFit => CommandStatus::OUT_OF_RANGE,
            _ => CommandStatus::FORMAT_ERROR,
        },
        _ => CommandStatus::NOT_SUPPORTED,
    }
}
