//! Every point goes from simulator to client unchanged, and every write the other way.

use meter_maps::descriptor::{Map, Meaning};
use meter_maps::simulator::{InProcess, Simulator};
use meter_maps::{Value, a1800_modbus, anr_ascii, anr_modbus, ecs_modbus};

use crate::bench::{RTU, TCP, WIRES, Wire, client, readable, shown, simulator, write};

/// Without the quotes and trailing zeros in which a literal may differ from a shown value.
fn plain(text: &str) -> Vec<String> {
    let words = text.split([' ', ',', '"', '[', ']', '{', '}']).filter(|word| !word.is_empty());
    let number =
        |word: &str| word.parse::<meter_maps::Decimal>().map(|n| n.normalized().to_string());
    words.map(|word| number(word).unwrap_or(word.to_string())).collect()
}

fn assert_all_arrive(wire: Wire, simulator: &Simulator) {
    let master = wire.master(InProcess::new(wire.session(simulator)), simulator.map(), 0);
    let points = readable(simulator);
    let readings = client(simulator, master).read(&points);
    assert!(readings.iter().len() == points.len() && points.len() > 10);
    for outcome in readings.iter() {
        let name = outcome.point.name;
        let value = outcome.value.unwrap_or_else(|error| panic!("{name} on {wire:?}: {error}"));
        assert_eq!(plain(&value.to_string()), plain(&simulator.value(name).unwrap()), "{name}");
    }
}

#[test]
fn every_point_in_every_framing() {
    WIRES.iter().for_each(|&(wire, map)| assert_all_arrive(wire, &Simulator::new(map)));
}

#[test]
fn every_ecs_model_order_and_format() {
    for model in ecs_modbus::MAP.profile.setting("model").unwrap().labels {
        for order in ["big", "little"] {
            for format in ["integer", "float"] {
                let settings =
                    [("model", model.name), ("byte_order", order), ("number_format", format)];
                assert_all_arrive(RTU, &simulator(&ecs_modbus::MAP, &settings));
            }
        }
    }
}

#[test]
fn every_label_of_the_other_maps_settings() {
    for (wire, map) in [(TCP, &anr_modbus::MAP), (Wire::Codes, &anr_ascii::MAP)] {
        for setting in map.profile.settings {
            for label in setting.labels.iter().skip(1) {
                assert_all_arrive(wire, &simulator(map, &[(setting.name, label.name)]));
            }
        }
    }
    for scale in ["-3", "0", "3"] {
        assert_all_arrive(TCP, &simulator(&a1800_modbus::MAP, &[("data_scale", scale)]));
    }
}

#[test]
fn any_type_gets_a_legal_value() {
    let spec = meter_maps_codegen::compile("odd_types.yaml", include_bytes!("odd_types.yaml"));
    let simulator = Simulator::new(spec.unwrap().map());
    assert_all_arrive(TCP, &simulator);
    for point in simulator.map().points.iter().filter(|point| point.is_ever_writable()) {
        write(&simulator, point.name, &simulator.value(point.name).unwrap());
    }
}

#[test]
fn given_values_keep_every_digit() {
    let cases: [(Wire, &Map, &str, &str); 5] = [
        (RTU, &ecs_modbus::MAP, "active_energy_import_l2_t1", "1234400076.5532"),
        (RTU, &ecs_modbus::MAP, "active_power_total", "-100000.0001"),
        (TCP, &anr_modbus::MAP, "active_energy_import_total", "9007199254740.993"),
        (TCP, &anr_modbus::MAP, "clock", "1995-10-05T09:42:00"),
        (Wire::Codes, &anr_ascii::MAP, "active_power_l1", "-123456.7"),
    ];
    for (wire, map, name, value) in cases {
        let simulator = Simulator::new(map);
        simulator.set_value(name, value).unwrap();
        let master = wire.master(InProcess::new(wire.session(&simulator)), map, 0);
        assert_eq!(shown(&mut client(&simulator, master), name), value);
    }
}

#[test]
fn made_up_values_are_plausible_and_differ_from_their_neighbours() {
    for &(wire, map) in &WIRES {
        let simulator = Simulator::new(map);
        let master = wire.master(InProcess::new(wire.session(&simulator)), map, 0);
        let readings = client(&simulator, master).read(&readable(&simulator));
        let number = |name: &str| match readings.get(name).unwrap().value {
            Ok(Value::Number(number, _)) => number.to_f64(),
            _ => panic!("{name} is no number"),
        };
        assert!((220.0..240.0).contains(&number("voltage_l1_n")));
        assert!((49.0..51.0).contains(&number("frequency")));
        assert!((0.8..1.0).contains(&number("power_factor_l1")));
        for [one, next] in readable(&simulator).array_windows() {
            let ty = one.shape.ty.first_case();
            if ty == next.shape.ty.first_case()
                && ty.meaning == Meaning::Number
                && ty.unit.is_some()
            {
                assert_ne!(number(one.name), number(next.name), "{} {}", one.name, next.name);
            }
        }
    }
}

/// Each value is the one made up for the point, so it also shows that those are legal to write.
#[test]
fn every_write_is_taken_and_stored() {
    for (wire, map) in
        [(RTU, &ecs_modbus::MAP), (TCP, &anr_modbus::MAP), (Wire::Codes, &anr_ascii::MAP)]
    {
        // The meter's restarts would take a second each.
        let profile = map.profile.with_link(map.profile.link.with_restart_time(0));
        let map =
            Box::leak(Box::new(Map::new(Box::leak(Box::new(profile)), map.title, map.points)));
        let simulator = Simulator::new(map);
        let mut master = wire.master(InProcess::new(wire.session(&simulator)), map, 0);
        for point in map.points.iter().filter(|point| simulator.access(point).writes()) {
            let value = simulator.value(point.name).unwrap();
            let sent = master.write(&[write(&simulator, point.name, &value)]);
            sent.unwrap_or_else(|error| panic!("{} = {value}: {error}", point.name));
            assert_eq!(
                plain(&simulator.value(point.name).unwrap()),
                plain(&value),
                "{}",
                point.name
            );
        }
    }
}

#[test]
fn archives_advance_and_run_empty() {
    for (wire, map) in [(RTU, &anr_modbus::MAP), (Wire::Codes, &anr_ascii::MAP)] {
        for archive in map.archives {
            let simulator = Simulator::new(map);
            simulator.set_records(2);
            let master = wire.master(InProcess::new(wire.session(&simulator)), map, 0);
            let mut client = client(&simulator, master);
            let mut records = vec![];
            for _ in 0..2 {
                let readings = client.read(archive.points);
                let values = readings.iter().map(|outcome| outcome.value.unwrap().to_string());
                records.push(values.collect::<Vec<_>>());
                client.send(&[write(&simulator, archive.advance.name, archive.value)]).unwrap();
            }
            assert_ne!(records[0], records[1]);
            for outcome in client.read(archive.points).iter() {
                let fault = outcome.value.unwrap_err().fault;
                assert_eq!(fault, meter_maps::Fault::Refused(archive.empty[0]));
            }
        }
    }
}
