//! The Matrix Market and SMS exchange formats.

use std::collections::BTreeMap;

use super::ParseError;
use super::entries::Parsed;
use super::number::{Number, Scale};
use crate::limits;

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

impl Symmetry {
    /// The entry across the diagonal that this one implies.
    fn mirror(self, number: &Number) -> Option<Number> {
        match self {
            Self::General => None,
            Self::Symmetric => Some(number.clone()),
            Self::Skew => Some(number.clone().negated()),
        }
    }
}

/// Entries given one by one. Nothing of the stated size is allocated until all have been read.
pub(super) struct Triplets {
    shape: (usize, usize),
    symmetry: Symmetry,
    given: BTreeMap<(usize, usize), Number>,
}

impl Triplets {
    pub(super) fn new(rows: usize, cols: usize) -> Result<Self, String> {
        limits::check_shape(rows, cols).map_err(|why| why.to_string())?;
        Ok(Self { shape: (rows, cols), symmetry: Symmetry::General, given: BTreeMap::new() })
    }

    /// Takes a position counted from 1.
    pub(super) fn insert(&mut self, i: usize, j: usize, number: Number) -> Result<(), String> {
        let (rows, cols) = self.shape;
        if !(1..=rows).contains(&i) || !(1..=cols).contains(&j) {
            return Err(format!(
                "position ({i}, {j}) is outside the {rows}×{cols} matrix, whose rows and columns count from 1"
            ));
        }
        if self.symmetry == Symmetry::Skew && i == j && !matches!(number, Number::Word(0)) {
            return Err(format!("entry ({i}, {j}) of a skew-symmetric matrix must be 0"));
        }
        if let Some(image) = self.symmetry.mirror(&number).filter(|_| i != j) {
            self.given.insert((j - 1, i - 1), image);
        }
        match self.given.insert((i - 1, j - 1), number) {
            Some(_) => {
                Err(format!("entry ({i}, {j}) is given twice; keep one, or write their sum"))
            }
            None => Ok(()),
        }
    }

    pub(super) fn finish(self) -> Result<Parsed, String> {
        Parsed::from_sparse(self.shape, self.given).map_err(|why| why.to_string())
    }
}

/// Reads the fields of one line, and places their faults.
struct Fields<'a> {
    source: &'a str,
    scale: Scale,
}

impl<'a> Fields<'a> {
    fn fault(&self, part: &str, why: impl std::fmt::Display) -> ParseError {
        ParseError::within(self.source, part, why)
    }

    fn split<const N: usize>(
        &self,
        line: &'a str,
        names: &str,
    ) -> Result<[&'a str; N], ParseError> {
        let fields: Vec<&str> = line.split_whitespace().take(N + 1).collect();
        fields.try_into().map_err(|_| self.fault(line, format!("this line should hold {names}")))
    }

    fn count(&self, field: &str) -> Result<usize, ParseError> {
        let why = || {
            format!("`{}` is not a size or a position, or is too large", ParseError::excerpt(field))
        };
        field.parse().map_err(|_| self.fault(field, why()))
    }

    fn number(&self, field: &str) -> Result<Number, ParseError> {
        Number::parse(field, self.scale).map_err(|why| self.fault(field, why))
    }

    fn triplets(&self, rows: &str, cols: &str) -> Result<Triplets, ParseError> {
        Triplets::new(self.count(rows)?, self.count(cols)?).map_err(|why| self.fault(rows, why))
    }

    fn insert(&self, into: &mut Triplets, [i, j, value]: [&str; 3]) -> Result<(), ParseError> {
        into.insert(self.count(i)?, self.count(j)?, self.number(value)?)
            .map_err(|why| self.fault(i, why))
    }
}

fn content_lines(source: &str) -> impl Iterator<Item = &str> {
    let lines = source.lines().map(|line| line.split(['%', '#']).next().unwrap_or(line).trim());
    lines.filter(|line| !line.is_empty())
}

/// `None` unless the text has the Matrix Market banner.
pub(super) fn matrix_market(source: &str, scale: Scale) -> Option<Result<Parsed, ParseError>> {
    let comments = source
        .lines()
        .map(str::trim)
        .take_while(|line| line.is_empty() || line.starts_with(['%', '#']));
    let mut banners =
        comments.map(|line| (line, line.trim_start_matches(['%', ' ']).to_ascii_lowercase()));
    let (banner, words) = banners.find(|(_, words)| words.starts_with("matrixmarket"))?;
    Some(read_market(&Fields { source, scale }, banner, &words))
}

fn read_market(fields: &Fields<'_>, banner: &str, words: &str) -> Result<Parsed, ParseError> {
    let words: Vec<&str> = words.split_whitespace().skip(1).collect();
    let (layout, field, symmetry) = match words[..] {
        ["matrix", layout @ ("array" | "coordinate"), field @ ("integer" | "real" | "double" | "pattern"), symmetry] => {
            (layout, field, symmetry)
        }
        _ => return Err(fields.fault(banner, "the banner must go on with `matrix`, `array` or `coordinate`, `integer`, `real` or `pattern`, and a symmetry")),
    };
    let symmetry = match symmetry {
        "general" => Symmetry::General,
        "symmetric" | "hermitian" => Symmetry::Symmetric,
        "skew-symmetric" => Symmetry::Skew,
        _ => {
            return Err(fields
                .fault(banner, "the symmetry must be `general`, `symmetric` or `skew-symmetric`"));
        }
    };
    let mut lines = content_lines(fields.source);
    let size = lines
        .next()
        .ok_or_else(|| fields.fault(banner, "no line with the size follows the banner"))?;
    let ([rows, cols], stated) = if layout == "array" {
        (fields.split(size, "the numbers of rows and columns")?, None)
    } else {
        let [rows, cols, count] = fields.split(size, "the numbers of rows, columns and entries")?;
        ([rows, cols], Some(fields.count(count)?))
    };
    let mut triplets = Triplets { symmetry, ..fields.triplets(rows, cols)? };
    let (rows, cols) = triplets.shape;
    if symmetry != Symmetry::General && rows != cols {
        return Err(fields.fault(size, "a matrix with a symmetry must be square"));
    }
    let miscount = |stated: usize, found: usize| {
        fields.fault(size, format!("{stated} entries are announced, but {found} follow"))
    };
    let Some(stated) = stated else {
        let values = || content_lines(fields.source).skip(1).flat_map(str::split_whitespace);
        let top = |j: usize| [0, j, j + 1][symmetry as usize];
        let (stated, found) = ((0..cols).map(|j| rows - top(j)).sum(), values().count());
        if stated != found {
            return Err(miscount(stated, found));
        }
        let mut values = values().map(|value| fields.number(value));
        let positions = (0..cols).flat_map(|j| (top(j)..rows).map(move |i| (i, j)));
        return read_array((rows, cols), symmetry, positions.zip(&mut values), |why| {
            fields.fault(size, why)
        });
    };
    let mut found = 0;
    for line in lines {
        let entry = match field {
            "pattern" => fields.split(line, "a row and a column").map(|[i, j]| [i, j, "1"])?,
            _ => fields.split(line, "a row, a column and a value")?,
        };
        fields.insert(&mut triplets, entry)?;
        found += 1;
    }
    if found != stated {
        return Err(miscount(stated, found));
    }
    triplets.finish().map_err(|why| fields.fault(size, why))
}

/// A dense array goes straight into place, since none of its positions can repeat.
fn read_array(
    shape: (usize, usize),
    symmetry: Symmetry,
    given: impl Iterator<Item = ((usize, usize), Result<Number, ParseError>)>,
    fault: impl Fn(crate::Error) -> ParseError,
) -> Result<Parsed, ParseError> {
    let mut failure = None;
    let numbers = given.map_while(|(position, number)| {
        Some((position, number.map_err(|why| failure = Some(why)).ok()?))
    });
    let mirrored = numbers.flat_map(|((i, j), number)| {
        let image = symmetry.mirror(&number).filter(|_| i != j).map(|image| ((j, i), image));
        image.into_iter().chain([((i, j), number)])
    });
    let parsed = Parsed::from_sparse(shape, mirrored).map_err(fault)?;
    failure.map_or(Ok(parsed), Err)
}

/// `None` unless the text starts with two sizes and the letter of an SMS header.
pub(super) fn sms(source: &str, scale: Scale) -> Option<Result<Parsed, ParseError>> {
    let (fields, mut lines) = (Fields { source, scale }, content_lines(source));
    let [rows, cols, letter] = fields.split(lines.next()?, "").ok()?;
    let is_size = |field: &str| field.bytes().all(|byte| byte.is_ascii_digit());
    let read = || {
        let mut triplets = fields.triplets(rows, cols)?;
        while let Some(line) = lines.next() {
            let entry = fields.split(line, "a row, a column and a value")?;
            if entry != ["0"; 3] {
                fields.insert(&mut triplets, entry)?;
            } else if let Some(extra) = lines.next() {
                return Err(fields.fault(extra, "text follows the closing line `0 0 0`"));
            } else {
                return triplets.finish().map_err(|why| fields.fault(rows, why));
            }
        }
        Err(ParseError::at(
            source,
            source.len(),
            "the closing line `0 0 0` is missing; the file may be cut short",
        ))
    };
    (is_size(rows) && is_size(cols) && ["M", "m", "I", "i", "R", "r"].contains(&letter)).then(read)
}
