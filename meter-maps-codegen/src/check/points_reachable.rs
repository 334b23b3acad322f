//! The device's functions and limits let each point be read or written as its access says.

use meter_maps_core::descriptor::{Descriptor, Dnp3, Modbus, Protocol, Storage};
use meter_maps_core::{Object, Payload, Space, Write};

use crate::diagnostic::Problems;
use crate::model::Spec;

pub(super) fn check(spec: &Spec, problems: &mut Problems) {
    let profile = spec.map.profile;
    for row in spec.rows.iter().filter(|row| row.origin.sound) {
        let obstacle = match profile.protocol {
            Protocol::Modbus => in_modbus(row.point, &profile.modbus),
            Protocol::Dnp3 => in_dnp3(row.point, &profile.dnp3),
            _ => None,
        };
        if let Some((what, hint)) = obstacle {
            problems
                .error(row.origin.row, format!("`{}` cannot be {what}", row.point.name))
                .hint(hint);
        }
    }
}

fn in_modbus(point: &Descriptor, modbus: &Modbus) -> Option<(&'static str, String)> {
    let (shape, has) = (point.shape, |function: &u8| modbus.functions.contains(function));
    let (read, writes) = match shape.space {
        Space::Coil => (1, [5, 15]),
        Space::Discrete => (2, [0, 0]),
        Space::Holding => (3, [6, 16]),
        _ => (4, [0, 0]),
    };
    let most_written = Write::MOST_BYTES / 2;
    if point.is_ever_readable() && !has(&read) {
        Some(("read", format!("`modbus.functions` lacks {read}")))
    } else if point.is_ever_readable() && shape.size > modbus.max_read {
        Some((
            "read in one request",
            format!("it takes {} registers, and a read holds {}", shape.size, modbus.max_read),
        ))
    } else if point.is_ever_writable()
        && !shape.write_function.map_or(writes.iter().any(has), |own| has(&own))
    {
        Some((
            "written",
            format!("`modbus.functions` lacks {}", shape.write_function.unwrap_or(writes[1])),
        ))
    } else if point.is_ever_writable() && usize::from(shape.size) > most_written {
        Some((
            "written in one request",
            format!("it takes {} registers, and a write holds {most_written}", shape.size),
        ))
    } else {
        None
    }
}

fn carries(object: Object, storage: Storage) -> bool {
    object.layout().is_some_and(|layout| match layout.payload {
        Payload::Float32 => storage == Storage::F32,
        Payload::Float64 => storage == Storage::F64,
        _ => !storage.is_float(),
    })
}

fn in_dnp3(point: &Descriptor, dnp3: &Dnp3) -> Option<(&'static str, String)> {
    let (space, storage) = (point.shape.space, point.shape.ty.first_case().storage);
    let reports = |object: Object| {
        dnp3.rule(object, 1).is_some()
            && dnp3.space_of(object) == Some(space)
            && carries(object, storage)
    };
    let command = match space {
        Space::BinaryOutput => Object::new(12, 1),
        _ => Object::new(41, storage.analog_variation()),
    };
    let listed = point.shape.object.filter(|&object| dnp3.space_of(object) != Some(space));
    if let Some(object) = listed {
        Some((
            "carried by its `variation`",
            format!("{object} is not an object of the {space} space"),
        ))
    } else if point.is_ever_readable()
        && !dnp3.objects.iter().any(|rule| !rule.object.is_event() && reports(rule.object))
    {
        Some((
            "read",
            format!(
                "`dnp3.objects` has no object with function 1 for a {storage} in the {space} space"
            ),
        ))
    } else if point.is_ever_writable()
        && !(3..=6).any(|function| dnp3.rule(command, function).is_some())
    {
        Some((
            "written",
            format!("`dnp3.objects` lacks {command} with one of the functions 3 to 6"),
        ))
    } else {
        None
    }
}
