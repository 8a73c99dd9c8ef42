//! JSON values whose integers have any length, and whose matrices and lists are streamed.

use std::fmt::Display;
use std::io::{self, Write};
use std::rc::Rc;

use zlinalg::text::Format;

use crate::printable::Printable;

/// The keys of an object, in order, with their values.
pub(crate) type Fields = Vec<(&'static str, Json)>;

pub(crate) enum Json {
    /// Text that is JSON already.
    Raw(String),
    Fixed(&'static str),
    Count(usize),
    Text(String),
    List(Box<dyn Iterator<Item = Json>>),
    Object(Fields),
    Matrix(Rc<dyn Printable>),
}

impl Json {
    pub(crate) const NULL: Self = Self::Fixed("null");

    pub(crate) fn number(value: impl Display) -> Self {
        Self::Raw(value.to_string())
    }

    pub(crate) fn numbers(values: impl IntoIterator<Item = impl Display>) -> Self {
        Self::Raw(format!("[{}]", joined(values, ",")))
    }

    pub(crate) fn text(value: impl Display) -> Self {
        Self::Text(value.to_string())
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        Self::List(Box::new(items.into_iter().collect::<Vec<_>>().into_iter()))
    }

    pub(crate) fn write<W: Write>(self, out: &mut W) -> io::Result<()> {
        match self {
            Self::Raw(text) => out.write_all(text.as_bytes()),
            Self::Fixed(text) => out.write_all(text.as_bytes()),
            Self::Count(count) => Ok(serde_json::to_writer(out, &count)?),
            Self::Text(text) => Ok(serde_json::to_writer(out, &text)?),
            Self::Matrix(matrix) => matrix.write(Format::Json, out),
            Self::List(items) => {
                out.write_all(b"[")?;
                for (place, item) in items.enumerate() {
                    out.write_all(if place > 0 { b"," } else { b"" })?;
                    item.write(out)?;
                }
                out.write_all(b"]")
            }
            Self::Object(fields) => {
                out.write_all(b"{")?;
                for (place, (key, value)) in fields.into_iter().enumerate() {
                    [if place > 0 { ",\"" } else { "\"" }, key, "\":"]
                        .iter()
                        .try_for_each(|part| out.write_all(part.as_bytes()))?;
                    value.write(out)?;
                }
                out.write_all(b"}")
            }
        }
    }
}

pub(crate) fn joined(values: impl IntoIterator<Item = impl Display>, gap: &str) -> String {
    use std::fmt::Write;
    let mut text = String::new();
    for (place, value) in values.into_iter().enumerate() {
        text.push_str(if place > 0 { gap } else { "" });
        write!(text, "{value}").expect("writing to a string cannot fail");
    }
    text
}

impl From<bool> for Json {
    fn from(value: bool) -> Self {
        Self::Fixed(if value { "true" } else { "false" })
    }
}

impl From<usize> for Json {
    fn from(value: usize) -> Self {
        Self::Count(value)
    }
}

impl From<Option<Json>> for Json {
    fn from(value: Option<Json>) -> Self {
        value.unwrap_or(Self::NULL)
    }
}
