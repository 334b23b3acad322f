//! On the shipped maps a client sends the plan and nothing more.

use meter_maps::descriptor::Map;
use meter_maps::dynamic::DynamicClient;
use meter_maps::master::{Dnp3Master, ModbusMaster};
use meter_maps::plan::{self, Entry, Options, Planner, Request, Variation};
use meter_maps::simulator::{Dnp3Outstation, InProcess, ModbusSession, Simulator};
use meter_maps::wire::modbus::Framing;
use meter_maps::{
    Context, Data, Decimal, Transport, Write, a1800_dnp3, a1800_modbus, acuvim2_dnp3, anr_modbus,
    ecs_modbus, em133_dnp3,
};

struct Recorder<T>(T, Vec<Request>);

impl<T: Transport> Transport for Recorder<T> {
    type Error = T::Error;

    fn read(&mut self, request: &Request, each: &mut dyn FnMut(Data<'_>)) -> Result<(), T::Error> {
        self.1.push(*request);
        self.0.read(request, each)
    }

    fn write(&mut self, writes: &[Write]) -> Result<(), T::Error> {
        self.0.write(writes)
    }
}

/// Reads all points at once, and then a few at a time, with only what the meter cannot report given.
fn sends_the_plan(simulator: &Simulator, options: Options, master: impl Transport) {
    let map: &Map = simulator.map();
    let mut given: Vec<Option<Decimal>> = simulator.settings();
    map.profile.sources.iter().for_each(|source| given[usize::from(source.setting.index)] = None);
    let context = Context::new(&given);
    let client = DynamicClient::new(map, context, Recorder(master, Vec::new()));
    let mut client = client.unwrap().with_options(options);
    for points in [map.points].into_iter().chain(map.points.chunks(23)) {
        let mut room = vec![Entry::EMPTY; plan::room(map.profile, points.len())];
        let planner = Planner::new(map.profile, context).with_options(options);
        let planned = planner.plan(points.iter().copied(), &mut room).unwrap().requests();
        assert_eq!(client.read(points).failed_requests().len(), 0, "{}", map.profile.name);
        assert_eq!(std::mem::take(&mut client.transport().1), planned.collect::<Vec<_>>());
    }
}

#[test]
fn modbus_needs_no_second_round() {
    for map in [&ecs_modbus::MAP, &a1800_modbus::MAP, &anr_modbus::MAP] {
        let simulator = Simulator::new(map);
        let link = InProcess::new(ModbusSession::new(&simulator, Framing::Tcp));
        let master = ModbusMaster::new(link, map, Framing::Tcp);
        sends_the_plan(&simulator, Options::default(), master);
    }
}

#[test]
fn dnp3_needs_no_second_round() {
    for map in [&em133_dnp3::MAP, &a1800_dnp3::MAP, &acuvim2_dnp3::MAP] {
        for variation in [Variation::Widest, Variation::SixteenBit] {
            let simulator = Simulator::new(map);
            let link = InProcess::new(Dnp3Outstation::new(&simulator).session());
            let options = Options::default().with_variation(variation);
            sends_the_plan(&simulator, options, Dnp3Master::new(link, map));
        }
    }
}
