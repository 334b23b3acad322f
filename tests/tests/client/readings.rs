//! `#[derive(Reading)]`: what each kind of field takes.

use meter_maps::{
    ActiveEnergy, ClientError, Context, Current, Data, Decimal, Error, Fault, Frequency, Meter,
    Reading, Space, Text, Voltage,
};

use crate::bank::{Bank, Trouble};
use crate::{Panel, panel};

#[derive(Debug, Reading)]
#[reading(map = panel)]
struct Sample {
    voltage_l1_n: Voltage,
    frequency: Option<Frequency>,
    #[reading(point = CURRENT_L1)]
    current: Result<Current, Error>,
    #[reading(skip)]
    note: String,
    #[reading(missing)]
    voltage_l3_n: Option<Voltage>,
}

#[test]
fn a_struct_is_read_in_the_fewest_requests() {
    let mut client = Bank::panel().client();
    let sample: Sample = client.read().unwrap();
    assert_eq!(sample.voltage_l1_n.to_string(), "230.1 V");
    assert_eq!(sample.frequency.unwrap().to_string(), "49.98 Hz");
    assert_eq!(sample.current, Ok(Current::from_amperes(35)));
    assert_eq!((sample.note.as_str(), sample.voltage_l3_n), ("", None));
    assert_eq!(client.transport().reads, [(1, 4), (500, 1), (200, 1)]);
}

#[test]
fn an_option_takes_an_absence_and_a_result_any_error() {
    let bank = Bank::panel().with(4, 0xFFFF).failing(200, Trouble::Exception(4));
    let sample: Sample = bank.client().read().unwrap();
    assert_eq!(sample.frequency, None);
    assert_eq!(sample.current, Err(Error::new("current_l1", Fault::Refused(4))));

    let sample: Sample = Bank::panel().failing(500, Trouble::Timeout).client().read().unwrap();
    assert_eq!(sample.current, Err(Error::new("current_l1", Fault::UnreadSetting("step"))));
}

#[test]
fn an_option_does_not_hide_a_failure() {
    #[derive(Debug, Reading)]
    #[reading(map = panel)]
    struct Line(#[reading(point = FREQUENCY)] Option<Frequency>);

    assert!(Bank::panel().client().read::<Line>().unwrap().0.is_some());
    let failed = Bank::panel().failing(4, Trouble::Timeout).client().read::<Line>();
    assert_eq!(failed.unwrap_err(), ClientError::Transport(Trouble::Timeout));
}

#[test]
fn a_lost_reading_sends_no_further_request() {
    let mut client = Bank::panel().failing(3, Trouble::Timeout).client();
    assert_eq!(client.read::<Sample>().unwrap_err(), ClientError::Transport(Trouble::Timeout));
    assert_eq!(client.transport().reads, [(1, 4)]);
}

#[test]
fn a_point_that_comes_before_its_setting_is_read_again() {
    #[derive(Reading)]
    #[reading(map = panel)]
    struct Tangled {
        voltage_l1_n: Voltage,
        active_energy_import_total: ActiveEnergy,
    }

    // The ratio shares the first request with the baud rate, but is scaled by the step.
    let tangled: Tangled = Bank::panel().client().read().unwrap();
    assert_eq!(tangled.voltage_l1_n.to_string(), "230.1 V");
    assert_eq!(tangled.active_energy_import_total, ActiveEnergy::from_watt_hours(2 * 3 * 5));
}

#[derive(Debug, Reading)]
#[reading(map = panel)]
struct Identity {
    serial_number: Text,
    starts: u64,
    #[reading(point = STARTS)]
    starts_as_decimal: Decimal,
    #[reading(point = STARTS)]
    starts_if_any: Result<Option<u16>, Error>,
}

#[test]
fn a_block_decodes_a_struct_whose_fields_are_wider_than_the_points() {
    let meter = Meter::<panel::Settings>::default();
    let identity: Identity = meter.holding(203, b"AB12\x00\x09").read().unwrap();
    assert_eq!((identity.serial_number.as_str(), identity.starts), ("AB12", 9));
    assert_eq!((identity.starts_as_decimal, identity.starts_if_any), (9.into(), Ok(Some(9))));

    let short = meter.holding(203, b"AB12").read::<Identity>();
    assert_eq!(short.unwrap_err(), Error::new("starts", Fault::NotInData));
}

#[test]
fn the_struct_of_a_spec_stands_for_its_map() {
    assert_eq!(Panel::map().point("step").unwrap().address, 500);
    let mut client = Panel::client(Default::default(), Bank::panel()).unwrap();
    assert_eq!(client.get(panel::STARTS), Ok(9));
    let refused = Panel::meter(panel::Settings::new().with_step(0));
    assert_eq!(refused.unwrap_err(), Error::new("step", Fault::BelowMinimum(1.into())));
}

#[test]
fn the_module_and_the_crate_can_have_other_names() {
    use meter_maps as renamed;

    #[derive(renamed::MeterMap)]
    #[meter_map(spec = r"tests/client/specs/panel.yaml", module = twin)]
    struct Type;

    #[derive(Reading)]
    #[reading(crate = renamed, map = panel, map = twin)]
    struct Counts {
        #[reading(map = twin, point = STEP)]
        starts: u16,
    }

    assert_eq!(Bank::panel().client().read::<Counts>().unwrap().starts, 9);
    let mut twin = Type::client(twin::Settings::new(), Bank::panel()).unwrap();
    assert_eq!(twin.read::<Counts>().unwrap().starts, 5);
}

#[test]
fn a_reading_agrees_with_its_points_wherever_the_reply_starts_and_ends() {
    #[derive(Debug, PartialEq, Reading)]
    #[reading(map = panel)]
    struct Line {
        voltage_l1_n: Result<Voltage, Error>,
        frequency: Result<Frequency, Error>,
    }

    let meter = Meter::new(panel::Settings::new().with_byte_order(panel::ByteOrder::Big)).unwrap();
    let registers = [0, 0, 0, 2301, 4998, 0, 0].map(u16::to_be_bytes);
    let whole: Line = meter.holding(0, registers.as_flattened()).read().unwrap();
    assert_eq!(whole.voltage_l1_n.unwrap().to_string(), "230.1 V");
    assert_eq!(whole.frequency.unwrap().to_string(), "49.98 Hz");

    for (start, end) in (0..=7).flat_map(|start| (start..=7).map(move |end| (start, end))) {
        let bytes = registers[start..end].as_flattened();
        let in_space = |space| Data::registers(space, start as u16, bytes);
        let holding = in_space(Space::Holding);
        for block in [holding, holding.written(), in_space(Space::Input)].map(|d| meter.block(d)) {
            let (voltage_l1_n, frequency) =
                (block.get(panel::VOLTAGE_L1_N), block.get(panel::FREQUENCY));
            assert_eq!(block.read(), Ok(Line { voltage_l1_n, frequency }), "{:?}", block.data());
        }
    }
}

#[test]
fn a_checked_code_chooses_its_case_however_it_was_spelled() {
    let model = panel::MAP.profile.setting("model").unwrap();
    let large = model.check("1.00".parse().unwrap()).unwrap();
    let point = panel::VOLTAGE_L2_N.descriptor();
    assert_eq!(point.check_readable(Context::new(&[Some(large)])), Ok(()));
}
