//! A derived reading through `Client`, which plans the requests.

#![no_std]
#![no_main]

use core::convert::Infallible;
use core::hint::black_box;

use firmware::{Sample, exit_status, receive};
use meter_maps::plan::Request;
use meter_maps::{Client, ClientError, Data, Transport, Write, anr_modbus as anr};

struct Port;

impl Transport for Port {
    type Error = Infallible;

    fn read(
        &mut self,
        request: &Request,
        take: &mut dyn FnMut(Data<'_>),
    ) -> Result<(), Infallible> {
        take(request.run().data(receive(&mut [[0; _]; _])));
        Ok(())
    }

    fn write(&mut self, _: &[Write]) -> Result<(), Infallible> {
        Ok(())
    }
}

fn sample() -> Result<Sample, ClientError<Infallible>> {
    Client::new(black_box(anr::Settings::new()), Port)?.read()
}

firmware::entry!(exit_status(sample()));
