//! A meter of your own: its spec becomes a module at compile time, and any Modbus library becomes a
//! transport in a few lines.
//!
//! `cargo run -p meter-maps --example own_spec --features derive,spec,std`

use std::error::Error;
use std::io;

use meter_maps::plan::Request;
use meter_maps::{Current, Data, Decimal, MeterMap, Reading, Transport, Voltage, Write};

#[derive(MeterMap)]
#[meter_map(spec = "examples/my-meter.yaml")]
struct MyMeter;

#[derive(Debug, Reading)]
#[reading(map = my_meter)]
struct Sample {
    voltage_l1_n: Voltage,
    current_l1: Current,
    power_factor_l1: Option<Decimal>,
}

/// Stands in for a Modbus library, and for the holding registers behind it.
struct Registers(Vec<u16>);

impl Registers {
    fn at(&mut self, address: u16, count: usize) -> io::Result<&mut [u16]> {
        let first = usize::from(address);
        self.0.get_mut(first..first + count).ok_or(io::Error::other("illegal data address"))
    }
}

impl Transport for Registers {
    type Error = io::Error;

    fn read(&mut self, request: &Request, each: &mut dyn FnMut(Data<'_>)) -> io::Result<()> {
        let run = request.run();
        let words = self.at(run.address, run.count.into())?;
        each(run.data(&words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<_>>()));
        Ok(())
    }

    fn write(&mut self, writes: &[Write]) -> io::Result<()> {
        for request in writes.iter().flat_map(Write::modbus_requests) {
            let words: Vec<_> =
                request.data.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
            self.at(request.address, words.len())?.copy_from_slice(&words);
        }
        Ok(())
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let registers = Registers(vec![0, 2301, 2500, 0x7FFF, 20]);
    let mut meter = MyMeter::client(my_meter::Settings::new(), registers)?;

    let sample: Sample = meter.read()?;
    println!("{sample:?}");
    assert_eq!(sample.voltage_l1_n.volts(), 230.1);
    assert_eq!(sample.current_l1.amperes(), 50.0);
    assert_eq!(sample.power_factor_l1, None);

    // The ratio is read with the current, so the scale follows it.
    meter.write(my_meter::CT_RATIO, 40)?;
    let current = meter.get(my_meter::CURRENT_L1)?;
    println!("with a CT ratio of 40: {current}");
    assert_eq!(current.amperes(), 100.0);
    Ok(())
}
