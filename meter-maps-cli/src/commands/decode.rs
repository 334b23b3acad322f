//! `meter-maps decode`

use meter_maps::descriptor::{Map, Profile, Protocol};
use meter_maps_codegen::input::{parse_hex, place_data};

use crate::args::{MapArgs, only_for};
use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::frames::{Explanation, no_whole_point};
use crate::output::values::{COLUMNS, DATED_COLUMNS};
use crate::output::{Format, Rows, message, print_line};

/// Turn captured data, or whole frames, into values
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps decode ecs-modbus --at holding:4119 '00 00 01 00 3D 34 18 3A' \\
      --set model=ecsem113 --set byte_order=little --set number_format=integer
  meter-maps decode anr-ascii --at read_code:0x80 --text '+400.0 '
  meter-maps decode ecs-modbus --request '01 03 10 10 00 01 81 0F' --response '01 03 02 4B 00 8E B4'")]
#[command(group = clap::ArgGroup::new("input").required(true).multiple(true))]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Where HEX is from, by wire address: holding:4267, input:0, g30v3:6, read_code:0x80
    #[arg(long, group = "input", value_name = "WHERE", requires = "data")]
    at: Option<String>,
    /// The data as it travels; spaces, colons and 0x are accepted
    #[arg(value_name = "HEX", requires = "at", allow_negative_numbers = true)]
    data: Vec<String>,
    /// HEX is an ASCII reply's text itself
    #[arg(long, requires = "at")]
    text: bool,
    /// A whole request, in any framing
    #[arg(long, group = "input", value_name = "HEX", conflicts_with_all = ["at", "data", "text"])]
    request: Option<String>,
    /// A whole response; for DNP3, any number of frames
    #[arg(long, group = "input", value_name = "HEX", conflicts_with_all = ["at", "data", "text"])]
    response: Option<String>,
    /// How to print the values
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let mut decoder = Decoder::new(spec.map(), settings);
    match &args.at {
        Some(place) => args.decode_data(spec.map(), place, &mut decoder)?,
        None => args.decode_frames(spec.map(), &mut decoder)?,
    }
    decoder.finish()
}

impl Args {
    fn decode_data(&self, map: &Map, place: &str, decoder: &mut Decoder) -> Result {
        let bytes = self.data_bytes(map.profile)?;
        let data = place_data(map.profile, place, &bytes)?;
        decoder.learn(&[data]);
        let decoded = decoder.rows(data);
        if decoded.is_empty() {
            return Err(no_whole_point(data));
        }
        Rows::new(self.format, &COLUMNS).print(decoded)
    }

    fn data_bytes(&self, profile: &Profile) -> Result<Vec<u8>> {
        only_for(Protocol::Ascii, profile, "--text", self.text)?;
        let typed = self.data.join(" ");
        match profile.protocol {
            Protocol::Ascii if self.text || cannot_be_hex(&typed) => Ok(typed.into_bytes()),
            Protocol::Ascii => {
                let printable = |bytes: &Vec<u8>| bytes.iter().all(|byte| (32..127).contains(byte));
                parse_hex(&typed).ok().filter(printable).ok_or_else(|| {
                    Failure::new(format!("`{typed}` is not the hex of printable text"))
                        .hint("if it is the reply's text itself, add `--text`")
                })
            }
            _ => Ok(parse_hex(&typed)?),
        }
    }

    fn decode_frames(&self, map: &'static Map, decoder: &mut Decoder) -> Result {
        let request = self.request.as_deref().map(frame_bytes).transpose()?;
        let response = self.response.as_deref().map(frame_bytes).transpose()?;
        let mut explanation = Explanation::new(map, decoder);
        let explained = explanation.explain(request.as_deref(), response.as_deref());
        let Explanation { lines, rows, .. } = explanation;
        if self.format == Format::Table {
            let gap = (!rows.is_empty()).then(String::new);
            lines.into_iter().chain(gap).try_for_each(print_line)?;
        } else {
            // Programs read stdout, and expect only rows there.
            lines.iter().for_each(message::note);
        }
        Rows::new(self.format, &DATED_COLUMNS).print(rows)?;
        explained.unwrap_or_else(|failure| decoder.fail(failure));
        Ok(())
    }
}

/// Digits alone are never taken as text: hex with a digit lost would pass for a reading.
fn cannot_be_hex(typed: &str) -> bool {
    typed.starts_with('-') || typed.contains(['+', '.', '/', ';'])
}

/// A Modbus ASCII frame may also be given as it reads, from its colon on.
fn frame_bytes(typed: &str) -> Result<Vec<u8>> {
    match typed.trim() {
        text if text.starts_with(':') => Ok(format!("{text}\r\n").into_bytes()),
        text => Ok(parse_hex(text)?),
    }
}
