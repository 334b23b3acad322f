//! DNP3 values that come unplanned: events, frozen values and class polls.

use meter_maps::Data;
use meter_maps::master::Report;
use meter_maps::wire::dnp3::Iin;

use super::Client;
use crate::args::Settings;
use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::output::message;
use crate::output::values::ValueRow;

/// A decoder that has asked the meter for every setting that was not given, since nobody knows
/// which points will come. The second part tells whether all those requests were answered.
pub fn decoder_for(client: &mut Client) -> (Decoder, Result) {
    let (map, given) = (client.map(), client.settings());
    let settings = Settings::of(map.profile, given);
    let sources: Vec<_> =
        map.profile.sources.iter().filter(|source| given.given(source.setting).is_none()).collect();
    let readings = client.read(&sources.iter().map(|source| source.point).collect::<Vec<_>>());
    let mut decoder = Decoder::new(map, settings);
    let mut runs: Vec<Data<'_>> = Vec::new();
    for (source, outcome) in sources.iter().zip(readings.iter()) {
        match (outcome.data, outcome.value) {
            (Some(data), _) => runs.push(data),
            (None, Err(error)) if error.fault.is_absence() => {}
            (None, _) => decoder.mark_unread(source.setting),
        }
    }
    decoder.learn(&runs);
    (decoder, readings.failed_requests().first().map_or(Ok(()), |error| Err(error.into())))
}

/// A row for each value in a report.
pub fn report_rows(decoder: &mut Decoder, report: &Report) -> Vec<ValueRow> {
    if report.iin.intersects(Iin::EVENT_OVERFLOW) {
        message::warning("the meter's event buffer has overflowed, so it has lost events");
    }
    if report.iin.intersects(Iin::REFUSALS) {
        let refusals = report.iin & Iin::REFUSALS;
        decoder.fail(Failure::new(format!("the meter refused a part of the request: {refusals}")));
    }
    if let Some(error) = report.unread {
        decoder.fail(Failure::new(error));
    }
    let records = report.records.iter();
    records
        .flat_map(|record| decoder.dated_rows(record.data(), record.kind(), record.time()))
        .collect()
}

/// Shows on stderr the events that came unasked. They were confirmed, so the meter has erased them.
pub fn note_unsolicited(client: &mut Client) {
    let take = |client: &mut Client| {
        client.transport().speaker.dnp3().map(|master| master.take_events()).unwrap_or_default()
    };
    let mut report = take(client);
    if report.records.is_empty() {
        return;
    }
    let (mut decoder, _) = decoder_for(client);
    report.records.extend(take(client).records);
    for row in report_rows(&mut decoder, &report) {
        message::note(format!("unsolicited: {}", row.json()));
    }
    decoder.note_defaults();
}
