//! Settings that the meter reports: read with the values, never assumed, never stale.

use meter_maps::{Client, ClientError, Current, Decimal, Error, Fault};

use crate::bank::{Bank, Trouble};
use crate::panel;

fn with_step(step: u8, bank: Bank) -> Client<panel::Settings, Bank> {
    Client::new(panel::Settings::new().with_step(step), bank).unwrap()
}

#[test]
fn the_byte_order_is_detected_in_the_same_request() {
    for bank in [Bank::panel(), Bank::panel().with(1, 0x8025).with(3, 0xFD08)] {
        let mut client = bank.client();
        assert_eq!(client.get(panel::VOLTAGE_L1_N).unwrap().to_string(), "230.1 V");
        assert_eq!(client.transport().reads, [(1, 3)]);
    }
}

#[test]
fn a_setting_is_read_first_and_at_every_poll() {
    let mut client = Bank::panel().client();
    assert_eq!(client.get(panel::CURRENT_L1), Ok(Current::from_amperes(35)));
    client.transport().registers.insert(500, 10);
    assert_eq!(client.get(panel::CURRENT_L1), Ok(Current::from_amperes(70)));
    assert_eq!(client.transport().reads, [(500, 1), (200, 1), (500, 1), (200, 1)]);
}

#[test]
fn a_given_setting_is_believed() {
    let mut client = with_step(2, Bank::panel());
    assert_eq!(client.get(panel::CURRENT_L1), Ok(Current::from_amperes(14)));
    assert_eq!(client.transport().reads, [(200, 1)]);
}

#[test]
fn a_pinned_setting_is_not_read_again() {
    let mut client = Bank::panel().client();
    assert_eq!(client.pin_settings().unwrap().ratio(), Some(Decimal::from(15)));
    client.transport().reads.clear();
    assert_eq!(client.get(panel::ACTIVE_ENERGY_IMPORT_TOTAL).unwrap().to_string(), "30 Wh");
    assert_eq!(client.transport().reads, [(202, 1)]);
}

#[test]
fn a_default_never_stands_in_for_a_failed_question() {
    for trouble in [Trouble::Timeout, Trouble::Exception(2)] {
        let mut client = Bank::panel().failing(500, trouble).client();
        let failure = Err(ClientError::Transport(trouble));
        assert_eq!(client.get(panel::CURRENT_L1).map(drop), failure);
        assert_eq!(client.get(panel::ACTIVE_ENERGY_IMPORT_TOTAL).map(drop), failure);
        assert_eq!(client.write(panel::ALARM_CURRENT, Current::from_amperes(50)), failure);
        assert_eq!(client.pin_settings().map(drop), failure);
        assert_eq!(client.transport().writes, []);
    }
}

#[test]
fn an_impossible_setting_is_named() {
    let mut client = Bank::panel().with(500, 0).with(1, 1234).client();
    let bad =
        |point, setting| Err(ClientError::Point(Error::new(point, Fault::BadSetting(setting))));
    assert_eq!(client.get(panel::CURRENT_L1).map(drop), bad("step", "step"));
    assert_eq!(client.get(panel::VOLTAGE_L1_N).map(drop), bad("baud_rate", "byte_order"));
}

#[test]
fn a_point_that_a_model_refuses_waits_for_the_model() {
    let mut large = Bank::panel().client();
    assert_eq!(large.get(panel::VOLTAGE_L2_N).unwrap().to_string(), "229 V");
    assert_eq!(large.transport().reads, [(0, 1), (5, 1)]);

    let mut small = Bank::panel().with(0, 0).client();
    let absent = ClientError::Point(Error::new("voltage_l2_n", Fault::NotOnModel));
    assert_eq!(small.get(panel::VOLTAGE_L2_N), Err(absent));
    assert_eq!(small.transport().reads, [(0, 1)]);
}

#[test]
fn a_write_learns_its_scale_and_is_checked_before_it_is_sent() {
    let mut client = Bank::panel().client();
    let mut write = |amperes| client.write(panel::ALARM_CURRENT, Current::from_amperes(amperes));
    let refused = |fault| Err(ClientError::Point(Error::new("alarm_current", fault)));
    assert_eq!(write(105), refused(Fault::AboveMaximum(100.into())));
    assert_eq!(write(51), refused(Fault::Inexact(50.into())));
    assert_eq!(write(50), Ok(()));
    assert_eq!(client.transport().writes, [(501, 10)]);
}

#[test]
fn writing_a_source_leaves_no_stale_setting_even_if_the_reply_is_lost() {
    for bank in [Bank::panel(), Bank::panel().failing(500, Trouble::Timeout)] {
        let answers = bank.troubles.is_empty();
        let mut client = with_step(5, bank);
        assert_eq!(client.write(panel::STEP, 20).is_ok(), answers);
        client.transport().troubles.clear();
        assert_eq!(client.get(panel::CURRENT_L1), Ok(Current::from_amperes(140)));
    }
}
