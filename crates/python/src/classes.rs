//! Strong classes of non-negative forms, one by name or all of a type.

use pyo3::prelude::*;
use zlinalg_backends::{AutoInt, AutoMatrix};
use zlinalg_classify::{ComponentClass, ConnectedClasses, DynkinType, StrongClass};
use zlinalg_quiver::draw::Drawing;

use crate::compute::compute;
use crate::errors::{Outcome, bad_input};
use crate::form::Form;
use crate::integers::Int;
use crate::quiver::{Picture, picture};

#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct Class(pub(crate) StrongClass);

/// The name, the Dynkin type, the cycle type in type A, and the negative and positive cycles in type D.
type Component = (String, String, Option<Vec<usize>>, Option<(Vec<usize>, Vec<usize>)>);

fn component(class: &ComponentClass) -> Component {
    let cycles = class.cycle_type().map(|cycles| cycles.parts().to_vec());
    let signed = class.signed_cycle_type();
    let signed = signed
        .map(|cycles| (cycles.negative().parts().to_vec(), cycles.positive().parts().to_vec()));
    (class.to_string(), class.dynkin_type().to_string(), cycles, signed)
}

#[pymethods]
impl Class {
    #[new]
    fn new(py: Python<'_>, name: &str) -> PyResult<Self> {
        compute(py, || Ok(Self(name.parse()?)))
    }

    fn text(&self) -> String {
        self.0.to_string()
    }

    /// The number of variables, the corank and the degeneracy.
    fn sizes(&self) -> (usize, usize, usize) {
        (self.0.variable_count(), self.0.corank(), self.0.degeneracy())
    }

    fn components(&self) -> Vec<Component> {
        self.0.components().iter().map(component).collect()
    }

    fn standard_form(&self, py: Python<'_>) -> PyResult<Form> {
        compute(py, || Ok(self.0.standard_form()?.into()))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Picture> {
        compute(py, || {
            if let [only] = self.0.components()
                && let Some(cycle_type) = only.cycle_type()
            {
                return Ok(picture(Drawing::standard(cycle_type, self.0.degeneracy())?));
            }
            Ok(picture(self.0.standard_form::<AutoMatrix>()?.draw_signed_graph()?))
        })
    }
}

#[pyclass(module = "zlinalg._native")]
pub(crate) struct ClassList(ConnectedClasses);

#[pymethods]
impl ClassList {
    #[new]
    fn new(py: Python<'_>, letter: &str, rank: usize, corank: usize) -> PyResult<Self> {
        compute(py, || -> Outcome<_> {
            let dynkin_type = match letter {
                "A" | "a" => DynkinType::A(rank),
                "D" | "d" => DynkinType::D(rank),
                "E" | "e" => DynkinType::E(rank),
                _ => return Err(bad_input(format!("{letter:?}: the types are A, D and E"))),
            };
            Ok(Self(ConnectedClasses::new(dynkin_type, corank)?))
        })
    }

    fn take(&mut self, py: Python<'_>, count: usize) -> PyResult<Vec<Class>> {
        compute(py, || Ok(self.0.by_ref().take(count).map(Class).collect()))
    }

    fn total(&self, py: Python<'_>) -> PyResult<Int> {
        compute(py, || Ok(Int(self.0.total::<AutoInt>()?)))
    }
}
