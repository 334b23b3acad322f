//! Files as editors and spreadsheets save them.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::limits::FILE_BYTES;

/// Reads a file, but no more of it than a spec or table may have.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > FILE_BYTES { Err(io::Error::other(too_large())) } else { Ok(bytes) }
}

fn too_large() -> String {
    format!("the file is larger than the limit of {} MiB", FILE_BYTES >> 20)
}

/// Decodes UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and ends every line with `\n`.
pub fn decode_text(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > FILE_BYTES {
        return Err(too_large());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ if std::str::from_utf8(bytes).is_ok() => (UTF_8, 0),
        _ => (WINDOWS_1252, 0),
    });
    if let Some(line) = stray_byte_line(bytes).filter(|_| encoding == WINDOWS_1252) {
        return Err(format!("the file has UTF-8 in it, but line {line} is not; save it as UTF-8"));
    }
    let text = encoding
        .decode_without_bom_handling_and_without_replacement(&bytes[mark..])
        .ok_or_else(|| format!("the file starts as {} but does not go on so", encoding.name()))?;
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    if let Some(at) = text.find('\0') {
        let line = text[..at].matches('\n').count() + 1;
        return Err(format!("line {line} has a NUL character; is this a text file?"));
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The line of the first byte that is not UTF-8, in a file that plainly has UTF-8 elsewhere. As
/// Windows-1252, its `°` and `é` would become `Â°` and `Ã©`.
fn stray_byte_line(bytes: &[u8]) -> Option<usize> {
    let valid = std::str::from_utf8(bytes).err()?.valid_up_to();
    let is_telling = |c: char| matches!(c, '\u{A0}'..='\u{FF}' | '\u{2000}'..='\u{22FF}');
    let has_utf8 = bytes.utf8_chunks().any(|chunk| chunk.valid().contains(is_telling));
    has_utf8.then(|| bytes[..valid].iter().filter(|&&byte| byte == b'\n').count() + 1)
}
