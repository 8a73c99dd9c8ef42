//! Each `verify` must refuse a result that belongs to other input.

use zlinalg_backends::prelude::*;

use crate::Outcome;

fn m(text: &str) -> I64Matrix {
    text.parse().unwrap()
}

#[test]
fn decompositions_of_one_matrix_do_not_verify_for_another() -> Outcome {
    let a = m("[0 4 6; -4 0 10; -6 -10 0]");
    let (smith, hermite, skew, lll) = (a.smith()?, a.hermite()?, a.skew_normal_form()?, a.lll()?);
    for (other, expected) in [
        (a.clone(), true),
        (a.neg()?, false),
        (a.scale(&2)?, false),
        (m("[0 4; -4 0]"), false),
        (m("[1 2 3]"), false),
    ] {
        let verdicts = [
            smith.verify(&other)?,
            hermite.verify(&other)?,
            skew.verify(&other)?,
            lll.verify(&other)?,
        ];
        assert_eq!(verdicts, [expected; 4], "{other:?}");
    }
    Ok(())
}

#[test]
fn solutions_need_the_equation_and_the_whole_kernel() -> Outcome {
    let (a, b) = (m("[1 1 0; 0 0 2]"), m("[0; 0]"));
    let solution = a.solve(&b)?;
    assert!(solution.verify(&a, &b)?);
    for (a, b) in [
        ("[1 1 0; 0 0 2]", "[1; 0]"),
        ("[1 2 0; 0 0 2]", "[0; 0]"),
        ("[1 1 0; 2 2 0]", "[0; 0]"),
        ("[1 1; 0 0]", "[0; 0]"),
    ] {
        assert!(!solution.verify(&m(a), &m(b))?, "{a} and {b}");
    }
    Ok(())
}

#[test]
fn a_certificate_needs_both_of_its_conditions() -> Outcome {
    let (a, b) = (m("[2 4; 0 3]"), m("[1; 3]"));
    let solution = a.solve(&b)?;
    let certificate = solution.certificate().unwrap();
    assert!(
        solution.verify(&a, &b)? && solution.solutions().is_none() && *certificate.modulus() > 1
    );
    for (a, b) in [
        ("[2 4; 0 3]", "[2; 0]"),
        ("[1 0; 0 1]", "[1; 3]"),
        ("[2 4]", "[1; 3]"),
        ("[2 4; 0 3]", "[1]"),
    ] {
        assert!(!certificate.verify(&m(a), &m(b))?, "{a} and {b}");
    }
    Ok(())
}

#[test]
fn results_are_put_together_from_their_parts() -> Outcome {
    use zlinalg::{GramLll, Hermite, Howell, LllDelta, ModularMatrix, ModularSmith, Smith};

    let a: I64Matrix = matrix![[2, 4, 2], [4, 10, 4], [2, 4, 2]]?;
    let (factors, left, right) = a.smith()?.into_parts();
    assert_eq!(Smith::from_parts(factors, left.clone(), right.clone())?, a.smith()?);
    assert!(!Smith::from_parts(vec![2, 4], left.clone(), right.clone())?.verify(&a)?);
    assert!(Smith::from_parts(vec![2, 3], left.clone(), right).is_err());
    assert!(Hermite::from_parts(a.clone(), left).is_err());

    let (gram, transform) = a.lll_gram()?.into_parts();
    assert_eq!(GramLll::from_parts(gram.clone(), transform, LllDelta::default())?, a.lll_gram()?);
    assert!(GramLll::from_parts(gram, I64Matrix::identity(2)?, LllDelta::default()).is_err());

    let residues = ModularMatrix::new(&a, 12)?;
    let (form, transform) = residues.howell()?.into_parts();
    assert_eq!(Howell::from_parts(form.clone(), transform)?, residues.howell()?);
    assert!(Howell::from_parts(form, ModularMatrix::new(&a, 5)?).is_err());
    let (factors, left, right) = residues.smith()?.into_parts();
    assert!(ModularSmith::from_parts(factors, left.clone(), right.clone())?.verify(&residues)?);
    assert!(ModularSmith::from_parts(vec![1; 4], left, right).is_err());
    Ok(())
}
