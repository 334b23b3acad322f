//! Bytes appended to a buffer of the caller's.

use super::FrameError;

pub(super) const TOO_LONG: FrameError = FrameError::Malformed("it is too long");

/// Copies `bytes` to the front of `buffer`, and gives that part.
pub(super) fn fill(
    buffer: &mut [u8],
    bytes: impl IntoIterator<Item = u8>,
) -> Result<&[u8], FrameError> {
    let mut length = 0;
    for byte in bytes {
        *buffer.get_mut(length).ok_or(TOO_LONG)? = byte;
        length += 1;
    }
    Ok(&buffer[..length])
}

/// A byte as two hexadecimal digits.
pub(super) fn hex(byte: u8) -> [u8; 2] {
    [byte >> 4, byte & 0xF].map(|digit| b"0123456789ABCDEF"[usize::from(digit)])
}

/// The byte that two hexadecimal digits stand for, in either letter case.
pub(super) fn unhex(high: u8, low: u8) -> Option<u8> {
    let digit = |digit: u8| char::from(digit).to_digit(16);
    Some((digit(high)? << 4 | digit(low)?) as u8)
}
