//! Coxeter polynomials and their roots.

use pyo3::prelude::*;
use zlinalg::Polynomial;
use zlinalg_backends::AutoInt;
use zlinalg_classify::{CartanMatrix, CoxeterPolynomial, EnclosedEigenvalue, Interval};

use crate::compute::{compute, compute_unless_quick};
use crate::integers::{Int, Ints};
use crate::quiver::{Picture, picture};
use crate::shared::Shared;
use crate::values::fraction_parts;

#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct Coxeter(pub(crate) CoxeterPolynomial<AutoInt>);

impl Coxeter {
    fn is_small(&self) -> bool {
        let remainder = self.0.remainder().coefficients();
        self.0.degree() <= 100 && remainder.iter().all(|entry| i64::try_from(entry).is_ok())
    }
}

#[pymethods]
impl Coxeter {
    #[new]
    fn new(py: Python<'_>, coefficients: Ints) -> PyResult<Self> {
        compute(py, || Ok(Self(CoxeterPolynomial::new(Polynomial::new(coefficients.0))?)))
    }

    #[getter]
    fn degree(&self) -> usize {
        self.0.degree()
    }

    fn cyclotomic_factors(&self) -> Vec<(usize, usize)> {
        self.0.cyclotomic_factors().to_vec()
    }

    fn remainder(&self) -> Ints {
        self.0.remainder().coefficients().into()
    }

    fn text(&self, py: Python<'_>) -> PyResult<String> {
        compute_unless_quick(py, self.is_small(), || Ok(self.0.to_string()))
    }

    fn expand(&self, py: Python<'_>) -> PyResult<Ints> {
        compute_unless_quick(py, self.is_small(), || Ok(Ints(self.0.expand()?.into_coefficients())))
    }

    /// The k, the n and the multiplicity of each root exp(2πi·k/n).
    fn roots_of_unity(&self, py: Python<'_>) -> PyResult<Vec<(usize, usize, usize)>> {
        let roots = compute(py, || Ok(self.0.spectrum()))?;
        Ok(roots.into_iter().map(|(root, count)| (root.numerator(), root.order(), count)).collect())
    }

    fn enclosed_spectrum(&self, py: Python<'_>) -> PyResult<Spectrum> {
        compute(py, || Ok(Spectrum(self.0.enclosed_spectrum()?)))
    }

    fn draw_spectrum(&self, py: Python<'_>) -> PyResult<Picture> {
        compute(py, || Ok(picture(self.0.draw_spectrum()?)))
    }
}

/// The nearest decimal fraction, and a lower and an upper bound.
type Decimals = (String, String, String);

fn decimals(interval: &Interval<AutoInt>) -> Decimals {
    let [lower, upper] = interval.bounds();
    (interval.to_string(), lower, upper)
}

/// Both parts, the multiplicity, whether it is real, whether it is on the unit circle, and its turns.
type Eigenvalue = (Decimals, Decimals, usize, bool, bool, Option<(usize, usize)>);

fn eigenvalue(value: &EnclosedEigenvalue<AutoInt>) -> Eigenvalue {
    let turns = value.root_of_unity().map(|root| (root.numerator(), root.order()));
    let (re, im) = (decimals(value.re()), decimals(value.im()));
    (re, im, value.multiplicity(), value.is_real(), value.is_on_unit_circle(), turns)
}

#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct Spectrum(zlinalg_classify::Spectrum<AutoInt>);

#[pymethods]
impl Spectrum {
    #[new]
    fn new(py: Python<'_>, coefficients: Ints) -> PyResult<Self> {
        compute(py, || Ok(Self(zlinalg_classify::Spectrum::new(&Polynomial::new(coefficients.0))?)))
    }

    fn eigenvalues(&self, py: Python<'_>, digits: usize) -> PyResult<Vec<Eigenvalue>> {
        compute(py, || Ok(self.0.eigenvalues(digits)?.iter().map(eigenvalue).collect()))
    }

    fn spectral_radius(&self, py: Python<'_>, digits: usize) -> PyResult<Decimals> {
        compute(py, || Ok(decimals(&self.0.spectral_radius(digits)?)))
    }

    fn mahler_measure(&self, py: Python<'_>, digits: usize) -> PyResult<Decimals> {
        compute(py, || Ok(decimals(&self.0.mahler_measure(digits)?)))
    }

    fn draw(&self, py: Python<'_>) -> PyResult<Picture> {
        compute(py, || Ok(picture(self.0.draw()?)))
    }
}

#[pyfunction]
pub(crate) fn cartan_coxeter_matrix(py: Python<'_>, cartan: Shared) -> PyResult<(Shared, Int)> {
    compute(py, || Ok(fraction_parts(CartanMatrix::new(cartan.take())?.coxeter_matrix()?)))
}

#[pyfunction]
pub(crate) fn cartan_coxeter_polynomial(py: Python<'_>, cartan: Shared) -> PyResult<Ints> {
    compute(py, || {
        Ok(Ints(CartanMatrix::new(cartan.take())?.coxeter_polynomial()?.into_coefficients()))
    })
}
