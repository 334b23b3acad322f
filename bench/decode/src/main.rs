//! Decodes full replies through the library and by hand, and prints a line for each way:
//! `REPLY <tab> WAY <tab> NANOSECONDS <tab> ALLOCATIONS`.
//!
//! The start address, the bytes and the settings are hidden from the optimiser on every side.

mod anr;
mod ecs;

use std::fmt::Debug;
use std::hint::black_box;
use std::time::Instant;

use meter_maps::{Decimal, Error};

/// Decodes the holding registers from a wire address, under the settings `S`.
type Decoder<S, R> = fn(&S, u16, &[u8]) -> Result<R, Error>;

const ROUNDS: u32 = 2_000;
const BATCH: u32 = 500;

fn main() {
    anr::compare();
    ecs::compare();
}

/// The `N` bytes from `address`, if a reply from `start` holds them.
#[inline(always)]
fn bytes_at<const N: usize>(address: u16, start: u16, reply: &[u8]) -> Option<&[u8; N]> {
    let offset = 2 * usize::from(address.checked_sub(start)?);
    reply.get(offset..offset + N)?.try_into().ok()
}

/// Lets a table treat a plain number like a `Quantity`.
trait FromExact {
    fn from_exact(value: Decimal) -> Self;
}

impl FromExact for Decimal {
    fn from_exact(value: Decimal) -> Self {
        value
    }
}

/// Holds each way to the first one's values and errors: on `reply`, on damaged copies of it, and on
/// replies that start elsewhere or end early.
fn assert_agreement<S, R: Debug + PartialEq>(
    ways: &[(&str, Decoder<S, R>)],
    settings: &S,
    start: u16,
    reply: &[u8],
) {
    let agree = |start, reply: &[u8]| {
        let expected = ways[0].1(settings, start, reply);
        for (name, decode) in &ways[1..] {
            assert_eq!(decode(settings, start, reply), expected, "{name} from {start}: {reply:?}");
        }
    };
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut damaged = reply.to_vec();
        let at = random.usize(..reply.len() - 1);
        let noise = [[random.u8(..), random.u8(..)], [0xFF, 0xFF], [0x7F, 0x80], [0x80, 0]];
        damaged[at..at + 2].copy_from_slice(&noise[random.usize(..noise.len())]);
        agree(start, &damaged);
    }
    (0..=reply.len()).for_each(|length| agree(start, &reply[..length]));
    agree(start + 1, reply);
    agree(start - 1, &[&[0, 0], reply].concat());
}

/// The ways take turns, and each one's best batch counts, so that other load favours none.
fn measure<S, R: Debug>(
    title: &str,
    ways: &[(&str, Decoder<S, R>)],
    settings: &S,
    start: u16,
    reply: &[u8],
) {
    let batch = |decode: Decoder<S, R>| {
        let decode = black_box(decode);
        let began = Instant::now();
        for _ in 0..BATCH {
            black_box(&decode(black_box(settings), black_box(start), black_box(reply)));
        }
        began.elapsed().as_secs_f64() * 1e9 / f64::from(BATCH)
    };
    let mut best = vec![f64::INFINITY; ways.len()];
    for _ in 0..ROUNDS {
        for (best, &(_, decode)) in best.iter_mut().zip(ways) {
            *best = best.min(batch(decode));
        }
    }
    assert_eq!(allocation_counter::measure(|| drop(black_box(Box::new(0)))).count_total, 1);
    for (&(name, decode), nanoseconds) in ways.iter().zip(best) {
        decode(settings, start, reply).expect("the timed reply is a good one");
        let allocations = allocation_counter::measure(|| _ = batch(decode)).count_total;
        println!("{title}\t{name}\t{nanoseconds}\t{allocations}");
    }
}
