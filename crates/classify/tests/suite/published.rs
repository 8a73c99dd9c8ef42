//! Invariants that others have published, in the documentation, tests and tables of Sage,
//! Macaulay2, QPA, QuiverTools, quiverlab, quiverMutation and Chevie. Where a source gives only
//! some of a row's values, the rest were computed apart from this library.

use zlinalg_backends::prelude::*;
use zlinalg_classify::CoxeterNumber;

use crate::{Form, Outcome};

/// The name, the rows of Ǧ to the right of the diagonal (`+`, `-` and `.` for ±1 and 0), the type,
/// the ascending Coxeter polynomial, the Coxeter number, and a power of Φ that is Id; 0 for unknown.
#[rustfmt::skip]
const FORMS: [(&str, &str, &str, &str, i64, u64); 39] = [
    ("sage-pentagon", "++++ ..+ ++ +", "D5 corank 0", "1 1 0 0 1 1", 0, 8),
    ("sage-tamari-5-3", "++++++ +.+++ ...+ +++ ++ +", "E7 corank 0", "1 1 0 -1 -1 0 1 1", 0, 18),
    ("sage-nonnesting-B3", "+++++++++++++++++++ .+++.+..++++++++++ +++..++++++++++++ ++....++++++++++ +......++++++++ .........+++++ +++++++++++++ ..++++++++++ +++++++++++ .+.++.++++ +++++++++ .++.++++ +++++++ +.++++ ..+++ ++++ +++ ++ +", "indefinite", "1 1 1 1 1 1 1 -2 -2 -2 -2 -2 -2 -2 1 1 1 1 1 1 1", 0, 7),
    ("m2-boolean-lattice-3", "+++++++ .+.+.+ +..++ ...+ +++ .+ +", "E6 corank 2", "1 1 1 -2 -2 -2 1 1 1", 0, 0),
    ("qpa-dynkin-D4", "..- .- -", "D4 corank 0", "1 1 0 1 1", 0, 0),
    ("quivertools-kronecker-3", "(-3)", "indefinite", "1 -7 1", 0, 0),
    ("dynkin-A3", "-. -", "A3 corank 0", "1 1 1 1", 0, 0),
    ("dynkin-A5", "-... -.. -. -", "A5 corank 0", "1 1 1 1 1 1", 0, 0),
    ("dynkin-D4", "--- .. .", "D4 corank 0", "1 1 0 1 1", 0, 0),
    ("dynkin-D6", "---.. .... ... -. -", "D6 corank 0", "1 1 0 0 0 1 1", 0, 0),
    ("dynkin-E7", "--.-.. ..... -... ... -. -", "E7 corank 0", "1 1 0 -1 -1 0 1 1", 0, 0),
    ("euclidean-D4", "---- ... .. .", "D4 corank 1", "1 1 -2 -2 1 1", 0, 0),
    ("lehmer-star-2-3-7", "--.-..... ........ -...... ...... -.... -... -.. -. -", "indefinite", "1 1 0 -1 -1 -1 -1 -1 0 1 1", 0, 0),
    ("euclidean-A-1-3", "-.- -. -", "A3 corank 1", "1 -1 0 -1 1", 0, 0),
    ("canonical-2-2-2", "---+ ..- .- -", "D4 corank 1", "1 1 -2 -2 1 1", 0, 0),
    ("canonical-2-3-5", "--.-...+ ......- -..... ....- -... -.. -. -", "E8 corank 1", "1 1 0 -1 -1 -1 -1 0 1 1", 0, 0),
    ("rank3-2-1-1", "(2)+ +", "A2 corank 1", "1 -1 -1 1", 0, 0),
    ("rank3-2-3-4", "(2)(3) (4)", "indefinite", "1 -2 -2 1", 0, 0),
    ("nakayama-16-3", "++............. ++............ ++........... ++.......... ++......... ++........ ++....... ++...... ++..... ++.... ++... ++.. ++. ++ +", "indefinite", "1 1 0 -1 -1 0 1 1 0 1 1 0 -1 -1 0 1 1", 18, 0),
    ("nakayama-15-4", "+++........... +++.......... +++......... +++........ +++....... +++...... +++..... +++.... +++... +++.. +++. +++ ++ +", "indefinite", "1 1 0 0 1 1 1 1 1 1 1 1 0 0 1 1", 12, 0),
    ("nakayama-14-7", "++++++....... ++++++...... ++++++..... ++++++.... ++++++... ++++++.. ++++++. ++++++ +++++ ++++ +++ ++ +", "indefinite", "1 1 0 -1 -1 0 1 2 1 0 -1 -1 0 1 1", 126, 0),
    ("nakayama-9-3", "++...... ++..... ++.... ++... ++.. ++. ++ +", "E8 corank 1", "1 1 0 -1 -1 -1 -1 0 1 1", 0, 0),
    ("nakayama-11-3", "++........ ++....... ++...... ++..... ++.... ++... ++.. ++. ++ +", "indefinite", "1 1 0 -1 -1 0 0 -1 -1 0 1 1", 0, 0),
    ("carter-D4(a1)", ".++ +- .", "D4 corank 0", "1 0 2 0 1", 4, 0),
    ("carter-D4", "..+ .- +", "D4 corank 0", "1 1 0 1 1", 6, 0),
    ("carter-E6", "-...- ...+ .++ .+ .", "E6 corank 0", "1 1 0 -1 0 1 1", 12, 0),
    ("carter-D5(a1)", "..+- +++ .. .", "D5 corank 0", "1 0 1 1 0 1", 12, 0),
    ("carter-D6(a1)", "-.... -.-- .++ +- .", "D6 corank 0", "1 0 1 0 1 0 1", 8, 0),
    ("carter-E7(a4)", "..+..- .-+-. .-++ -.- -. +", "E7 corank 0", "1 -2 3 -1 -1 3 -2 1", 6, 0),
    ("carter-E7", "-..... -.... -... --. .- .", "E7 corank 0", "1 1 0 -1 -1 0 1 1", 18, 0),
    ("carter-E7(a3)", "-....- ...-+ --.. .++ -. .", "E7 corank 0", "1 -1 1 0 0 1 -1 1", 30, 0),
    ("carter-D8(a3)", ".-.+-+. ...-.. ..+.+ ..-. .++ .. .", "D8 corank 0", "1 0 0 0 2 0 0 0 1", 8, 0),
    ("carter-E8(a3)", "-..+-+. ...+.+ .-.-. .-.- .++ .+ .", "E8 corank 0", "1 0 -2 0 3 0 -2 0 1", 12, 0),
    // It has the rank, determinant and polynomial of D8, but variable 3 is a component of its own.
    ("like-carter-D8", "..+..++ .--... ..... ..++ .-. .- .", "E7 A1 corank 0", "1 1 0 0 0 0 0 1 1", 14, 0),
    ("carter-E8(a2)", "....+++ ...-.. -.... -.+- .-. ++ .", "E8 corank 0", "1 0 -1 0 1 0 -1 0 1", 20, 0),
    ("carter-E8(a1)", "...+..+ ..-... -.++- .-.. ..+ .- -", "E8 corank 0", "1 0 0 0 -1 0 0 0 1", 24, 0),
    ("carter-E8(a5)", "-...+-. ....++ --... ...- -.. .+ +", "E8 corank 0", "1 -1 0 1 -1 1 0 -1 1", 15, 0),
    ("carter-D7", ".....+ -...- -... --. .. .", "D7 corank 0", "1 1 0 0 0 0 1 1", 12, 0),
    ("carter-D7(a2)", "-...-- ...++ -.-. -.. .- +", "D7 corank 0", "1 0 0 1 1 0 0 1", 24, 0),
];

fn decode(rows: &str) -> Form {
    let spelled =
        rows.replace("(-", "(m").replace('-', "(m1)").replace('+', "(1)").replace('.', "(0)");
    let line = |(i, row): (usize, &str)| {
        "0 ".repeat(i) + "1 " + &row.replace(['(', ')'], " ").replace('m', "-") + "\n"
    };
    spelled.split(' ').chain([""]).enumerate().map(line).collect::<String>().parse().unwrap()
}

#[test]
fn known_forms_give_their_published_values() -> Outcome {
    for (name, rows, expected_type, polynomial, coxeter_number, period) in FORMS {
        let (form, polynomial) = (decode(rows), AutoMatrix::parse(polynomial)?.to_rows().remove(0));
        let known = form.classify()?;
        let found = known.dynkin_types().map(|types| {
            types.iter().map(|name| format!("{name} ")).collect::<String>()
                + &format!("corank {}", known.corank())
        });
        assert_eq!(found.as_deref().unwrap_or("indefinite"), expected_type, "{name}");
        assert_eq!(known.coxeter_polynomial().expand()?.coefficients(), polynomial, "{name}");
        if coxeter_number > 0 {
            assert_eq!(
                known.coxeter_number()?,
                CoxeterNumber::Finite(coxeter_number.into()),
                "{name}"
            );
        }
        if period > 0 {
            assert!(form.coxeter_matrix()?.pow(period)?.is_identity(), "{name}");
            assert!((1..=period as i64).any(|t| period as i64 % t == 0
                && known.coxeter_number() == Ok(CoxeterNumber::Finite(t.into()))));
        }
    }
    Ok(())
}

#[test]
fn sage_prints_the_inverse_of_our_coxeter_matrix() -> Outcome {
    let pentagon: Form = "0 < 1 < 4; 0 < 2 < 3 < 4".parse()?;
    assert_eq!(pentagon, decode(FORMS[0].1));
    let sage = matrix![
        [0, 0, 0, 0, -1],
        [0, 0, 0, 1, -1],
        [0, 1, 0, 0, -1],
        [-1, 1, 1, 0, -1],
        [-1, 1, 0, 1, -1]
    ]?;
    assert!(pentagon.coxeter_matrix()?.mul(&sage)?.is_identity());
    Ok(())
}
