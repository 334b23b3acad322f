//! The client of a run-time map.

use meter_maps::codec::Encode;
use meter_maps::dynamic::{DynamicClient, Readings};
use meter_maps::{ClientError, Context, Error, Fault, Literal};

use crate::Panel;
use crate::bank::{Bank, Trouble};

fn client(bank: Bank) -> DynamicClient<Bank> {
    DynamicClient::new(Panel::map(), Context::default(), bank).unwrap()
}

fn read(bank: Bank, names: &[&str]) -> Readings<Trouble> {
    let points: Vec<_> = names.iter().map(|name| Panel::map().point(name).unwrap()).collect();
    client(bank).read(&points)
}

fn shown(readings: &Readings<Trouble>) -> Vec<String> {
    let values = readings.iter().map(|outcome| outcome.value);
    values.map(|value| value.map_or_else(|error| format!("! {error}"), |v| v.to_string())).collect()
}

#[test]
fn a_failed_request_costs_only_its_own_points() {
    let bank = Bank::panel().failing(200, Trouble::Exception(9));
    let readings = read(bank, &["starts", "step", "current_l1", "voltage_l1_n", "reset_starts"]);
    assert_eq!(
        shown(&readings),
        ["! Exception(9)", "5", "! Exception(9)", "230.1", "! write-only"]
    );
    assert_eq!(readings.get("starts").unwrap().value.unwrap_err().fault, Fault::Refused(9));
    assert_eq!(readings.failed_requests(), [Trouble::Exception(9)]);
}

#[test]
fn a_failed_setting_is_traced_to_its_cause() {
    let names = ["current_l1", "active_energy_import_total", "starts"];
    let unread =
        |name, why| format!("! needs the setting `{name}`, which could not be read: {why}");
    let readings = read(Bank::panel().failing(500, Trouble::Timeout), &names);
    assert_eq!(shown(&readings), [&unread("step", "Timeout"), &unread("ratio", "Timeout"), "9"]);
    assert_eq!(readings.failed_requests().len(), 1);

    let why = "step: the setting `step` has an impossible value";
    assert_eq!(shown(&read(Bank::panel().with(500, 0), &names[..1])), [unread("step", why)]);
}

#[test]
fn each_value_names_the_defaults_that_it_rests_on() {
    let readings =
        read(Bank::panel(), &["current_l1", "active_power_total", "apparent_power_total"]);
    assert_eq!(shown(&readings), ["35", "22", "60"]);
    let settings = Panel::map().profile.settings;
    let defaults = readings.iter().map(|outcome| {
        let used = settings.iter().filter(|setting| outcome.defaults.contains(setting));
        used.map(|setting| setting.name).collect::<Vec<_>>().join(" ")
    });
    // The gain is read from the meter, but is itself scaled by the site factor.
    assert_eq!(defaults.collect::<Vec<_>>(), ["", "site_factor", "site_factor"]);
}

#[test]
fn a_write_after_a_change_of_setting_is_encoded_under_the_new_one() {
    let point = |name| Panel::map().point(name).unwrap();
    let (step, alarm) = (point("step"), point("alarm_current"));
    let mut client = client(Bank::panel());
    let values: [(_, &dyn Encode); 3] =
        [(alarm, &Literal("50")), (step, &Literal("2")), (alarm, &Literal("50"))];
    let writes = client.encode(&values).unwrap().writes;
    assert_eq!(client.transport().writes, []);
    client.send(&writes).unwrap();
    assert_eq!(client.transport().writes, [(501, 10), (500, 2), (501, 25)]);

    let refused = client.encode(&[(step, &Literal("0"))]).unwrap_err();
    assert_eq!(refused, ClientError::Point(Error::new("step", Fault::BelowMinimum(1.into()))));
}
