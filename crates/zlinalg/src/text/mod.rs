//! Matrices as text, in the notations that people have them in.
//!
//! [`read_matrix`] tells the notation from the content, and [`read_matrix_with`] takes its name or
//! a file's extension. [`Syntax`] lists them all.
//!
//! | Notation | Example |
//! |---|---|
//! | plain rows, CSV, TSV | `1 2` or `1,2` on each line, with a title or labels if need be |
//! | what is typed into an algebra system | `[[1, 2], [3, 4]]`, `[1, 2; 3, 4]`, `matrix(c(1, 3, 2, 4), 2)` |
//! | what it prints, with any prompts | `[1 2]`, `⎡1 2⎤` or `[1,] 1 2` on each line |
//! | LaTeX | `\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}` |
//! | Matrix Market, SMS, 4ti2, Octave's files | by their headers |
//! | a JSON object, with the feature `serde` | `{"matrix": [[1, 2], [3, 4]]}`, or a saved matrix |
//!
//! Only comments, headings and labels are skipped. Text that is wrong is an error, which says
//! where, why and what to do. So is text that could mean two matrices, unless one of them is its
//! plain reading: that is taken, with a [`Warning`].
//!
//! ```
//! use zlinalg::text::Format;
//! use zlinalg_backends::prelude::*;
//!
//! let a = AutoMatrix::parse("array([[1.0e+00, -2.], [3, 4]])")?;
//! assert_eq!(a.formatted(Format::Pari).to_string(), "[1, -2; 3, 4]");
//! let error = AutoMatrix::parse("1 2\n3 4.5").unwrap_err();
//! assert!(error.to_string().starts_with("line 2, column 3: 4.5 is not an integer"));
//! # Ok::<(), zlinalg::Error>(())
//! ```

#[cfg(feature = "encodings")]
mod decode;
mod entries;
mod facets;
mod grammar;
mod number;
mod options;
mod reading;
#[doc(hidden)]
pub mod scan;
mod sparse;
mod syntax;
mod write;

use std::borrow::Cow;

#[cfg(feature = "encodings")]
pub use decode::decode;
pub use facets::Vertex;
pub(crate) use facets::{read_chain, read_facets};
#[cfg(feature = "serde")]
pub use grammar::json::json_field;
pub use options::ReadOptions;
pub use reading::{Reading, Warning};
pub use sparse::is_sparse;
pub(crate) use sparse::read_triplets;
pub use syntax::Syntax;
pub use write::{Format, Formatted};

use self::number::{Number, Scale};
use self::scan::{Comments, Cursor};
pub use crate::base::parse_error::ParseError;
use crate::{Backend, Result, Scalar};

/// Reads a matrix in the notation that its content shows.
///
/// # Errors
/// [`Error::Parse`](crate::Error::Parse), or [`Error::Overflow`](crate::Error::Overflow) if an
/// entry does not fit the backend.
pub fn read_matrix<M: Backend>(source: &str) -> Result<Reading<M>> {
    read_matrix_with(source, ReadOptions::default())
}

/// Reads a matrix strictly in one notation, or as the name of its file suggests.
///
/// # Errors
/// As [`read_matrix`].
pub fn read_matrix_with<M: Backend>(source: &str, options: ReadOptions) -> Result<Reading<M>> {
    read_scaled(source, options, Scale::Integers)
}

/// Reads a matrix whose entries may be halves, such as `-1/2` or `0.5`, and returns twice it.
///
/// # Errors
/// As [`read_matrix`].
#[doc(hidden)]
pub fn read_doubled_matrix<M: Backend>(source: &str) -> Result<Reading<M>> {
    read_doubled_matrix_with(source, ReadOptions::default())
}

/// [`read_doubled_matrix`] with options.
///
/// # Errors
/// As [`read_matrix`].
#[doc(hidden)]
pub fn read_doubled_matrix_with<M: Backend>(
    source: &str,
    options: ReadOptions,
) -> Result<Reading<M>> {
    read_scaled(source, options, Scale::Halves)
}

fn read_scaled<M: Backend>(source: &str, options: ReadOptions, scale: Scale) -> Result<Reading<M>> {
    let mut parsed = grammar::read(source, options, scale)?;
    if options.is_transposed() {
        parsed = parsed.transposed();
        parsed.notes.push("after transposing".to_owned());
    }
    Ok(parsed.store()?.with_transposed(options.is_transposed()))
}

/// Reads one integer of any length, in any spelling that a matrix entry may have.
///
/// # Errors
/// As [`read_matrix`].
pub fn read_integer<Z: Scalar>(source: &str) -> Result<Z> {
    let source = scan::without_transport(source);
    let source = scan::fold(&source);
    let number = Number::parse(source.trim(), Scale::Integers)
        .map_err(|why| ParseError::at(&source, 0, why))?;
    Ok(number.to_scalar()?)
}

/// Whether the text is a JSON object, after any comment lines, and not a list in braces.
#[doc(hidden)]
pub fn is_json_object(source: &str) -> bool {
    let inside = after_comment_lines(source).strip_prefix('{');
    inside.is_some_and(|inside| inside.trim_start().starts_with('"'))
}

/// The text from its first line that is not blank, a comment or a Markdown fence.
fn after_comment_lines(source: &str) -> &str {
    let mut rest = source.trim_start_matches('\u{feff}').trim_start();
    while ["#", "//", "```"].iter().any(|mark| rest.starts_with(mark)) {
        rest = rest.trim_start_matches(|c| c != '\n').trim_start();
    }
    rest
}

/// The text with ASCII for its look-alike characters, and spaces for the comments of any system.
///
/// It suits a text of numbers alone, such as a partition. Any other grammar makes a [`Cursor`].
#[doc(hidden)]
pub fn clean(source: &str) -> Cow<'_, str> {
    let text = scan::without_transport(source);
    let text = scan::fold(&text);
    Cow::Owned(Cursor::new(&text, &Comments::MIXED).without_comments().into_owned())
}
