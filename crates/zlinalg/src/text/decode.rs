//! From the bytes of a file to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{ParseError, Reading};

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else in
/// Windows-1252. The description is the name of the encoding.
///
/// Other single-byte code pages read as Windows-1252. Numbers come out the same in all of them,
/// and labels stay distinct, though they may be misspelt.
///
/// # Errors
/// If the bytes are not text, or break the encoding that they declare.
pub fn decode(bytes: &[u8]) -> Result<Reading<Cow<'_, str>>, ParseError> {
    let fault = |message: &str| ParseError::at("", 0, message);
    let (encoding, body) = match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            return Err(fault("this is a workbook or an archive, not text; save the sheet as CSV"));
        }
        [0x1f, 0x8b, ..] => return Err(fault("this file is compressed; unpack it with gunzip")),
        [0xff, 0xfe, 0, 0, body @ ..] => return utf32(body, u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, body @ ..] => return utf32(body, u32::from_be_bytes),
        _ => match Encoding::for_bom(bytes) {
            Some((encoding, length)) => (encoding, &bytes[length..]),
            None => (guess(bytes), bytes),
        },
    };
    let (text, is_broken) = encoding.decode_without_bom_handling(body);
    if is_broken {
        let message = format!("this is not valid {}; save the file as UTF-8", encoding.name());
        return Err(ParseError::at(&text, text.find('\u{fffd}').unwrap_or(0), message));
    }
    if let Some(offset) = text.find('\0') {
        return Err(ParseError::at(&text, offset, "a zero byte: this file is not text"));
    }
    Ok(Reading::new(text, encoding.name()))
}

/// In UTF-16, digits and spaces have a zero byte, on the side that tells the byte order.
fn guess(bytes: &[u8]) -> &'static Encoding {
    let sample = &bytes[..bytes.len().min(4096)];
    let zeros = |parity| sample.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_wide =
        |parity| zeros(parity) > sample.len() / 8 && zeros(parity) > 4 * zeros(1 - parity);
    if is_wide(1) {
        UTF_16LE
    } else if is_wide(0) {
        UTF_16BE
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}

fn utf32(body: &[u8], unit: fn([u8; 4]) -> u32) -> Result<Reading<Cow<'_, str>>, ParseError> {
    let (units, rest) = body.as_chunks::<4>();
    let text: Option<String> = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect();
    match text.filter(|_| rest.is_empty()) {
        Some(text) => Ok(Reading::new(Cow::Owned(text), "UTF-32")),
        None => Err(ParseError::at("", 0, "this is not valid UTF-32; save the file as UTF-8")),
    }
}
