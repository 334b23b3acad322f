//! How reads are planned.

use meter_maps::Object;
use meter_maps::descriptor::{Profile, Protocol};
use meter_maps::plan::{Options, Variation};

use super::only_for;
use crate::failure::{Failure, Result};

const READ: u8 = 1;

/// Limits and preferences beyond those of the device.
#[derive(clap::Args)]
#[command(next_help_heading = "Planning")]
pub struct PlanArgs {
    /// The most unwanted addresses in a row that a request may include
    #[arg(long, value_name = "N")]
    max_gap: Option<u16>,
    /// Modbus: the most registers in a read, for a gateway that takes fewer than the meter
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=125))]
    max_read: Option<u16>,
    /// DNP3: what to ask for: `widest` (the default), `16-bit`, or an object such as `g30v3`
    #[arg(long, value_name = "OBJECT", value_parser = variation)]
    variation: Option<Variation>,
}

fn variation(text: &str) -> std::result::Result<Variation, &'static str> {
    match text {
        "widest" => Ok(Variation::Widest),
        "16-bit" => Ok(Variation::SixteenBit),
        _ => Object::from_name(text)
            .map(Variation::Preferably)
            .ok_or("expected `widest`, `16-bit` or an object such as `g30v3`"),
    }
}

impl PlanArgs {
    /// An option that could have no effect on this device is refused, not ignored.
    pub fn options(&self, profile: &Profile) -> Result<Options> {
        only_for(Protocol::Modbus, profile, "--max-read", self.max_read.is_some())?;
        only_for(Protocol::Dnp3, profile, "--variation", self.variation.is_some())?;
        if let Some(Variation::Preferably(object)) = self.variation {
            check_object(profile, object)?;
        }
        let mut options = Options::default().with_variation(self.variation.unwrap_or_default());
        (options.max_gap, options.max_read) = (self.max_gap, self.max_read);
        Ok(options)
    }
}

fn check_object(profile: &Profile, object: Object) -> Result {
    let rules = profile.dnp3.objects.iter().filter(|rule| rule.functions.contains(&READ));
    let mut offered: Vec<Object> = rules.map(|rule| rule.object).collect();
    offered.retain(|object| object.layout().is_some() && !object.is_event());
    if offered.contains(&object) {
        return Ok(());
    }
    offered.sort();
    offered.dedup();
    let offered: Vec<String> = offered.iter().map(Object::to_string).collect();
    Err(Failure::new(format!("`{}` does not report present values as {object}", profile.name))
        .hint(format!("it has {}", offered.join(", "))))
}
