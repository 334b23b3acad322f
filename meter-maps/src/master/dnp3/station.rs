//! What a master and an outstation do alike below the application layer.

use std::vec;
use std::vec::Vec;

use crate::wire::FrameError;
use crate::wire::dnp3::{Deframer, Frame, Header, Reassembler, Segmenter, Service};

/// One end of a link.
#[derive(Debug)]
pub(crate) struct Station {
    pub deframer: Deframer,
    pub segmenter: Segmenter,
    reassembler: Reassembler<Vec<u8>>,
    /// The count bit of the next new confirmed frame, once the other end has reset the link.
    expected: Option<bool>,
}

impl Station {
    pub fn new(longest_fragment: usize) -> Self {
        Self {
            deframer: Deframer::new(),
            segmenter: Segmenter::default(),
            reassembler: Reassembler::new(vec![0; longest_fragment]),
            expected: None,
        }
    }

    /// Takes a primary frame that is meant for this station. Appends the link layer's answer to
    /// `output`, and gives the fragment if the frame completes one.
    pub fn accept(
        &mut self,
        frame: &Frame,
        output: &mut Vec<u8>,
    ) -> Result<Option<Vec<u8>>, FrameError> {
        let (answer, is_new) = match (frame.service(), frame.count_bit()) {
            (Some(Service::UnconfirmedData), None) => (None, true),
            (Some(Service::ResetLink), None) => {
                self.expected = Some(true);
                (Some(Service::Ack), false)
            }
            // Masters differ on whether this one is counted.
            (Some(Service::ResetUser), None) => (Some(Service::Ack), false),
            (Some(Service::RequestStatus), None) => (Some(Service::Status), false),
            (Some(Service::ConfirmedData | Service::TestLink | Service::ResetUser), Some(bit)) => {
                let is_new = self.expected == Some(bit);
                self.expected = self.expected.map(|_| !bit);
                (Some(if self.expected.is_some() { Service::Ack } else { Service::Nack }), is_new)
            }
            _ => (Some(Service::NotSupported), false),
        };
        if let Some(service) = answer {
            append(&Frame::new(frame.route().reversed(), service), output);
        }
        match frame.segment().filter(|_| is_new) {
            Some(segment) => Ok(self.reassembler.push(segment)?.map(<[u8]>::to_vec)),
            None => Ok(None),
        }
    }

    /// Drops an unfinished frame or fragment, and says which there was.
    pub fn give_up(&mut self) -> Option<FrameError> {
        let frame = (!self.deframer.is_empty()).then_some(FrameError::Truncated);
        let fragment = (!self.reassembler.is_empty()).then_some(FrameError::MissingSegment);
        self.deframer.clear();
        self.reassembler.clear();
        frame.or(fragment)
    }
}

pub(crate) fn append(frame: &Frame, output: &mut Vec<u8>) {
    output.extend_from_slice(frame.encode(&mut [0; Frame::MOST_BYTES]));
}

/// A fragment from its header and its encoded sections.
pub(crate) fn fragment(header: Header, body: &[u8]) -> Vec<u8> {
    header.bytes().chain(body.iter().copied()).collect()
}
