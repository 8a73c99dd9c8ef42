//! A census of forms.

use std::sync::Arc;

use pyo3::exceptions::PyBaseException;
use pyo3::prelude::*;
use zlinalg_backends::AutoMatrix;
use zlinalg_classify::{Budget, CensusClass};

use crate::batch::{Item, map_forms};
use crate::compute::compute;
use crate::errors::{Fault, bad_input, internal};
use crate::form::Form;
use crate::reading::Options;

/// A representative, the number of forms that it stands for, and its line.
type Class = (Form, u64, u64);

/// The forms that were skipped, the warnings with their lines, and the bad line that ended the work.
type Progress = (u64, Vec<(u64, String)>, Option<(u64, Py<PyBaseException>)>);

fn class((form, count, line): Class) -> CensusClass<AutoMatrix> {
    CensusClass::new(Arc::unwrap_or_clone(form.form), count, line)
}

#[pyclass(module = "zlinalg._native")]
pub(crate) struct Census(zlinalg_classify::Census<AutoMatrix>);

#[pymethods]
impl Census {
    #[new]
    fn new(budget: u64) -> Self {
        Self(zlinalg_classify::Census::with_budget(Budget::new(budget)))
    }

    /// Loads the library's saved form, which spares proving again that the classes differ.
    #[staticmethod]
    fn load(py: Python<'_>, text: &str) -> PyResult<Self> {
        let damaged = |error| bad_input(format!("this is not a saved census: {error}"));
        compute(py, || serde_json::from_str(text).map(Self).map_err(damaged))
    }

    fn save(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || {
            serde_json::to_string(&self.0).map_err(|error| Fault(internal(&error.to_string())))
        })
    }

    /// The numbers of forms, of classes and of undecided pairs.
    fn sizes(&self) -> (u64, usize, usize) {
        (self.0.form_count(), self.0.classes().len(), self.0.undecided().len())
    }

    fn classes(&self) -> Vec<Class> {
        let parts = |class: &CensusClass<AutoMatrix>| {
            (class.representative().clone().into(), class.count(), class.line())
        };
        self.0.classes().iter().map(parts).collect()
    }

    fn undecided(&self) -> Vec<(usize, usize)> {
        self.0.undecided().map(Into::into).collect()
    }

    fn add(&mut self, py: Python<'_>, form: Form) -> PyResult<usize> {
        compute(py, || Ok(self.0.add(Arc::unwrap_or_clone(form.form))?))
    }

    fn add_classes(&mut self, py: Python<'_>, classes: Vec<Class>) -> PyResult<()> {
        compute(py, || Ok(self.0.add_classes(classes.into_iter().map(class))?))
    }

    /// Adds the items up to the first bad one.
    fn add_items(
        &mut self,
        py: Python<'_>,
        items: Vec<Item>,
        lines: Vec<u64>,
        kind: Option<&str>,
        options: Options,
        only_connected: bool,
    ) -> PyResult<Progress> {
        let filter = |form: Form| {
            let is_kept = !only_connected || form.form.classify()?.is_connected();
            Ok(is_kept.then_some(form))
        };
        let mut skipped = 0;
        let mut doubts = Vec::new();
        let mut failure = None;
        compute(py, || {
            let mut kept = Vec::with_capacity(lines.len());
            for (outcome, line) in map_forms(items, kind, &options, filter)?.into_iter().zip(lines)
            {
                let (form, warnings) = match outcome {
                    Ok(read) => read,
                    Err(fault) => {
                        failure = Some((line, fault));
                        break;
                    }
                };
                doubts.extend(warnings.into_iter().map(|warning| (line, warning)));
                match form {
                    Some(form) => kept.push(class((form, 1, line))),
                    None => skipped += 1,
                }
            }
            Ok(self.0.add_classes(kept)?)
        })?;
        Ok((skipped, doubts, failure.map(|(line, fault)| (line, fault.0.into_value(py)))))
    }
}
