//! DNP3 responses that are not quite what was asked for.

use meter_maps::dynamic::DynamicClient;
use meter_maps::plan::Request;
use meter_maps::{Context, Data, Object, Space, Transport, Write};

const SPEC: &str = "
format: 1
name: outstation
protocol: dnp3
settings:
  narrowing: { default: 1, from: narrowing }
points:
  - { at: 0, name: voltage_l1_n, type: u32, unit: V, as_16_bit: narrowing }
  - { at: 1, name: voltage_l2_n, type: u32, unit: V }
  - { at: 0, space: analog_output, name: narrowing, type: u16 }
";

/// Answers every header for inputs with these objects, and then with `outcome`.
struct Outstation {
    inputs: Data<'static>,
    outcome: Result<(), &'static str>,
}

impl Transport for Outstation {
    type Error = &'static str;

    fn read(
        &mut self,
        request: &Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Self::Error> {
        for run in request.runs() {
            each(if run.space == Space::AnalogInput {
                self.inputs
            } else {
                run.data(&[1, 10, 0, 0, 0])
            });
        }
        self.outcome
    }

    fn write(&mut self, _: &[Write]) -> Result<(), Self::Error> {
        Err("no writes")
    }
}

fn voltages(variation: u8, bytes: &'static [u8], outcome: Result<(), &'static str>) -> Vec<String> {
    let map = meter_maps_codegen::compile("outstation.yaml", SPEC.as_bytes()).unwrap().map();
    let inputs = Data::objects(Space::AnalogInput, Object::new(30, variation), 0, 1, bytes);
    let client = DynamicClient::new(map, Context::default(), Outstation { inputs, outcome });
    let readings = client.unwrap().read(&map.points[..2]);
    let values = readings.iter().map(|outcome| outcome.value);
    values.map(|value| value.map_or_else(|error| error.to_string(), |v| v.to_string())).collect()
}

#[test]
fn a_narrower_object_than_was_asked_for_makes_the_client_read_its_scale() {
    assert_eq!(voltages(4, &[23, 0], Ok(()))[0], "230");
}

#[test]
fn a_point_that_the_response_lacks_is_an_error() {
    assert_eq!(voltages(3, &[230, 0, 0, 0], Ok(())), ["230", "not wholly within the data"]);
}

#[test]
fn the_values_before_a_failure_are_kept() {
    assert_eq!(voltages(3, &[230, 0, 0, 0], Err("unknown object")), ["230", "unknown object"]);
}
