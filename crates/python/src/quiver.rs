//! Quivers and drawings.

use pyo3::prelude::*;
use zlinalg_backends::AutoMatrix;
use zlinalg_quiver::draw::Drawing;
use zlinalg_quiver::{Direction, Partition};

use crate::compute::compute;
use crate::errors::Outcome;
use crate::shared::Shared;

/// A drawing as SVG, DOT and TikZ.
pub(crate) type Picture = (String, String, String);

pub(crate) fn picture(drawing: Drawing) -> Picture {
    (drawing.to_svg(), drawing.to_dot(), drawing.to_tikz())
}

#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct Quiver(pub(crate) zlinalg_quiver::Quiver);

#[pymethods]
impl Quiver {
    #[new]
    fn new(
        vertex_count: usize,
        arrows: Vec<(usize, usize)>,
        labels: Option<Vec<String>>,
    ) -> Outcome<Self> {
        let quiver = zlinalg_quiver::Quiver::new(vertex_count, arrows)?;
        Ok(Self(match labels {
            Some(labels) => quiver.with_labels(labels)?,
            None => quiver,
        }))
    }

    #[staticmethod]
    fn standard(py: Python<'_>, cycle_type: Vec<usize>, degeneracy: usize) -> PyResult<Self> {
        compute(py, || {
            Ok(Self(zlinalg_quiver::Quiver::standard(&Partition::new(cycle_type)?, degeneracy)?))
        })
    }

    #[getter]
    fn vertex_count(&self) -> usize {
        self.0.vertex_count()
    }

    #[getter]
    fn arrow_count(&self) -> usize {
        self.0.arrow_count()
    }

    fn arrows(&self) -> Vec<(usize, usize)> {
        self.0.arrows().iter().map(|arrow| (arrow.source, arrow.target)).collect()
    }

    fn labels(&self) -> Vec<String> {
        (0..self.0.vertex_count()).map(|vertex| self.0.label(vertex).into_owned()).collect()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        compute(py, || Ok(self.0.to_string()))
    }

    fn opposite(&self) -> Self {
        Self(self.0.opposite())
    }

    fn inverse(&self, py: Python<'_>) -> PyResult<Self> {
        compute(py, || Ok(Self(self.0.inverse())))
    }

    fn is_connected(&self, py: Python<'_>) -> PyResult<bool> {
        compute(py, || Ok(self.0.check_connected().is_ok()))
    }

    fn linear_extension(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        compute(py, || Ok(self.0.linear_extension()?))
    }

    fn vertex_permutation(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        compute(py, || Ok(self.0.vertex_permutation(Direction::Descending).images().to_vec()))
    }

    fn cycle_type(&self, py: Python<'_>) -> PyResult<Vec<usize>> {
        compute(py, || Ok(self.0.cycle_type().parts().to_vec()))
    }

    fn degeneracy(&self, py: Python<'_>) -> PyResult<usize> {
        compute(py, || Ok(self.0.degeneracy()?))
    }

    fn incidence_matrix(&self, py: Python<'_>) -> PyResult<Shared> {
        compute(py, || Ok(self.0.incidence_matrix::<AutoMatrix>()?.into()))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Picture> {
        compute(py, || Ok(picture(Drawing::quiver(&self.0)?)))
    }
}
