//! Text, in any notation that `zlin` reads.

use pyo3::prelude::*;
use zlinalg::text::{self, ReadOptions, Reading, Warning};
use zlinalg_backends::AutoMatrix;
use zlinalg_classify::{FormKind, UnitForm};
use zlinalg_quiver::Listing;

use crate::compute::{compute, compute_unless_quick};
use crate::errors::{Outcome, bad_input, named};
use crate::form::Form;
use crate::homology::Simplices;
use crate::quiver::Quiver;
use crate::shared::Shared;
use crate::sparse::{AutoSparse, Sparse};

/// A notation to insist on, the name of the file, and whether to transpose a matrix.
pub(crate) type Options = (Option<String>, Option<String>, bool);

/// A value, how its text was understood, and the other plausible readings.
type Account<T> = (T, String, Vec<String>);

pub(crate) fn read_options((notation, file_name, is_transposed): &Options) -> Outcome<ReadOptions> {
    let options = match (notation, file_name) {
        (Some(notation), _) => ReadOptions::strict(named(notation)?),
        (None, Some(name)) => ReadOptions::for_file(name),
        (None, None) => ReadOptions::default(),
    };
    Ok(options.transposed(*is_transposed))
}

pub(crate) fn form_kind(name: Option<&str>) -> Outcome<Option<FormKind>> {
    name.map(named).transpose()
}

pub(crate) fn warnings<T>(reading: &Reading<T>) -> Vec<String> {
    let text = |warning: &Warning| match warning.alternative() {
        Some(notation) => format!("{}; notation=\"{notation}\" reads it so", warning.message()),
        None => warning.message().to_owned(),
    };
    reading.warnings().iter().map(text).collect()
}

fn account<T, U>(reading: Reading<T>, wrap: impl FnOnce(T) -> U) -> Account<U> {
    let description = reading.description().to_owned();
    let warnings = warnings(&reading);
    (wrap(reading.into_value()), description, warnings)
}

#[pyfunction]
pub(crate) fn decode(py: Python<'_>, bytes: &[u8]) -> PyResult<String> {
    let is_quick = bytes.len() <= 1 << 16;
    compute_unless_quick(py, is_quick, || Ok(text::decode(bytes)?.into_value().into_owned()))
}

#[derive(IntoPyObject)]
pub(crate) enum Storage {
    Dense(Shared),
    Sparse(Sparse),
}

/// A text that lists only nonzero entries is never made dense.
#[pyfunction]
pub(crate) fn read_matrix(
    py: Python<'_>,
    source: &str,
    options: Options,
) -> PyResult<Account<Storage>> {
    compute(py, || {
        let options = read_options(&options)?;
        if text::is_sparse(source, options) {
            let reading = AutoSparse::read_with(source, options)?;
            return Ok(account(reading, |matrix| Storage::Sparse(matrix.into())));
        }
        let reading = text::read_matrix_with::<AutoMatrix>(source, options)?;
        Ok(account(reading, |matrix| Storage::Dense(matrix.into())))
    })
}

#[pyfunction]
pub(crate) fn read_facets(py: Python<'_>, source: &str) -> PyResult<Account<Simplices>> {
    compute(py, || Ok(account(zlinalg::SimplicialComplex::read(source)?, Simplices)))
}

#[pyfunction]
pub(crate) fn read_form(
    py: Python<'_>,
    source: &str,
    kind: Option<&str>,
    options: Options,
) -> PyResult<Account<Form>> {
    compute(py, || {
        let options = read_options(&options)?;
        let reading = UnitForm::read_with(source, form_kind(kind)?, options)?;
        if options.is_transposed() && !reading.is_transposed() {
            return Err(bad_input("only a matrix can be transposed, and this text holds none"));
        }
        Ok(account(reading, Form::from))
    })
}

#[pyfunction]
pub(crate) fn read_quiver(
    py: Python<'_>,
    source: &str,
    options: Options,
) -> PyResult<Account<Quiver>> {
    compute(py, || {
        let reading = Listing::read(source, read_options(&options)?)?;
        Ok(account(reading, |listing| Quiver(listing.into_quiver())))
    })
}
