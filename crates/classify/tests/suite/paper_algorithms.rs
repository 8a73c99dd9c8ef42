//! The paper's lemmas, on seeded random quivers.

use zlinalg::sample::Sampler;
use zlinalg_backends::prelude::*;
use zlinalg_classify::paper::{self, Choices, KernelBasis, PseudoMorphism, circled_product};
use zlinalg_classify::{Error, Strength, sample};
use zlinalg_quiver::Quiver;

use crate::{Form, Outcome, assert_carries};

fn random_quivers(count: u64) -> impl Iterator<Item = (Quiver, Sampler)> {
    (0..count).map(|seed| {
        let mut sampler = Sampler::new(seed);
        let vertices = 2 + sampler.index(9);
        (Quiver::random(vertices, vertices - 1 + sampler.index(14), &mut sampler).unwrap(), sampler)
    })
}

#[test]
fn the_corrections_work_between_any_two_quivers_with_one_laplacian() -> Outcome {
    for (quiver, mut sampler) in random_quivers(60) {
        let other = sample::scrambled(&Form::from_quiver(quiver.clone())?, 200, &mut sampler)?
            .to_quiver()?;
        let [first, second] =
            [quiver, other].map(|q| q.permute_vertices(&q.standardizing_permutation()).unwrap());
        let rough = paper::structural_morphism::<AutoMatrix>(&first, None)?
            .compose(&paper::structural_morphism(&second, None)?.star()?)?;
        let bases = [KernelBasis::from_faces(&first)?, KernelBasis::of(&second)?];
        let invertible = rough.plus(&paper::make_invertible(&rough, &bases[0], &bases[1])?)?;
        assert!(invertible.matrix().is_unimodular()?);
        let strong = invertible.compose(&paper::make_congruence(&invertible, &bases[1])?)?;
        assert!(strong.is_congruence()?);
        assert_carries(
            &Form::from_quiver(first)?,
            &Form::from_quiver(second)?,
            strong.matrix(),
            Strength::Strong,
        );
    }
    Ok(())
}

#[test]
fn coordinates_turn_products_and_stars_into_their_formulas() -> Outcome {
    for (quiver, mut sampler) in random_quivers(40) {
        let basis = KernelBasis::<AutoMatrix>::of(&quiver)?;
        let [y, z] = [(); 2]
            .map(|()| sampler.matrix(basis.matrix().cols(), basis.matrix().cols(), 3).unwrap());
        let (b, c) = (basis.endomorphism(&y)?, basis.endomorphism(&z)?);
        assert_eq!(
            basis.coordinates(&b.compose(&c)?)?,
            circled_product(&y, &z, basis.restricted_form())?
        );
        assert_eq!(basis.coordinates(&b.star()?)?, y.transpose()?.neg()?);
        basis.coordinates(&b.star()?.compose(&b)?)?.check_skew()?;
    }
    Ok(())
}

#[test]
fn face_walks_give_the_radicals_and_the_restriction_is_pure() -> Outcome {
    for (quiver, _) in random_quivers(60) {
        let (basis, form) = (
            KernelBasis::<AutoMatrix>::from_faces(&quiver)?,
            Form::from_upper_gram(quiver.upper_gram()?)?,
        );
        assert_eq!(basis.matrix().image()?, form.radical()?);
        assert_eq!(basis.reduced_radical()?.image()?, form.reduced_radical()?);
        assert!(basis.matrix().max_bits() <= 1 && form.restricted_form()?.is_pure()?);
        let gram = form.upper_gram()?;
        assert_eq!(gram.congruent_by(&form.transposing_matrix()?)?, gram.transpose()?);
        assert_eq!(form.inverse()?, Form::from_quiver(quiver.inverse())?);
    }
    Ok(())
}

#[test]
fn every_skew_matrix_decomposes() -> Outcome {
    let mut sampler = Sampler::new(1);
    for (size, rank, bits) in (0..9).flat_map(|size| {
        (0..=size).step_by(2).flat_map(move |rank| [0, 1, 9].map(|bits| (size, rank, bits)))
    }) {
        let w = AutoMatrix::from_word_fn(size, size, |i, j| {
            if i < rank && i ^ j == 1 { j as i64 - i as i64 } else { 0 }
        })?;
        let any: AutoMatrix = sampler.matrix(size, size, bits)?;
        let z = any.sub(&any.transpose()?)?;
        let y = paper::decompose_skew(&z, &w)?;
        assert_eq!(y.sub(&y.transpose()?)?.add(&w.congruent_by(&y)?)?, z);
        match paper::factor_skew(&z, &w) {
            Ok(y) => assert_eq!(w.congruent_by(&y)?, z),
            Err(error) => assert!(rank < size && matches!(error, Error::Precondition(_))),
        }
    }
    Ok(())
}

#[test]
fn arguments_without_their_properties_are_refused() -> Outcome {
    fn is_refused<T>(result: Result<T, Error>) -> bool {
        matches!(result, Err(Error::Precondition(_)))
    }
    let (three, path): (Quiver, Quiver) = (Quiver::kronecker(3)?, "1->2->3".parse()?);
    let m = |text: &str| text.parse::<I64Matrix>().unwrap();
    // The first has the right incidence and the wrong inverse; the second has neither.
    assert!(is_refused(PseudoMorphism::new(
        three.clone(),
        three.clone(),
        m("[1 1 1; 0 0 0; 0 0 0]")
    )));
    assert!(is_refused(PseudoMorphism::new(path.clone(), path.clone(), m("[0 1; 1 0]"))));
    assert!(is_refused(KernelBasis::new(&three, m("[2 0; -2 1; 0 -1]"))), "not the whole kernel");
    assert!(
        KernelBasis::new(&three, m("[1 0; -1 1; 0 -1]")).is_ok()
            != KernelBasis::new(&three, m("[0 1; 1 -1; -1 0]")).is_ok()
    );
    assert!(is_refused(paper::structural_morphism::<I64Matrix>(&"2->3, 1->2".parse()?, None)));
    let double = Quiver::kronecker(2)?;
    assert!(is_refused(paper::standardize_quiver::<I64Matrix>(
        &double,
        Choices::default().links(vec![double.walk(0, [])?])
    )));
    assert!(is_refused(paper::decompose_skew(&m("[0 1; -1 0]"), &m("[0 2; -2 0]"))));
    assert!(is_refused(
        PseudoMorphism::<I64Matrix>::identity(&path)?.compose(&PseudoMorphism::identity(&double)?)
    ));
    Ok(())
}
