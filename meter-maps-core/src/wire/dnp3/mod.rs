//! DNP3, from link frames up to the values of points.
//!
//! | Layer | Receive | Send |
//! |---|---|---|
//! | Link | [`Deframer`], [`Frame::parse`] | [`Frame::encode`] |
//! | Transport | [`Reassembler`] | [`Segmenter`] |
//! | Application | [`Fragment`], then [`Fragment::items`] | [`Builder`] |
//!
//! [`explain`] takes a capture through all three.
//!
//! ```
//! use meter_maps_core::Object;
//! use meter_maps_core::wire::dnp3::{Builder, Frame, Function, Header, Route, Segmenter, Service};
//!
//! let mut buffer = [0; 16];
//! let mut request = Builder::new(&mut buffer, Header::request(Function::READ, 0))?;
//! request.all(Object::new(30, 4))?;
//!
//! for segment in Segmenter::default().split(request.finish()) {
//!     let frame = Frame::data(Route::from_master(3, 4), segment);
//!     assert_eq!(frame.service(), Some(Service::UnconfirmedData));
//!     assert_eq!(frame.encode(&mut [0; Frame::MOST_BYTES])[..4], [0x05, 0x64, 0x0B, 0xC4]);
//! }
//! # Ok::<(), meter_maps_core::wire::FrameError>(())
//! ```

mod builder;
mod capture;
mod codes;
mod command;
mod deframer;
mod fragment;
mod indications;
mod items;
mod link;
mod objects;
mod qualifier;
mod quality;
mod table;
mod transport;

pub use builder::Builder;
pub use capture::{Layer, check_answer, explain, recognize};
pub use codes::{CommandStatus, Function};
pub use command::{Command, ControlBlock};
pub use deframer::Deframer;
pub use fragment::{Fragment, Header};
pub use indications::Iin;
pub use items::{Item, Items, Timestamp, ValueKind, Values};
pub use link::{Frame, Route, Service};
pub use objects::{Objects, Section, Sections};
pub use qualifier::{Qualifier, Range};
pub use quality::Quality;
pub use transport::{Reassembler, Segment, Segmenter};

use super::FrameError;
