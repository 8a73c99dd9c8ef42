//! Matrices on which other systems were reported to hang, overflow or answer wrongly. Each is
//! named by its project and the number of the report there.

use zlinalg_backends::prelude::*;

use crate::Outcome;

/// The name, the matrix and its invariant factors.
#[rustfmt::skip]
const REPORTED: [(&str, &str, &str); 21] = [
    ("abstractalgebra-320", "[2 0 68; 0 4 36; 0 0 97]", "1 2 388"),
    ("abstractalgebra-438", "[4 6 2; 0 0 10; 0 5 3]", "1 2 100"),
    ("sympy-23410-a", "[5 8 12; 0 0 1]", "1 1"),
    ("sympy-17451-a", "[0 3; 4 0]", "1 12"),
    ("sympy-17451-b", "[4 0; 0 1]", "1 4"),
    ("sympy-17451-c", "[4 0 0; 0 4 5]", "1 4"),
    ("sympy-17451-e", "[5 0 0 5; 5 0 1 0]", "1 5"),
    ("sympy-17451-g", "[5 0; 0 0; 0 2]", "1 10"),
    ("sympy-17451-0x1", "matrix(0, 1)", ""),
    ("sympy-17451-0x5", "matrix(0, 5)", ""),
    ("sympy-17451-1x0", "matrix(1, 0)", ""),
    ("sympy-17451-3x0", "matrix(3, 0)", ""),
    ("sage-10626", "[0 1; 2 3]", "1 2"),
    ("sage-5001", "[1 0; 0 1]", "1 1"),
    ("sage-40210", "[1; 2; 3]", "1"),
    ("linbox-185-a", "[1 0 0; 0 1 1; 0 -1 2]", "1 1 3"),
    ("linbox-56", "[1 1]", "1"),
    ("linbox-51", "matrix(0, 0)", ""),
    ("hsnf-33", "[1 -10 0 4 2 -3 6; -6 -8 -3 -2 7 0 -8; -8 0 0 -4 8 10 -5; 8 -3 3 9 9 10 6; -5 -3 -9 10 -4 \
        7 9; -4 -9 -9 -5 2 0 1; 4 2 -5 1 7 -10 -1]", "1 1 1 1 1 1 35084770"),
    ("flint-2592", "[4 -8 9 -9 3 0 9 -2 -10 -8 -3 8 8 -10 -2 8 -9 -5 5 6 10 4 -2 -5 8; 3 10 5 -8 5 1 3 0 0 -7 \
        -5 0 3 5 -1 2 7 -9 4 -8 0 -2 0 -7 2; 6 -10 7 4 3 -9 -4 6 1 9 5 10 4 -9 -4 -2 7 -6 -1 4 5 \
        -7 -10 10 9; -3 -5 -1 7 -10 7 3 -8 -3 -7 4 -7 10 -6 5 -1 6 -2 3 5 5 -3 4 7 -6; 2 -4 9 6 \
        -6 -8 -2 3 0 6 -2 -10 -1 -1 8 8 5 -6 4 7 5 1 0 7 7; 2 4 0 -4 -3 8 2 -3 3 -9 0 5 2 2 10 -6 \
        5 -9 -6 6 8 0 -7 4 -7; 6 4 -10 -6 3 10 -6 -8 5 -2 0 9 2 10 -8 0 7 2 0 10 5 7 -9 9 -8; -3 \
        10 -1 -3 -8 3 -7 10 -7 4 -5 -1 -10 -9 0 -9 -1 1 1 3 -6 -3 6 3 8; -5 -5 -5 -8 9 2 9 -3 5 8 \
        -6 -3 4 10 -2 4 -2 -10 4 -1 7 -5 -8 4 1; 8 -1 10 3 -2 4 -1 -4 2 5 -7 -3 2 8 1 8 -1 -1 -10 \
        2 -2 -10 8 -9 9; 5 -1 -3 9 1 -3 10 -4 9 -2 -6 10 -7 10 10 -9 -1 4 -9 8 1 -6 -8 -1 0; 3 -5 \
        -4 -6 7 1 6 6 -2 -5 -2 5 -1 0 -7 4 -8 -6 -3 2 7 1 -8 2 -10; -2 7 -7 4 1 -2 8 2 10 1 -7 -3 \
        5 -10 9 7 0 9 -3 10 -8 10 4 -1 10; 3 -7 -6 -9 -9 -1 5 -7 -7 -3 7 -6 2 4 1 7 3 8 -6 3 10 \
        -7 5 9 3; -2 -9 1 -4 4 4 -3 1 -7 1 7 10 1 -9 2 -2 -4 -7 4 -8 -4 10 10 9 -10; -9 0 -3 -6 8 \
        -4 -8 7 -4 8 -4 -3 0 -6 9 -10 -2 -6 -6 7 -2 -5 -7 -10 -6; -10 1 -3 8 0 -10 -5 -2 -9 -6 3 \
        6 -7 -8 5 4 1 6 8 -7 4 6 -3 9 -9; 6 -1 4 10 -10 -9 5 2 3 -7 5 4 -8 -8 0 9 -6 -8 -6 -2 9 \
        10 8 7 0; 2 9 6 -1 4 6 9 3 -7 -7 10 10 7 -4 3 4 -3 3 0 4 2 3 -7 0 3; 0 -2 1 -6 5 -8 -8 -8 \
        -8 3 -7 1 -6 7 -9 8 7 7 0 -7 3 1 3 -9 -1; 9 -1 1 -7 8 6 -4 -6 5 -3 -7 1 7 1 -7 -2 8 -3 3 \
        7 9 9 10 7 -10; 9 -2 -10 -5 -2 -1 0 1 -10 -5 -6 8 2 -8 -6 10 -10 -8 6 -4 2 3 4 0 -5; 1 -1 \
        0 8 9 -8 -9 -6 -5 9 -9 -8 -2 4 3 5 9 4 3 -2 -4 6 -7 1 3; -7 -1 8 5 6 -1 -9 -3 2 9 -9 -10 \
        -4 -1 -4 -6 -2 -1 0 -7 -10 5 3 -5 -6; 2 7 -3 6 7 1 -8 2 -9 3 -10 4 -8 0 8 3 8 2 10 3 -1 \
        -7 2 -10 0; -5 9 4 1 -8 3 -7 -3 3 8 2 6 -8 2 -1 0 -3 0 -5 -8 6 10 -7 6 6; -4 1 1 10 -6 -3 \
        -7 -6 -2 -4 -5 9 -6 10 -8 -5 10 5 4 8 8 4 8 10 10]", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1"),
    ("sage-35846", "35 35 M\n1 2 113\n1 4 229\n1 33 173\n2 19 113\n2 21 113\n2 27 229\n2 29 173\n3 9 113\n3 \
        24 229\n4 25 229\n4 27 113\n5 8 113\n5 10 113\n5 14 113\n5 26 229\n6 8 229\n6 12 113\n6 \
        18 113\n6 20 173\n6 29 113\n7 6 113\n7 16 229\n7 28 173\n7 33 113\n8 20 113\n8 22 113\n9 \
        15 113\n10 9 229\n10 22 113\n10 23 113\n11 32 113\n12 5 113\n12 16 113\n12 22 229\n13 5 \
        229\n13 6 113\n13 8 173\n13 27 113\n13 34 113\n14 20 113\n14 23 113\n14 32 229\n15 24 \
        113\n16 8 113\n17 8 113\n17 28 113\n17 32 173\n18 5 113\n18 17 113\n18 20 229\n18 26 173\n\
        18 31 113\n19 4 113\n19 13 113\n19 16 173\n19 30 229\n20 11 113\n20 26 113\n21 7 113\n21 \
        12 229\n21 13 113\n21 17 173\n22 26 113\n23 3 113\n23 15 229\n23 26 113\n25 3 229\n25 10 \
        113\n26 9 113\n26 32 113\n27 10 229\n27 12 113\n27 30 113\n28 15 173\n28 20 113\n28 35 \
        113\n29 11 173\n29 16 113\n29 17 113\n30 5 113\n30 23 229\n30 25 113\n31 9 173\n31 11 \
        229\n31 14 113\n31 28 113\n32 15 113\n33 29 113\n33 35 173\n34 14 229\n34 18 113\n34 22 \
        173\n34 30 113\n35 11 113\n35 24 173\n0 0 0", "1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 1 113 113 12769 12769 12769 163047361 163047361 \
        163047361 652189444"),
];

fn reported(name: &str) -> AutoMatrix {
    REPORTED.iter().find(|case| case.0 == name).unwrap().1.parse().unwrap()
}

fn numbers(text: &str) -> Vec<AutoInt> {
    text.split_whitespace().map(|number| number.parse().unwrap()).collect()
}

#[test]
fn smith_forms_ranks_and_kernels() -> Outcome {
    for (name, _, factors) in REPORTED {
        let (a, factors) = (reported(name), numbers(factors));
        let smith = a.smith()?;
        assert!(
            a.invariant_factors()? == factors
                && smith.invariant_factors() == factors
                && smith.verify(&a)?,
            "{name}"
        );
        assert_eq!(
            (a.rank()?, a.kernel()?.cols()),
            (factors.len(), a.cols() - factors.len()),
            "{name}"
        );
        assert!(smith.left().max_bits().max(smith.right().max_bits()) < 128, "{name}");
    }
    Ok(())
}

#[test]
fn hermite_forms() -> Outcome {
    #[rustfmt::skip]
    let expected = [
        ("abstractalgebra-438", "[4 1 9; 0 5 3; 0 0 10]"),
        ("sympy-23410-a", "[5 8 0; 0 0 1]"),
        ("hsnf-33", "[1 0 0 0 0 1 3568838; 0 1 0 0 0 0 8574937; 0 0 1 0 0 0 6521514; 0 0 0 1 0 0 4492195; 0 0 \
        0 0 1 0 2191285; 0 0 0 0 0 2 5170176; 0 0 0 0 0 0 17542385]"),
    ];
    for (name, form) in expected {
        assert_eq!(reported(name).hermite_form()?, form.parse()?, "{name}");
    }
    Ok(())
}

#[test]
fn systems() -> Outcome {
    let expected = [
        ("sage-40210", "1 1 1", false, false),
        ("linbox-185-a", "-379491943 1054657936 583190604", true, false),
        ("linbox-56", "1", true, true),
    ];
    for (name, right_side, over_rationals, over_integers) in expected {
        let (a, b) = (reported(name), AutoMatrix::parse(right_side)?.transpose()?);
        for (solution, is_solvable) in
            [(a.solve_rational(&b)?, over_rationals), (a.solve(&b)?, over_integers)]
        {
            assert!(
                solution.solutions().is_some() == is_solvable && solution.verify(&a, &b)?,
                "{name}"
            );
        }
    }
    Ok(())
}

#[test]
fn characteristic_polynomials() -> Outcome {
    #[rustfmt::skip]
    let expected = [
        ("linbox-51", "1"),
        ("sage-35846", "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1"),
    ];
    for (name, coefficients) in expected {
        assert_eq!(reported(name).charpoly()?.coefficients(), numbers(coefficients), "{name}");
    }
    Ok(())
}
