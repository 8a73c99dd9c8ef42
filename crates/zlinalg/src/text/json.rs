//! Values inside JSON objects.

use std::collections::BTreeMap;

use serde_json::value::RawValue;

use super::entries::Parsed;
use super::number::Scale;
use super::{ParseError, brackets};

/// The first of `keys` that a JSON object has, and the text of its value. The text is padded in
/// front so that its lines and columns are those of `source`.
///
/// # Errors
/// If `source` is not a JSON object, or has none of the keys.
pub fn json_field<'k>(source: &str, keys: &[&'k str]) -> Result<(&'k str, String), ParseError> {
    let object = super::after_comment_lines(source).trim_end().trim_end_matches('`');
    let fields: BTreeMap<String, &RawValue> = serde_json::from_str(object).map_err(|error| {
        let lines = object.split_inclusive('\n').take(error.line().saturating_sub(1));
        let offset = lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
        let cause = error.to_string();
        let cause = cause.split(" at line ").next().unwrap_or_default();
        ParseError::at(
            source,
            object.as_ptr().addr() - source.as_ptr().addr() + offset,
            format!("this is not valid JSON: {cause}"),
        )
    })?;
    let present =
        |&key: &&'k str| Some((key, fields.get(key)?.get())).filter(|field| field.1 != "null");
    let Some((key, value)) = keys.iter().find_map(present) else {
        let message = format!("the JSON object needs one of the keys {}", keys.join(", "));
        return Err(ParseError::at(source, 0, message));
    };
    let place = ParseError::within(source, value, "");
    Ok((key, "\n".repeat(place.line() - 1) + &" ".repeat(place.column() - 1) + value))
}

/// The matrix of an object that `zlin --json` or serde wrote.
pub(super) fn matrix(source: &str, scale: Scale) -> Result<Parsed, ParseError> {
    const KEYS: [&str; 11] =
        ["matrix", "b", "h", "p", "x", "product", "basis", "upper_gram", "gram", "entries", "rows"];
    let (key, text) = json_field(source, &KEYS)?;
    let not_rows =
        || Err(ParseError::within(&text, text.trim_start(), "a list of rows is needed here"));
    let list = Some(&text).filter(|text| text.trim_start().starts_with('['));
    let mut parsed =
        list.and_then(|text| brackets::matrix(text, scale)).unwrap_or_else(not_rows)?;
    let stated = |key| json_field(source, &[key]).ok()?.1.trim().parse::<usize>().ok();
    if let (Some(rows), Some(cols)) = (stated("rows"), stated("cols")) {
        parsed = parsed.reshaped(rows, cols).map_err(|why| ParseError::at(source, 0, why))?;
    }
    parsed.notes.push(format!("under the key \"{key}\""));
    Ok(parsed)
}
