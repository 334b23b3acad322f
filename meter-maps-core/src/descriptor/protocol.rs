//! What a device supports of its protocol.

use crate::{Object, Space};

named_enum! {
    /// The protocol of a map.
    pub enum Protocol {
        /// Modbus, in any framing.
        Modbus = "modbus",
        /// DNP3.
        Dnp3 = "dnp3",
        /// Read and write codes in ASCII, between STX and ETX.
        Ascii = "ascii",
    }
}

impl Protocol {
    /// Its spaces. The first is where a point is unless its spec says otherwise.
    pub const fn spaces(self) -> &'static [Space] {
        use Space::*;
        match self {
            Self::Modbus => &[Holding, Input, Coil, Discrete],
            Self::Dnp3 => &[
                AnalogInput,
                AnalogOutput,
                BinaryInput,
                BinaryOutput,
                Counter,
                FrozenCounter,
                Float,
            ],
            Self::Ascii => &[ReadCode, WriteCode],
        }
    }
}

named_enum! {
    /// The parity of a serial line.
    pub enum Parity {
        /// No parity bit.
        None = "none",
        /// Even parity.
        Even = "even",
        /// Odd parity.
        Odd = "odd",
    }
}

descriptor! {
    /// How a meter is reached as it leaves the factory, as far as its manual says.
    pub struct Link {} optional {
        /// The meter's address.
        unit / with_unit: Option<u16> = None,
        /// The DNP3 master address that the meter answers.
        master / with_master: Option<u16> = None,
        /// The baud rate.
        baud / with_baud: Option<u32> = None,
        /// The data bits.
        data_bits / with_data_bits: Option<u8> = None,
        /// The parity.
        parity / with_parity: Option<Parity> = None,
        /// The stop bits.
        stop_bits / with_stop_bits: Option<u8> = None,
        /// How long the meter is deaf after a write that restarts it, in ms.
        restart_time / with_restart_time: u32 = 0,
    }
}

descriptor! {
    /// What a Modbus device supports.
    pub struct Modbus {} optional {
        /// Its function codes.
        functions / with_functions: &'static [u8] = &[1, 2, 3, 4, 5, 6, 15, 16],
        /// The most registers in one read.
        max_read / with_max_read: u16 = 125,
        /// The exception that a longer read gets.
        over_limit / with_over_limit: u8 = 3,
        /// Whether it refuses a request that holds only a part of a value.
        whole_values / with_whole_values: bool = false,
        /// The sub-functions of function 8.
        diagnostics / with_diagnostics: &'static [super::Label] = &[],
        /// The data of its reply to function 17.
        server_id / with_server_id: &'static [u8] = &[],
    }
}

descriptor! {
    /// What a DNP3 outstation supports: its implementation table.
    pub struct Dnp3 {} optional {
        /// The rows that name an object. One object may have several.
        objects / with_objects: &'static [ObjectRule] = &[],
        /// The function codes that take no object.
        functions / with_functions: &'static [u8] = &[],
        /// The largest application fragment that it takes, in bytes.
        max_request / with_max_request: u16 = 2048,
        /// The largest application fragment that it sends, in bytes.
        max_response / with_max_response: u16 = 2048,
        /// Whether a response may take several fragments.
        multi_fragment / with_multi_fragment: bool = false,
        /// Whether a freeze with clear does clear the counters.
        freeze_clears / with_freeze_clears: bool = true,
    }
}

descriptor! {
    /// A row of a DNP3 implementation table.
    pub struct ObjectRule {
        /// The object.
        object: Object,
        /// The function codes of requests that may name it; none if it is only ever sent.
        functions: &'static [u8],
        /// The qualifiers of those requests.
        qualifiers: &'static [u8],
    } optional {
        /// Whether it answers a request for variation 0 or for a class.
        default / with_default: bool = false,
        /// The space that it reports, where that is not the standard's.
        space / with_space: Option<Space> = None,
    }
}

impl Dnp3 {
    /// The row that lets a request with this function name this object.
    pub fn rule(&self, object: Object, function: u8) -> Option<&'static ObjectRule> {
        self.objects.iter().find(|rule| rule.object == object && rule.functions.contains(&function))
    }

    /// The space whose points an object carries on this device.
    pub fn space_of(&self, object: Object) -> Option<Space> {
        let mut rules = self.objects.iter().filter(|rule| rule.object == object);
        rules.find_map(|rule| rule.space).or(match object.group {
            12 => Some(Space::BinaryOutput),
            41 => Some(Space::AnalogOutput),
            _ => object.layout().map(|layout| layout.space),
        })
    }
}
