//! The tables that a protocol keeps its points in.

named_enum! {
    /// A table of points with addresses of its own.
    pub enum Space {
        /// Modbus holding registers.
        Holding = "holding",
        /// Modbus input registers.
        Input = "input",
        /// Modbus coils.
        Coil = "coil",
        /// Modbus discrete inputs.
        Discrete = "discrete",
        /// DNP3 binary inputs.
        BinaryInput = "binary_input",
        /// DNP3 binary outputs.
        BinaryOutput = "binary_output",
        /// DNP3 counters.
        Counter = "counter",
        /// DNP3 frozen counters.
        FrozenCounter = "frozen_counter",
        /// DNP3 analog inputs.
        AnalogInput = "analog_input",
        /// DNP3 analog outputs.
        AnalogOutput = "analog_output",
        /// DNP3 short floats, group 100.
        Float = "float",
        /// The variables that an ASCII protocol reads.
        ReadCode = "read_code",
        /// The parameters that an ASCII protocol writes.
        WriteCode = "write_code",
    }
}

impl Space {
    /// Whether one address holds one bit.
    pub const fn holds_bits(self) -> bool {
        matches!(self, Self::Coil | Self::Discrete | Self::BinaryInput | Self::BinaryOutput)
    }

    /// Whether its values count up and start again.
    #[inline]
    pub(crate) const fn is_counter(self) -> bool {
        matches!(self, Self::Counter | Self::FrozenCounter)
    }

    /// Whether the protocol has a way to write here.
    pub const fn takes_writes(self) -> bool {
        matches!(
            self,
            Self::Holding | Self::Coil | Self::BinaryOutput | Self::AnalogOutput | Self::WriteCode
        )
    }
}
