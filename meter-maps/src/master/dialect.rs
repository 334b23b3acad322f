//! What differs between the protocols that share a conversation.

use std::vec::Vec;

use crate::wire::{FrameError, Scan};

/// What a conversation needs to know of its protocol.
pub(super) trait Dialect {
    type Request: Clone + PartialEq;
    type Reply: Clone + PartialEq;

    /// Whether replies name their request. Such a framing has no checksum, and no way to find the
    /// next frame after a damaged one.
    fn has_ids(&self) -> bool {
        false
    }

    /// The request as it is sent this time: under a new id, where there are any.
    fn numbered(&mut self, request: &Self::Request) -> Self::Request {
        request.clone()
    }

    /// Whether noise before an intact frame can pass for the start of a longer one.
    fn hides_frames(&self) -> bool {
        false
    }

    fn encode(&self, request: &Self::Request) -> Result<Vec<u8>, FrameError>;

    fn scan(&self, bytes: &[u8]) -> Scan<Self::Reply>;

    /// Whether the reply could be this request's.
    fn check(&self, request: &Self::Request, reply: &Self::Reply) -> Result<(), FrameError>;

    /// Whether the replies that two requests get, refusals aside, look the same.
    fn alike(&self, one: &Self::Request, other: &Self::Request) -> bool;

    /// Harmless requests, the best first.
    fn probes(&self) -> Vec<Self::Request>;
}
