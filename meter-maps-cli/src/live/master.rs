//! The master of whichever protocol a map has.

use std::fmt;

use meter_maps::descriptor::{Map, Protocol};
use meter_maps::link::{Link, TcpLink};
use meter_maps::master::{self, AsciiMaster, Dnp3Master, ModbusMaster, Operate};
use meter_maps::plan::Request;
use meter_maps::{Data, Transport, Write};

use crate::args::{HOW_TO_GIVE_PASSWORD, MasterArgs, Password, Place, only_for};
use crate::failure::{Failure, Result};

/// After so many lost reads in a row, the rest of a poll is not sent: waiting out each request to
/// a meter that is not there would take many minutes.
const PATIENCE_AT_FIRST: u8 = 3;
const PATIENCE_ONCE_HEARD: u8 = 10;

pub enum Speaker {
    Modbus(Box<ModbusMaster<Box<dyn Link>>>),
    Ascii(Box<AsciiMaster<Box<dyn Link>>>),
    Dnp3(Box<Dnp3Master<Box<dyn Link>>>),
}

pub struct Master {
    pub speaker: Speaker,
    /// Goes before each batch of writes. The DNP3 master sees to that itself.
    password: Option<Write>,
    patience: u8,
}

#[derive(Debug)]
pub enum MasterError {
    Failed(master::Error),
    GivenUp,
}

impl Speaker {
    fn transport(&mut self) -> &mut dyn Transport<Error = master::Error> {
        match self {
            Self::Modbus(master) => master,
            Self::Ascii(master) => master,
            Self::Dnp3(master) => master,
        }
    }

    pub fn dnp3(&mut self) -> Result<&mut Dnp3Master<Box<dyn Link>>> {
        match self {
            Self::Dnp3(master) => Ok(master),
            _ => Err(Failure::Usage("this is for dnp3 maps".into())),
        }
    }
}

impl Master {
    /// A TCP link connects at its first request, and again whenever it has been lost.
    pub fn open(map: &'static Map, args: &MasterArgs) -> Result<Self> {
        let (profile, options) = (map.profile, args.options());
        args.link.check(profile)?;
        only_for(Protocol::Ascii, profile, "--serial-number", args.serial_number.is_some())?;
        only_for(Protocol::Dnp3, profile, "--link-confirmations", args.link_confirmations)?;
        let link: Box<dyn Link> = match args.link.place()? {
            Place::Tcp(address) => Box::new(TcpLink::new(address, options.timeout)),
            Place::Serial(path) => {
                Box::new(args.link.open_serial(path, profile).map_err(Failure::new)?)
            }
        };
        let unit = args.link.unit(profile);
        let short_unit = || u8::try_from(unit).map_err(|_| format!("unit {unit} is above 255"));
        let speaker = match profile.protocol {
            Protocol::Modbus => {
                let master = ModbusMaster::new(link, map, args.link.framing());
                Speaker::Modbus(master.with_unit(short_unit()?).with_options(options).into())
            }
            Protocol::Dnp3 => {
                let mut master = Dnp3Master::new(link, map).with_options(options);
                if let Some(address) = args.link.master() {
                    master = master.with_master(address);
                }
                if args.link_confirmations {
                    master = master.with_link_confirmations();
                }
                Speaker::Dnp3(master.with_unit(unit).into())
            }
            _ => {
                let master = AsciiMaster::new(link, map).with_options(options);
                Speaker::Ascii(Box::new(match &args.serial_number {
                    Some(serial) => master.with_serial_number(serial)?,
                    None => master.with_unit(short_unit()?),
                }))
            }
        };
        Ok(Self { speaker, password: None, patience: PATIENCE_AT_FIRST })
    }

    /// Sends the password with each batch of writes, and operates DNP3 outputs in this way.
    pub fn writing(self, password: Option<&Password>, operate: Option<Operate>) -> Result<Self> {
        let Speaker::Dnp3(master) = self.speaker else {
            return Ok(Self { password: password.map(|password| password.write), ..self });
        };
        let mut master = *master;
        if let Some(password) = password {
            master = master.with_password(password.text())?;
        }
        if let Some(operate) = operate {
            master = master.with_operate(operate);
        }
        Ok(Self { speaker: Speaker::Dnp3(master.into()), ..self })
    }

    /// Gives a meter that was given up on a new chance.
    pub fn begin_poll(&mut self) {
        self.patience = PATIENCE_AT_FIRST;
    }
}

impl Transport for Master {
    type Error = MasterError;

    fn read(
        &mut self,
        request: &Request,
        each: &mut dyn FnMut(Data<'_>),
    ) -> std::result::Result<(), MasterError> {
        let left = self.patience.checked_sub(1).ok_or(MasterError::GivenUp)?;
        let result = self.speaker.transport().read(request, each).map_err(MasterError::Failed);
        let lost = result.as_ref().is_err_and(MasterError::is_silence);
        self.patience = if lost { left } else { PATIENCE_ONCE_HEARD };
        result
    }

    fn write(&mut self, writes: &[Write]) -> std::result::Result<(), MasterError> {
        let writes: Vec<Write> = self.password.iter().chain(writes).copied().collect();
        self.speaker.transport().write(&writes).map_err(MasterError::Failed)
    }

    fn refusal(&self, error: &MasterError) -> Option<u16> {
        match error {
            MasterError::Failed(error) => error.refusal(),
            MasterError::GivenUp => None,
        }
    }
}

impl MasterError {
    fn is_silence(&self) -> bool {
        use master::Error::{Link, OutOfStep, Timeout};
        matches!(self, Self::Failed(Link(_) | Timeout(_) | OutOfStep))
    }

    /// What to try.
    pub fn hint(&self) -> Option<&'static str> {
        match self {
            Self::Failed(master::Error::Timeout(_)) => Some(
                "check `--unit`, the framing or `--master`, and the line's settings, or raise `--timeout`",
            ),
            Self::Failed(master::Error::Command { maybe_locked: true, .. }) => {
                Some(HOW_TO_GIVE_PASSWORD)
            }
            _ => None,
        }
    }
}

impl fmt::Display for MasterError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Failed(error) => error.fmt(f),
            Self::GivenUp => f.write_str("not asked: several requests in a row got no reply"),
        }
    }
}

impl From<&MasterError> for Failure {
    fn from(error: &MasterError) -> Self {
        error.hint().into_iter().fold(Self::new(error), Self::hint)
    }
}

impl From<master::Error> for Failure {
    fn from(error: master::Error) -> Self {
        Self::from(&MasterError::Failed(error))
    }
}

impl From<meter_maps::ClientError<MasterError>> for Failure {
    fn from(error: meter_maps::ClientError<MasterError>) -> Self {
        match &error {
            meter_maps::ClientError::Transport(error) => error.into(),
            _ => Self::new(error),
        }
    }
}
