//! The control relay output block of DNP3.

use super::{Medium, Slot};
use crate::descriptor::ControlRule;
use crate::{Control, ControlCode, Fault};

impl ControlRule {
    /// What "on" or "off" means here. An output with one operation is a button: "on" presses it.
    pub(super) fn control_for(&self, on: bool) -> Control {
        let code = match (self.codes, on) {
            ([only], true) if *only != ControlCode::LatchOff => *only,
            (_, true) => ControlCode::LatchOn,
            (_, false) => ControlCode::LatchOff,
        };
        Control::new(code)
    }
}

impl Slot<'_, '_> {
    pub(super) fn control(self, control: Control) -> Result<(), Fault> {
        let Medium::Control(rule) = self.out.medium else { return Err(Fault::WrongKind) };
        let (on, off) = match (control.code, control.milliseconds) {
            (code, _) if !rule.codes.contains(&code) => return Err(Fault::NotAllowed),
            (_, Some(length)) if length < rule.min_pulse => {
                return Err(Fault::BelowMinimum(rule.min_pulse.into()));
            }
            (ControlCode::PulseOn | ControlCode::Close | ControlCode::Trip, length) => {
                (length, None)
            }
            (ControlCode::PulseOff, length) => (None, length),
            (_, None) => (None, None),
            (_, Some(_)) => return Err(Fault::NotAllowed),
        };
        let latches = matches!(control.code, ControlCode::LatchOn | ControlCode::LatchOff);
        let time = |given: Option<u32>, demanded: Option<u32>| match (given, demanded) {
            (Some(given), Some(demanded)) if given != demanded => Err(Fault::NotAllowed),
            _ => Ok(given.or(demanded).unwrap_or(if latches { 0 } else { rule.min_pulse })),
        };
        self.out.extend(&[control.code.byte(), rule.count.unwrap_or(1)])?;
        self.out.extend(&time(on, rule.on_time)?.to_le_bytes())?;
        self.out.extend(&time(off, rule.off_time)?.to_le_bytes())?;
        self.out.push(0)
    }
}
