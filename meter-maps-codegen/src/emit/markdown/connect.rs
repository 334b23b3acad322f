//! The link, and what the device supports of its protocol.

use meter_maps_core::descriptor::{By, Dnp3, Link, Modbus, Order, Profile, Protocol};

use super::page::{Page, code, joined};
use super::{dnp3, legend};
use crate::Spec;
use crate::input::{Numbering, hex};

type Rows = Vec<(&'static str, String)>;

pub(super) fn write(spec: &Spec, page: &mut Page) {
    let profile = spec.map.profile;
    let mut rows = link(&profile.link);
    match profile.protocol {
        Protocol::Modbus => {
            rows.extend(modbus(&profile.modbus, spec.numbering));
            rows.push(("Byte order", byte_order(spec).into()));
        }
        Protocol::Dnp3 => rows.extend(outstation(&profile.dnp3)),
        _ => {}
    }
    rows.push(("Password", password(profile)));
    let rows = rows.into_iter().filter(|(_, value)| !value.is_empty());
    page.table(&["Item", "Value"], rows.map(|(item, value)| [item.into(), value]));
}

fn link(link: &Link) -> Rows {
    let line = [
        link.baud.map(|baud| format!("{baud} baud")),
        link.data_bits.map(|bits| format!("{bits} data bits")),
        link.parity.map(|parity| format!("parity {parity}")),
        link.stop_bits.map(|bits| super::counted(bits.into(), "stop bit")),
    ];
    let pause = (link.restart_time > 0).then(|| format!("Wait {} ms", link.restart_time));
    vec![
        ("Factory address", joined(link.unit, "")),
        ("Factory master address", joined(link.master, "")),
        ("Factory serial line", joined(line.into_iter().flatten(), ", ")),
        ("After a write that restarts it", joined(pause, "")),
    ]
}

fn modbus(modbus: &Modbus, numbering: Numbering) -> Rows {
    let functions = modbus.functions.iter().map(|&function| match function_name(function) {
        Some(name) => format!("{function} ({name})"),
        None => function.to_string(),
    });
    let manual = match numbering {
        Numbering::Wire => "The manual counts the same way.",
        Numbering::OneBased => "The manual's numbers are one higher.",
        Numbering::Modicon => {
            "The manual's 40001 is holding register 0, and its 30001 input register 0."
        }
    };
    let Modbus { max_read, over_limit, .. } = *modbus;
    let whole = modbus.whole_values.then_some("A request that holds only a part of a value fails.");
    let diagnostics =
        modbus.diagnostics.iter().map(|own| format!("{} {}", own.code, code(own.name)));
    vec![
        ("Functions", joined(functions, ", ")),
        ("Longest read", format!("{max_read} registers; a longer one gets exception {over_limit}")),
        ("Whole values", joined(whole, "")),
        ("Addresses", format!("As sent on the wire, from 0. {manual}")),
        ("Sub-functions of 8", joined(diagnostics, ", ")),
        ("Reply to 17", hex(modbus.server_id, " ")),
    ]
}

fn byte_order(spec: &Spec) -> &'static str {
    match legend::types(spec).iter().all(|ty| ty.order == By::Fixed(Order::Abcd)) {
        true => "Big endian (`ABCD`)",
        false => "As each table says; big endian (`ABCD`) where it names none",
    }
}

fn function_name(function: u8) -> Option<&'static str> {
    Some(match function {
        1 => "read coils",
        2 => "read discrete inputs",
        3 => "read holding registers",
        4 => "read input registers",
        5 => "write one coil",
        6 => "write one register",
        8 => "diagnostics",
        15 => "write coils",
        16 => "write registers",
        17 => "report server ID",
        _ => return None,
    })
}

fn outstation(table: &Dnp3) -> Rows {
    let fragments = if table.multi_fragment { "may take several" } else { "takes only one" };
    let kept = (!table.freeze_clears).then_some("Freezes the counters, but does not clear them");
    vec![
        ("Longest request", format!("{} bytes", table.max_request)),
        ("Longest fragment sent", format!("{} bytes; a response {fragments}", table.max_response)),
        ("Objects", "See the [implementation table](#implementation-table)".into()),
        ("Functions without objects", dnp3::functions(table.functions)),
        ("Freeze and clear", joined(kept, "")),
    ]
}

fn password(profile: &Profile) -> String {
    let rule = |name| format!("A protected meter takes other writes only after one to `{name}`");
    joined(profile.password.map(|point| rule(point.name)), "")
}
