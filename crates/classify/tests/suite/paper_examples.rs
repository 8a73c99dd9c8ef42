//! Every number printed in the paper's examples. Its vertices and arrows count from 1.

use zlinalg_backends::prelude::*;
use zlinalg_classify::paper::{self, Choices, KernelBasis, PseudoMorphism, circled_product};
use zlinalg_classify::{Congruence, Strength, UnitForm};
use zlinalg_quiver::{Direction, Permutation, Quiver, Step};

use crate::Outcome;

fn m(text: &str) -> I64Matrix {
    text.parse().unwrap()
}

fn quivers() -> [Quiver; 2] {
    ["3->1, 2->3, 1->2, 3->1", "3->1, 2->3, 3->1, 1->2"].map(|text| text.parse().unwrap())
}

fn forms() -> [UnitForm<I64Matrix>; 2] {
    let q1 = "q_1(x_1,x_2,x_3,x_4)=x_1(x_1-x_2-x_3+2x_4)+x_2(x_2-x_3-x_4)+x_3(x_3-x_4)+x_4(x_4),";
    let q0 = "q_0(x_1,x_2,x_3,x_4)=x_1(x_1-x_2+2x_3-x_4)+x_2(x_2-x_3-x_4)+x_3(x_3-x_4)+x_4(x_4),";
    [q1, q0].map(|text| text.parse().unwrap())
}

fn incidence(quiver: &Quiver) -> I64Matrix {
    quiver.incidence_matrix().unwrap()
}

const K1: &str = "[1 1; 1 0; 1 0; 0 -1]";
const K0: &str = "[1 -1; 1 0; 0 1; 1 0]";

#[test]
fn the_running_forms_their_quivers_and_inverses() -> Outcome {
    let ([q1, q0], [quiver1, quiver0]) = (forms(), quivers());
    assert_eq!(q1.upper_gram()?, m("[1 -1 -1 2; 0 1 -1 -1; 0 0 1 -1; 0 0 0 1]"));
    assert_eq!(q0.upper_gram()?, m("[1 -1 2 -1; 0 1 -1 -1; 0 0 1 -1; 0 0 0 1]"));
    assert_eq!(incidence(&quiver1), m("[-1 0 1 -1; 0 1 -1 0; 1 -1 0 1]"));
    assert_eq!(incidence(&quiver0), m("[-1 0 -1 1; 0 1 0 -1; 1 -1 1 0]"));
    assert_eq!(incidence(&quiver1.inverse()), m("[-1 -1 -1 -1; 0 1 0 1; 1 0 1 0]"));
    assert_eq!(incidence(&quiver0.inverse()), m("[-1 -1 0 -1; 0 1 1 1; 1 0 -1 0]"));
    for (form, quiver) in [(&q1, quiver1), (&q0, quiver0)] {
        assert_eq!(*form, UnitForm::from_quiver(quiver)?);
        let known = form.classify()?;
        assert_eq!(
            (known.dynkin_types().unwrap()[0].to_string(), known.corank()),
            ("A2".to_owned(), 2)
        );
    }
    Congruence::new(&q1, &q0, Permutation::new([0, 1, 3, 2])?.matrix()?, Strength::Weak)?;
    Ok(())
}

#[test]
fn laplacians_and_standard_quivers() -> Outcome {
    let expected = [
        (
            "[0 0 1; 1 0 0; 0 1 0]",
            "3",
            "[1 0 0 0; -1 1 -1 1; 0 -1 1 -1]",
            "[1 1 1 1; -1 0 0 0; 0 -1 -1 -1]",
        ),
        (
            "[1 0 0; 0 1 0; 0 0 1]",
            "1,1,1",
            "[1 0 0 -1; -1 1 -1 1; 0 -1 1 0]",
            "[1 1 1 1; -1 0 0 -1; 0 -1 -1 0]",
        ),
    ];
    for (quiver, (laplacian, cycle_type, standard_incidence, star_incidence)) in
        quivers().iter().zip(expected)
    {
        let standard = Quiver::standard(&quiver.cycle_type(), quiver.degeneracy()?)?;
        assert_eq!(quiver.cycle_type(), cycle_type.parse()?);
        assert_eq!(
            [quiver.coxeter_laplacian::<I64Matrix>()?, standard.coxeter_laplacian()?],
            [m(laplacian), m(laplacian)]
        );
        assert_eq!(
            [incidence(&standard), incidence(&standard.inverse())],
            [m(standard_incidence), m(star_incidence)]
        );
    }
    Ok(())
}

#[test]
fn structural_walks_and_faces() -> Outcome {
    let walks = |quiver: &Quiver| {
        quiver
            .structural_walks(Direction::Descending)
            .iter()
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    let [quiver1, quiver0] = quivers();
    assert_eq!(walks(&quiver1), ["4^-1 2^-1", "3^-1 1^-1", "4^+1 3^+1 2^+1 1^+1"]);
    assert_eq!(walks(&quiver0), ["4^+1 2^+1 1^+1", "4^-1 3^-1 2^-1", "3^+1 1^-1"]);
    // The paper lists the faces by their vertices, upwards.
    let faces: Vec<_> =
        quiver0.face_walks().iter().rev().map(|face| face.incidence_vector()).collect();
    let faces = I64Matrix::from_rows(&faces)?;
    assert_eq!(faces, incidence(&quiver0.inverse()).neg()?);
    assert_eq!(faces.select_rows([0, 2])?.transpose()?, m(K0));
    assert_eq!(quiver1.face_walks()[0].incidence_vector(), [0; 4]);
    Ok(())
}

#[test]
fn radicals() -> Outcome {
    let expected = [(K1, "[0 1; -1 0]", 0, 1), (K0, "[0 0; 0 0]", 2, 0)];
    for ((form, quiver), (kernel, restricted, reduced_corank, degeneracy)) in
        forms().iter().zip(quivers()).zip(expected)
    {
        assert_eq!(*KernelBasis::new(&quiver, m(kernel))?.restricted_form(), m(restricted));
        assert_eq!(form.radical()?, m(kernel).image()?);
        assert_eq!(form.reduced_radical()?.cols(), reduced_corank);
        let known = form.classify()?;
        assert_eq!((known.reduced_corank(), known.degeneracy()), (reduced_corank, degeneracy));
    }
    Ok(())
}

#[test]
fn the_correction_to_an_invertible_matrix() -> Outcome {
    let standard_kernel = m("[0 0; 1 0; 1 -1; 0 -1]");
    let choices = Choices::default().kernel(m(K1)).standard_kernel(standard_kernel.clone());
    let steps = paper::standardize_quiver(&quivers()[0], choices)?;
    let structural = steps.structural().matrix();
    assert_eq!(steps.permutation().images(), [0, 1, 2]);
    assert_eq!(*structural, m("[0 -1 1 -1; -1 0 0 0; 0 -1 1 -1; -1 0 0 0]"));
    assert!(structural.det()? == 0 && structural.mul(&standard_kernel)?.is_zero());
    assert_eq!(*steps.standard_kernel().restricted_form(), m("[0 1; -1 0]"));
    assert_eq!(*steps.added(), m("[0 1 0 -1; 0 0 1 -1; 0 0 1 -1; 0 -1 1 0]"));
    assert!(steps.multiplied().matrix().is_identity());
    assert_eq!(*steps.result().matrix(), m("[0 0 1 -2; -1 0 1 -1; 0 -1 2 -2; -1 -1 1 0]"));
    Ok(())
}

#[test]
fn the_correction_to_a_strong_congruence() -> Outcome {
    let quiver = &quivers()[1];
    let links = vec![quiver.walk(1, [Step::Forward(1)])?, quiver.walk(0, [Step::Forward(3)])?];
    let choices =
        Choices::default().links(links).kernel(m(K0)).standard_kernel(m("[1 0; 0 1; 0 1; 1 0]"));
    let steps = paper::standardize_quiver(quiver, choices)?;
    let (b, basis): (&PseudoMorphism<_>, _) = (steps.structural(), steps.standard_kernel());
    assert_eq!(*b.matrix(), m("[0 0 -1 0; 0 1 -1 -1; 0 0 1 -1; 1 0 0 -2]"));
    assert!(b.matrix().det()? == 1 && steps.added().is_zero());

    let square = b.star()?.compose(b)?;
    assert_eq!(*square.matrix(), m("[1 -1 1 0; 1 0 1 -1; 1 -1 2 -1; 0 -1 1 1]"));
    assert_eq!(*square.inverse()?.matrix(), m("[1 1 -1 0; -1 2 -1 1; -1 1 0 1; 0 1 -1 1]"));
    let (z, y, w) = (m("[0 -1; 1 0]"), m("[0 0; 1 0]"), basis.restricted_form());
    assert_eq!(basis.coordinates(&square.inverse()?)?, z);
    // The paper prints this factor with entries missing.
    assert_eq!(basis.dual().transpose()?, m("[-1 1 -1 1; 0 -1 1 0]"));
    assert!(w.is_zero());
    assert_eq!(paper::decompose_skew(&z, w)?, y);
    assert_eq!(circled_product(&y.transpose()?.neg()?, &y, w)?, z);
    assert_eq!(*steps.multiplied().matrix(), m("[1 1 -1 0; 0 1 0 0; 0 0 1 0; 0 1 -1 1]"));
    assert_eq!(*steps.result().matrix(), m("[0 0 -1 0; 0 0 0 -1; 0 -1 2 -1; 1 -1 1 -2]"));
    Ok(())
}

#[test]
fn kronecker_quivers_and_their_symplectic_basis() -> Outcome {
    for half in 1..6 {
        assert_eq!(Quiver::kronecker(2 * half)?, Quiver::star(&"1,1".parse()?, half - 1)?);
        let (size, inverse) = (2 * half + 1, Quiver::kronecker(2 * half + 1)?.inverse());
        assert_eq!(inverse, Quiver::standard(&"2".parse()?, half)?);
        let entry = |i: usize, t: usize| {
            if t % 2 == 1 { -i64::from(i == t || i == t + 1) } else { i64::from(i <= t + 1) }
        };
        let basis = KernelBasis::new(&inverse, I64Matrix::from_word_fn(size, size - 1, entry)?)?;
        assert_eq!(basis.restricted_form().det()?, 1);
    }
    Ok(())
}
