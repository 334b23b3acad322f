//! A transport over plain registers, which shares no code with the simulator.

use std::collections::BTreeMap;

use meter_maps::plan::Request;
use meter_maps::{Client, Data, Transport, Write};

use crate::panel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trouble {
    Exception(u16),
    Timeout,
}

impl std::fmt::Display for Trouble {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{self:?}")
    }
}

#[derive(Default)]
pub struct Bank {
    pub registers: BTreeMap<u16, u16>,
    /// What befalls a request that touches an address.
    pub troubles: BTreeMap<u16, Trouble>,
    /// The address and count of each read.
    pub reads: Vec<(u16, u16)>,
    /// The address and word of each register written.
    pub writes: Vec<(u16, u16)>,
}

impl Bank {
    /// A large, big-endian panel meter whose step is 5.
    pub fn panel() -> Self {
        let first = [(0, 1), (1, 9600), (2, 3), (3, 2301), (4, 4998), (5, 229), (6, 10)];
        let second =
            [(200, 7), (201, 11), (202, 2), (203, 0x4142), (204, 0x3132), (205, 9), (206, 3)];
        Self {
            registers: first.into_iter().chain(second).chain([(500, 5)]).collect(),
            ..Self::default()
        }
    }

    pub fn with(mut self, address: u16, word: u16) -> Self {
        self.registers.insert(address, word);
        self
    }

    pub fn failing(mut self, address: u16, trouble: Trouble) -> Self {
        self.troubles.insert(address, trouble);
        self
    }

    pub fn client(self) -> Client<panel::Settings, Self> {
        Client::new(panel::Settings::default(), self).unwrap()
    }

    fn trouble(&self, first: u16, last: u16) -> Result<(), Trouble> {
        self.troubles.range(first..=last).next().map_or(Ok(()), |(_, &trouble)| Err(trouble))
    }
}

impl Transport for Bank {
    type Error = Trouble;

    fn read(&mut self, request: &Request, each: &mut dyn FnMut(Data<'_>)) -> Result<(), Trouble> {
        let run = request.run();
        self.reads.push((run.address, run.count));
        self.trouble(run.address, run.last_address())?;
        let word = |address| self.registers.get(&address).copied().unwrap_or(0).to_be_bytes();
        each(run.data(&(run.address..=run.last_address()).flat_map(word).collect::<Vec<_>>()));
        Ok(())
    }

    fn write(&mut self, writes: &[Write]) -> Result<(), Trouble> {
        for request in writes.iter().flat_map(Write::modbus_requests) {
            for (address, &word) in (request.address..).zip(request.data.as_chunks().0) {
                self.registers.insert(address, u16::from_be_bytes(word));
                self.writes.push((address, u16::from_be_bytes(word)));
                self.trouble(address, address)?;
            }
        }
        Ok(())
    }

    fn refusal(&self, error: &Trouble) -> Option<u16> {
        match *error {
            Trouble::Exception(code) => Some(code),
            Trouble::Timeout => None,
        }
    }
}
