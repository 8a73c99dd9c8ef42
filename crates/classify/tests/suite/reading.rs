use zlinalg_backends::prelude::*;
use zlinalg_classify::FormKind;

use crate::{Form, Outcome};

#[test]
fn every_spelling_gives_the_same_form() -> Outcome {
    let expected = Form::from_upper_gram(matrix![[1, -1, 2], [0, 1, -1], [0, 0, 1]]?)?;
    let spellings = [
        "1 -1 2\n0 1 -1\n0 0 1",
        "[[2,-1,2],[-1,2,-1],[2,-1,2]]",
        "1 -1/2 1\n-1/2 1 -0.5\n1 -½ 1",
        r"\begin{pmatrix} 1 & -\frac{1}{2} & 1 \\ -\tfrac12 & 1 & -0.5 \\ 1 & -1/2 & 1 \end{pmatrix}",
        r"\begin{pmatrix}1&\widehat{1}&2\\0&1&\widehat{1}\\0&0&1\end{pmatrix}",
        "Gram matrix of q = x^2 + ...\n,x1,x2,x3\nx1,1,-1,2\nx2,0,1,-1\nx3,0,0,1",
        "gap> G := [ [ 1, -1, 2 ], [ 0, 1, -1 ], [ 0, 0, 1 ] ];;",
        "<<1,0,0>|<-1,1,0>|<2,-1,1>>",
        "x1^2 + x2^2 + x3^2 - x1*x2 + 2*x1*x3 - x2*x3",
        "q(x) = x1**2 + x2**2 + x10**2 - x1 x2 + 2x1x10 - x2x10;",
        "\u{feff}# a comment\r\nq(x₁, x₂, x₃) = x₁² + x₂² + x₃²\r\n  − x₁x₂ + 2·x₁x₃ − x₂x₃\r\n",
        r"$q(x_1,\ldots,x_3) = x_{1}^{2} + x_2\left(x_2 - x_1\right) + x_3 \cdot (x_3 + 2x_1 - x_2)$",
        "x[1]^2 + x[2]^2 + x[3]^2 - x[2]*(x[1] + x[3]) + 2*x[1]*x[3]",
        "(x + z)^2 + y^2 - xy - yz",
        "q(c, a, b) := (c + b)^2 + a*-c + a(a - b)",
        "1/2*((a + c)^2 + (a + c - b)^2) + 0.5 b^2",
        "alpha^2 + beta^2 + gamma^2 - alpha*beta + 2 alpha gamma - beta*gamma",
        "1 -> 2\n2 -> 3\n1 -> 2",
        "digraph { a -> b; b -> c; a -> b }",
        "a → b → c, a ⟶ b",
    ];
    for text in spellings {
        assert_eq!(text.parse().as_ref(), Ok(&expected), "{text}");
    }
    assert_eq!(expected.to_string().parse(), Ok(expected));
    Ok(())
}

#[test]
fn posets_and_euler_forms_have_a_variable_for_each_vertex() -> Outcome {
    let diamond =
        Form::read("top > left > bottom\nbottom ≤ right < top\nright <= right\naside", None)?;
    assert!(
        diamond
            .description()
            .ends_with("reordered to the linear extension bottom, left, right, top, aside")
    );
    assert_eq!(
        diamond.value().upper_gram()?,
        "[1 1 1 1 0; 0 1 0 1 0; 0 0 1 1 0; 0 0 0 1 0; 0 0 0 0 1]".parse()?
    );
    let euler = Form::read("1 -> 10; 2 -> 10; 2 -> 10", Some(FormKind::Euler))?;
    assert!(euler.description().ends_with("in the order 1, 2, 10"));
    assert_eq!(euler.value().upper_gram()?, matrix![[1, 0, -1], [0, 1, -2], [0, 0, 1]]?);
    assert_eq!(euler.value().variable_names().unwrap()[2], "10");
    assert_eq!(
        Form::read("from,to\n1,10\n2,10\n2,10", Some(FormKind::Euler))?.value(),
        euler.value()
    );
    Ok(())
}

#[test]
fn faults_are_named_and_placed() {
    let deep = format!("{}x^2{}", "(".repeat(200_000), ")".repeat(200_000));
    let wide: String = (0..9000).map(|i| format!("+x{i}^2")).collect();
    let cases = [
        ("x^2 + y^2 +\n x*y*y", "line 2, column 2: this term has degree 3"),
        ("x^2 + y^2 + xy^2", "degree 3"),
        ("x1^2 + x2^2 + x1", "column 15: x1 has a term of degree 1"),
        ("x^2 + 1", "constant term"),
        ("x^2 + 2y^2", "column 7: not a unit form: the coefficient of y^2 is 2"),
        ("x^2 + x*y", "the coefficient of y^2 is 0"),
        ("x^2 + y^2 + 4.5xy", "the coefficient of x*y is not an integer"),
        ("x^2 + (y^2", "closing bracket is missing"),
        ("x^2 + y^2/x", "only a number"),
        ("x^2 + y^2 = 1", "only a name"),
        ("x^2 + y^2 + 2^999999999 xy", "limit of 1000"),
        ("x^2 + y^2 + (((9^1000)^1000)^1000) xy", "expands past the limit"),
        (&deep, "nested deeper than the limit"),
        (&wide, "9000×9000 matrix is too large"),
        ("1 1\n0 3", "diagonal entry (2, 2) is not 1"),
        ("1 0\n-1 1", "entry (2, 1) is below the diagonal"),
        ("2 -1\n0 2", "entry (2, 1) differs from entry (1, 2)"),
        ("1 4.5\n0 1", "line 1, column 3: 4.5 is not an integer"),
        ("1 0 0\n0 1 0", "2×3"),
        ("[]", "no variables"),
        ("1 -> 2\n2 -> 2", "line 2, column 3: arrow 2 is a loop at vertex 2"),
        ("a < b\nb < c\nc < a", "cycle, a -> b -> c -> a"),
        ("a < b, c", "linked to nothing"),
    ];
    for (text, expected) in cases {
        let message = text.parse::<Form>().unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn json_holds_any_kind_and_serde_checks_what_it_loads() -> Outcome {
    let expected: Form = "[1 -1; 0 1]".parse()?;
    let objects = [
        r#"{"name": "path", "upper_gram": [[1, -1], [0, 1]]}"#,
        r#"{"polynomial": "x^2 + y^2 \u2212 xy"}"#,
        r#"{"vertices": 3, "arrows": [[0, 1], [1, 2]]}"#,
        r#"{"euler": [["é \"", "b"]]}"#,
        r#""a -> b -> c""#,
        // What the first release saves, which every later one must open.
        r#"{"upper_gram":{"rows":2,"cols":2,"entries":["1","-1","0","1"]},"quiver":null,"names":["a","b"]}"#,
        r#"{"upper_gram":null,"quiver":{"vertices":["1","2","3"],"arrows":[["1","2"],["2","3"]]},"names":[]}"#,
    ];
    for text in objects {
        assert_eq!(text.parse().as_ref(), Ok(&expected), "{text}");
    }
    for saved in &objects[5..] {
        assert_eq!(serde_json::to_string(&serde_json::from_str::<Form>(saved)?)?, *saved);
    }
    let faults = [
        (5, r#""0","1"]"#, r#""3","1"]"#),
        (5, r#"["a","b"]"#, r#"["a"]"#),
        (6, r#"["2","3"]]"#, r#"["2","2"]]"#),
        (6, r#"["2","3"]]"#, r#"["2","4"]]"#),
    ];
    for (index, good, bad) in faults {
        assert!(serde_json::from_str::<Form>(&objects[index].replace(good, bad)).is_err(), "{bad}");
    }
    Ok(())
}
