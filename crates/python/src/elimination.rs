//! Sparse elimination, with its modulus, its memory limit and its reports.

use pyo3::prelude::*;
use zlinalg::{Elimination, Progress, SparseSolution};
use zlinalg_backends::{AutoInt, AutoMatrix};

use crate::compute::{compute, compute_reporting};
use crate::decompositions::{Proof, certificate_parts};
use crate::integers::{Int, Ints};
use crate::shared::Shared;
use crate::sparse::{AutoSparse, Sparse};
use crate::values::{Group, group_parts};

/// The modulus, the limit in bytes, and the callback for reports.
pub(crate) type Settings = (Option<Int>, u64, Option<Py<PyAny>>);

pub(crate) fn eliminate<T: Send>(
    py: Python<'_>,
    (modulus, memory_limit, callback): &Settings,
    work: impl FnOnce(&Elimination<'_, AutoInt>) -> zlinalg::Result<T> + Send,
) -> PyResult<T> {
    compute_reporting(py, callback.as_ref().map(|callback| callback.bind(py).clone()), |report| {
        let report = |progress: &Progress| {
            report((progress.to_string(), progress.degree(), progress.bytes(), progress.steps()));
        };
        let mut how = Elimination::new().memory_limit(*memory_limit);
        if let Some(modulus) = modulus {
            how = how.modulo(modulus.0.clone())?;
        }
        if callback.is_some() {
            how = how.on_progress(&report);
        }
        Ok(work(&how)?)
    })
}

/// A particular solution and its denominator, with no kernel; or else a certificate.
type Answer = (Option<(Shared, Int, Option<Shared>)>, Option<Proof>);

fn answer(solution: SparseSolution<AutoMatrix>) -> Answer {
    match solution.into_result() {
        Ok(particular) => {
            let (numerator, denominator) = particular.into_parts();
            (Some((numerator.into(), Int(denominator), None)), None)
        }
        Err(proof) => (None, Some(certificate_parts(proof))),
    }
}

/// A sparse matrix with its settings. The methods have the names of the dense ones.
#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct Eliminator(Sparse, Settings);

impl Eliminator {
    fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&AutoSparse, &Elimination<'_, AutoInt>) -> zlinalg::Result<T> + Send,
    ) -> PyResult<T> {
        let Self(Sparse(matrix), settings) = self;
        eliminate(py, settings, |how| work(matrix, how))
    }
}

#[pymethods]
impl Eliminator {
    #[new]
    fn new(matrix: Sparse, settings: Settings) -> Self {
        Self(matrix, settings)
    }

    fn det(&self, py: Python<'_>) -> PyResult<Int> {
        self.run(py, AutoSparse::det_with).map(Int)
    }

    fn rank(&self, py: Python<'_>) -> PyResult<usize> {
        self.run(py, AutoSparse::rank_with)
    }

    fn invariant_factors(&self, py: Python<'_>) -> PyResult<Ints> {
        self.run(py, AutoSparse::invariant_factors_with).map(Ints)
    }

    fn cokernel(&self, py: Python<'_>) -> PyResult<Group> {
        self.run(py, AutoSparse::cokernel_with).map(group_parts)
    }

    fn cokernel_with_generators(&self, py: Python<'_>) -> PyResult<SparseQuotient> {
        self.run(py, AutoSparse::cokernel_with_generators_with).map(SparseQuotient)
    }

    fn kernel(&self, py: Python<'_>) -> PyResult<Sparse> {
        self.run(py, AutoSparse::kernel_with).map(Sparse::from)
    }

    fn left_kernel(&self, py: Python<'_>) -> PyResult<Sparse> {
        self.run(py, |a, how| Ok(a.transpose().kernel_with(how)?.transpose().into()))
    }

    fn solve(&self, py: Python<'_>, b: Shared) -> PyResult<Answer> {
        self.run(py, |a, how| a.solve_with(&*b, how)).map(answer)
    }

    fn solve_rational(&self, py: Python<'_>, b: Shared) -> PyResult<Answer> {
        self.run(py, |a, how| a.solve_rational_with(&*b, how)).map(answer)
    }
}

/// A sparse cokernel or a homology group, with the class of any vector in it.
#[pyclass(frozen, module = "zlinalg._native")]
pub(crate) struct SparseQuotient(pub(crate) zlinalg::SparseQuotient<AutoInt>);

#[pymethods]
impl SparseQuotient {
    fn group(&self) -> Group {
        group_parts(self.0.group().clone())
    }

    fn generators(&self) -> Sparse {
        self.0.generators().clone().into()
    }

    fn coordinates(&self, py: Python<'_>, vector: Ints) -> PyResult<Ints> {
        compute(py, || Ok(Ints(self.0.coordinates(&vector.0)?)))
    }

    fn order_of(&self, py: Python<'_>, vector: Ints) -> PyResult<Option<Int>> {
        compute(py, || Ok(self.0.order_of(&vector.0)?.map(Int)))
    }

    fn verify(&self, py: Python<'_>, equations: &Sparse, relations: &Sparse) -> PyResult<bool> {
        compute(py, || Ok(self.0.verify(&equations.0, &relations.0)?))
    }
}
