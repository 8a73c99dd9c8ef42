//! A vector on which an indefinite form is negative.

use zlinalg::{IntMatrix, Scalar, Solution};

use super::Obstacle;
use crate::{Error, Result, UnitForm};

/// Let G be the symmetric Gram matrix of the earlier variables, and g their products with the new
/// one. If G·y = g has a solution, the part of the new variable orthogonal to the others is
/// negative. If not, the certificate is a radical vector that the new variable is not orthogonal to.
pub(crate) fn negative_vector<M: IntMatrix>(
    form: &UnitForm<M>,
    obstacle: &Obstacle,
) -> Result<Vec<M::Scalar>> {
    let (earlier, variable) = (&obstacle.earlier, obstacle.variable);
    let product = |i: usize, j: usize| {
        if i == j { Scalar::from_i64(2) } else { form.entry(i.min(j), i.max(j)) }
    };
    let products: Vec<M::Scalar> = earlier.iter().map(|&i| product(i, variable)).collect();
    let (others, own): (Vec<M::Scalar>, M::Scalar) = if let [coefficient] = &products[..] {
        (vec![Scalar::one()], Scalar::from_i64(if coefficient.below_zero() { 1 } else { -1 }))
    } else {
        let gram =
            M::from_fn(earlier.len(), earlier.len(), |i, j| product(earlier[i], earlier[j]))?;
        match gram.solve_rational(&M::from_vec(earlier.len(), 1, products.clone())?)? {
            Solution::Solvable(y) => {
                (y.particular().entries().collect(), y.denominator().try_neg()?)
            }
            Solution::Unsolvable(certificate) => {
                // q(2·y ± v) = 1 ± 2·(y, v).
                let doubled = certificate
                    .vector()
                    .iter()
                    .map(|entry| entry.try_add(entry))
                    .collect::<Result<_, _>>()?;
                (
                    doubled,
                    Scalar::from_i64(
                        if Scalar::dot(certificate.vector(), &products)?.below_zero() {
                            1
                        } else {
                            -1
                        },
                    ),
                )
            }
        }
    };
    let mut vector = vec![M::Scalar::zero(); form.variable_count()];
    earlier.iter().zip(others).for_each(|(&i, entry)| vector[i] = entry);
    vector[variable] = own;
    if form.value(&vector)?.below_zero() {
        Ok(vector)
    } else {
        Err(Error::Internal("a form that fits no root lattice is indefinite"))
    }
}
