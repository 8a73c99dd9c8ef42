//! Serde for the results, on every backend. Numbers are decimal strings, as in a saved matrix.
//!
//! Loading makes the checks of `parts.rs`.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::parts::{check_factors, require};
use super::{AbelianGroup, Certificate, Fraction, Hermite, Lll, Polynomial, ReducedEchelon};
use super::{SkewNormalForm, Smith, Solution, SolutionSet};
use crate::api::serde_support::{SavedMatrix, load_integers};
use crate::{IntMatrix, Lattice, ModularMatrix, Scalar, text};

/// A loaded value, or why it cannot be one. Serde keeps only the message.
type Loaded<T> = Result<T, Box<dyn std::error::Error>>;

/// Implements serde's traits for a result, through the `of` and `load` of its saved form.
macro_rules! saved_as {
    ($result:ident<$parameter:ident: $bound:ident>, $saved:ident) => {
        impl<$parameter: $bound> Serialize for $result<$parameter> {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $saved::of(self).serialize(serializer)
            }
        }

        impl<'de, $parameter: $bound> Deserialize<'de> for $result<$parameter> {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                $saved::deserialize(deserializer)?.load().map_err(D::Error::custom)
            }
        }
    };
}

saved_as!(Smith<M: IntMatrix>, SavedSmith);
saved_as!(Hermite<M: IntMatrix>, SavedHermite);
saved_as!(SkewNormalForm<M: IntMatrix>, SavedSkew);
saved_as!(Lll<M: IntMatrix>, SavedLll);
saved_as!(ReducedEchelon<M: IntMatrix>, SavedEchelon);
saved_as!(Fraction<M: IntMatrix>, SavedFraction);
saved_as!(Solution<M: IntMatrix>, SavedSolution);
saved_as!(SolutionSet<M: IntMatrix>, SavedSolutionSet);
saved_as!(Certificate<M: IntMatrix>, SavedCertificate);
saved_as!(ModularMatrix<M: IntMatrix>, SavedModularMatrix);
saved_as!(Lattice<M: IntMatrix>, SavedLattice);
saved_as!(AbelianGroup<Z: Scalar>, SavedGroup);
saved_as!(Polynomial<Z: Scalar>, SavedPolynomial);

fn save_integers<Z: Scalar>(values: &[Z]) -> Vec<String> {
    values.iter().map(Z::to_string).collect()
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Smith")]
struct SavedSmith {
    invariant_factors: Vec<String>,
    left: SavedMatrix,
    right: SavedMatrix,
}

impl SavedSmith {
    fn of<M: IntMatrix>(smith: &Smith<M>) -> Self {
        Self {
            invariant_factors: save_integers(&smith.invariant_factors),
            left: SavedMatrix::of(&smith.left),
            right: SavedMatrix::of(&smith.right),
        }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Smith<M>> {
        let factors = load_integers(&self.invariant_factors)?;
        Ok(Smith::from_parts(factors, self.left.load()?, self.right.load()?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Hermite")]
struct SavedHermite {
    form: SavedMatrix,
    transform: SavedMatrix,
}

impl SavedHermite {
    fn of<M: IntMatrix>(hermite: &Hermite<M>) -> Self {
        Self {
            form: SavedMatrix::of(hermite.form()),
            transform: SavedMatrix::of(hermite.transform()),
        }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Hermite<M>> {
        Ok(Hermite::from_parts(self.form.load()?, self.transform.load()?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SkewNormalForm")]
struct SavedSkew {
    invariant_factors: Vec<String>,
    transform: SavedMatrix,
}

impl SavedSkew {
    fn of<M: IntMatrix>(skew: &SkewNormalForm<M>) -> Self {
        let invariant_factors = save_integers(&skew.invariant_factors);
        Self { invariant_factors, transform: SavedMatrix::of(&skew.transform) }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<SkewNormalForm<M>> {
        let factors = load_integers(&self.invariant_factors)?;
        Ok(SkewNormalForm::from_parts(factors, self.transform.load()?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Lll")]
struct SavedLll {
    basis: SavedMatrix,
    transform: SavedMatrix,
}

impl SavedLll {
    fn of<M: IntMatrix>(lll: &Lll<M>) -> Self {
        Self { basis: SavedMatrix::of(&lll.basis), transform: SavedMatrix::of(&lll.transform) }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Lll<M>> {
        Ok(Lll::from_parts(self.basis.load()?, self.transform.load()?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ReducedEchelon")]
struct SavedEchelon {
    form: SavedFraction,
    pivots: Vec<usize>,
}

impl SavedEchelon {
    fn of<M: IntMatrix>(echelon: &ReducedEchelon<M>) -> Self {
        Self { form: SavedFraction::of(&echelon.form), pivots: echelon.pivots.clone() }
    }

    fn load<M: IntMatrix>(self) -> Loaded<ReducedEchelon<M>> {
        Ok(ReducedEchelon::from_parts(self.form.load()?, self.pivots)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Fraction")]
struct SavedFraction {
    numerator: SavedMatrix,
    denominator: String,
}

impl SavedFraction {
    fn of<M: IntMatrix>(fraction: &Fraction<M>) -> Self {
        let denominator = fraction.denominator().to_string();
        Self { numerator: SavedMatrix::of(fraction.numerator()), denominator }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Fraction<M>> {
        Ok(Fraction::new(self.numerator.load()?, text::read_integer(&self.denominator)?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Solution", rename_all = "snake_case")]
enum SavedSolution {
    Solvable(SavedSolutionSet),
    Unsolvable(SavedCertificate),
}

impl SavedSolution {
    fn of<M: IntMatrix>(solution: &Solution<M>) -> Self {
        match solution {
            Solution::Solvable(set) => Self::Solvable(SavedSolutionSet::of(set)),
            Solution::Unsolvable(certificate) => {
                Self::Unsolvable(SavedCertificate::of(certificate))
            }
        }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Solution<M>> {
        Ok(match self {
            Self::Solvable(set) => Solution::Solvable(set.load()?),
            Self::Unsolvable(certificate) => Solution::Unsolvable(certificate.load()?),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "SolutionSet")]
struct SavedSolutionSet {
    particular: SavedFraction,
    kernel: SavedMatrix,
}

impl SavedSolutionSet {
    fn of<M: IntMatrix>(set: &SolutionSet<M>) -> Self {
        Self {
            particular: SavedFraction::of(&set.particular),
            kernel: SavedMatrix::of(&set.kernel),
        }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<SolutionSet<M>> {
        Ok(SolutionSet::from_parts(self.particular.load()?, self.kernel.load()?)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Certificate")]
struct SavedCertificate {
    vector: Vec<String>,
    modulus: String,
}

impl SavedCertificate {
    fn of<M: IntMatrix>(certificate: &Certificate<M>) -> Self {
        Self {
            vector: save_integers(&certificate.vector),
            modulus: certificate.modulus.to_string(),
        }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Certificate<M>> {
        let modulus = text::read_integer(&self.modulus)?;
        Ok(Certificate::from_parts(load_integers(&self.vector)?, modulus)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "AbelianGroup")]
struct SavedGroup {
    free_rank: usize,
    torsion: Vec<String>,
}

impl SavedGroup {
    fn of<Z: Scalar>(group: &AbelianGroup<Z>) -> Self {
        Self { free_rank: group.free_rank(), torsion: save_integers(group.torsion()) }
    }

    fn load<Z: Scalar>(&self) -> Loaded<AbelianGroup<Z>> {
        let torsion: Vec<Z> = load_integers(&self.torsion)?;
        check_factors(&torsion, usize::MAX)?;
        Ok(AbelianGroup::new(self.free_rank, torsion)?)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Polynomial")]
struct SavedPolynomial {
    coefficients: Vec<String>,
}

impl SavedPolynomial {
    fn of<Z: Scalar>(polynomial: &Polynomial<Z>) -> Self {
        Self { coefficients: save_integers(polynomial.coefficients()) }
    }

    fn load<Z: Scalar>(&self) -> Loaded<Polynomial<Z>> {
        Ok(Polynomial::new(load_integers(&self.coefficients)?))
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "ModularMatrix")]
struct SavedModularMatrix {
    residues: SavedMatrix,
    modulus: String,
}

impl SavedModularMatrix {
    fn of<M: IntMatrix>(matrix: &ModularMatrix<M>) -> Self {
        Self { residues: SavedMatrix::of(matrix.residues()), modulus: matrix.modulus().to_string() }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<ModularMatrix<M>> {
        let residues: M = self.residues.load()?;
        let matrix =
            ModularMatrix::new(&residues, text::read_integer::<M::Scalar>(&self.modulus)?)?;
        require(
            *matrix.residues() == residues,
            "each residue must lie from 0 to below the modulus",
        )?;
        Ok(matrix)
    }
}

#[derive(Serialize, Deserialize)]
#[serde(rename = "Lattice")]
struct SavedLattice {
    generators: SavedMatrix,
}

impl SavedLattice {
    fn of<M: IntMatrix>(lattice: &Lattice<M>) -> Self {
        Self { generators: SavedMatrix::of(lattice.generators()) }
    }

    fn load<M: IntMatrix>(&self) -> Loaded<Lattice<M>> {
        Ok(Lattice::from_rows(&self.generators.load()?)?)
    }
}
