//! The one-byte codes of the application layer.

use core::fmt;

/// A byte that may hold any value, with a constant and a name for those that the standard gives.
macro_rules! codes {
    ($(#[$meta:meta])* pub struct $type:ident, else $unknown:literal {
        $($constant:ident = $code:literal $name:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $type(pub u8);

        impl $type {
            $(#[doc = concat!("Code ", $code, ": ", $name, ".")]
            pub const $constant: Self = Self($code);)+
        }

        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self.0 {
                    $($code => f.write_str($name),)+
                    code => write!(f, "{} {code}", $unknown),
                }
            }
        }
    };
}

codes! {
    /// What a fragment asks or answers.
    pub struct Function, else "function" {
        CONFIRM = 0 "confirm",
        READ = 1 "read",
        WRITE = 2 "write",
        SELECT = 3 "select",
        OPERATE = 4 "operate",
        DIRECT_OPERATE = 5 "direct operate",
        DIRECT_OPERATE_NO_ACK = 6 "direct operate without ack",
        FREEZE = 7 "freeze",
        FREEZE_NO_ACK = 8 "freeze without ack",
        FREEZE_CLEAR = 9 "freeze and clear",
        FREEZE_CLEAR_NO_ACK = 10 "freeze and clear without ack",
        COLD_RESTART = 13 "cold restart",
        WARM_RESTART = 14 "warm restart",
        ENABLE_UNSOLICITED = 20 "enable unsolicited",
        DISABLE_UNSOLICITED = 21 "disable unsolicited",
        ASSIGN_CLASS = 22 "assign class",
        DELAY_MEASURE = 23 "delay measurement",
        RECORD_CURRENT_TIME = 24 "record current time",
        RESPONSE = 129 "response",
        UNSOLICITED_RESPONSE = 130 "unsolicited response",
    }
}

impl Function {
    /// Whether an outstation sends it, with internal indications.
    pub const fn is_response(self) -> bool {
        matches!(self.0, 129..=131)
    }

    /// Whether it is a request that gets a response.
    pub const fn is_answered(self) -> bool {
        !self.is_response() && !matches!(self.0, 0 | 6 | 8 | 10 | 12 | 33)
    }

    /// Whether its object headers only name points, and no objects follow them.
    pub(super) const fn only_names(self) -> bool {
        matches!(self.0, 1 | 7..=10 | 20..=22)
    }
}

codes! {
    /// What an outstation made of a command.
    pub struct CommandStatus, else "status" {
        SUCCESS = 0 "accepted",
        TIMEOUT = 1 "the select had timed out",
        NO_SELECT = 2 "no matching select",
        FORMAT_ERROR = 3 "format error",
        NOT_SUPPORTED = 4 "not supported for this point",
        ALREADY_ACTIVE = 5 "already active",
        HARDWARE_ERROR = 6 "hardware error",
        LOCAL = 7 "under local control",
        TOO_MANY = 8 "too many operations",
        NOT_AUTHORIZED = 9 "not authorized",
        AUTOMATION_INHIBIT = 10 "inhibited by automation",
        PROCESSING_LIMITED = 11 "processing limited",
        OUT_OF_RANGE = 12 "out of range",
    }
}
