//! `meter-maps decode`

use meter_maps::descriptor::Protocol;
use meter_maps_codegen::input::{parse_hex, place_data};

use crate::args::MapArgs;
use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::output::{Format, Rows, values};

/// Turn captured bytes into values
#[derive(clap::Args)]
#[command(after_help = "Examples:
  meter-maps decode ecs-modbus --at holding:4119 '00 00 01 00 3D 34 18 3A' \\
      --set byte_order=little --set number_format=integer
  meter-maps decode anr-ascii --at read_code:0x80 --text '+400.0 '")]
pub struct Args {
    #[command(flatten)]
    map: MapArgs,
    /// Where the data is from, by wire address: holding:4267, input:0, g30v3:6, read_code:0x80
    #[arg(long, value_name = "WHERE")]
    at: String,
    /// The data as it travels; spaces, colons and 0x are accepted
    #[arg(value_name = "HEX", required = true, allow_negative_numbers = true)]
    data: Vec<String>,
    /// The data is an ASCII reply's text itself, not its hex
    #[arg(long)]
    text: bool,
    /// How to print the values
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args) -> Result {
    let (spec, settings) = args.map.load()?;
    let map = spec.map();
    let bytes = args.bytes(map.profile.protocol)?;
    let data = place_data(map.profile, &args.at, &bytes)?;
    let mut decoder = Decoder::new(map, settings);
    decoder.learn(&[data]);
    let decoded = decoder.rows(data);
    if decoded.is_empty() {
        return Err(Failure::new(format!("the data at {} holds no whole point", args.at))
            .hint("addresses are wire addresses, as `meter-maps points MAP` lists them"));
    }
    let mut rows = Rows::new(args.format, &values::COLUMNS);
    decoded.into_iter().for_each(|row| rows.push(row));
    rows.flush()?;
    decoder.finish()
}

impl Args {
    fn bytes(&self, protocol: Protocol) -> Result<Vec<u8>> {
        let typed = self.data.join(" ");
        match protocol {
            Protocol::Ascii if self.text || cannot_be_hex(&typed) => Ok(typed.into_bytes()),
            Protocol::Ascii => {
                let printable = |bytes: &Vec<u8>| bytes.iter().all(|byte| (32..127).contains(byte));
                parse_hex(&typed).ok().filter(printable).ok_or_else(|| {
                    Failure::new(format!("`{typed}` is not the hex of printable text"))
                        .hint("if it is the reply's text itself, add `--text`")
                })
            }
            _ if self.text => Err(Failure::Usage("`--text` is for ASCII maps only".into())),
            _ => Ok(parse_hex(&typed)?),
        }
    }
}

/// Digits alone are never taken as text: hex with a digit lost would pass for a reading.
fn cannot_be_hex(typed: &str) -> bool {
    typed.starts_with('-') || typed.contains(['+', '.', '/', ';'])
}
