//! Values carried to other backends and other crates.

use zlinalg_backends::prelude::*;
use zlinalg_classify::Eigenvalue;
use zlinalg_quiver::Quiver;

use crate::{Form, Outcome};

#[test]
fn a_form_changes_backend_with_its_names_and_its_quiver() -> Outcome {
    let named: Form = "q(b, a) = a^2 + b^2 - 9223372036854775807ab".parse()?;
    let in_words = named.convert::<I64Matrix>()?;
    assert_eq!(in_words.upper_gram()?, matrix![[1, -i64::MAX], [0, 1]]?);
    assert_eq!(in_words.variable_names().unwrap(), ["b", "a"]);
    assert_eq!(in_words.convert::<AutoMatrix>()?, named);

    let long: Form = "a^2 + b^2 + 9223372036854775808ab".parse()?;
    assert!(long.convert::<I64Matrix>().unwrap_err().is_overflow());

    // Its Gram matrix is too large to build.
    let quiver = Quiver::kronecker(10_000)?.with_labels(["from", "to"])?;
    let converted = Form::from_quiver(quiver.clone())?.convert::<I64Matrix>()?;
    assert_eq!(converted.as_quiver(), Some(&quiver));
    Ok(())
}

#[cfg(feature = "num-complex")]
#[test]
fn the_complex_spectrum_multiplies_out_to_the_characteristic_polynomial() -> Outcome {
    use num_complex::Complex64;

    let form = Form::standard(&"5,3".parse()?, 1)?.convert::<I64Matrix>()?;
    let known = form.classify()?;
    let spectrum = known.coxeter_polynomial().complex_spectrum().unwrap();
    let polynomial = form.coxeter_matrix()?.charpoly()?;
    for x in -3..=3 {
        let product: Complex64 = spectrum.iter().map(|root| x as f64 - root).product();
        assert!((product - polynomial.evaluate(&x)? as f64).l1_norm() < 1e-6, "{x}");
    }

    let eigenvalues: Vec<_> = spectrum.into_iter().map(Eigenvalue::from_complex).collect();
    assert_eq!(Some(eigenvalues), known.coxeter_polynomial().numerical_spectrum());
    assert_eq!(Complex64::from(Eigenvalue { re: 1.0, im: -2.0 }), Complex64::new(1.0, -2.0));
    let wild: Form = "[1 -3; 0 1]".parse()?;
    assert_eq!(wild.classify()?.coxeter_polynomial().complex_spectrum(), None);
    Ok(())
}

/// This compiles only while `Eigenvalue` converts from nothing but itself.
#[test]
#[expect(clippy::useless_conversion, reason = "the conversion is what is tested")]
fn the_argument_of_eigenvalue_from_is_inferred() {
    let converted = Eigenvalue::from(Default::default());
    assert_eq!(converted, Eigenvalue { re: 0.0, im: 0.0 });
}

#[test]
fn variables_take_one_name_each() -> crate::Outcome {
    let form = crate::Form::star(&[2])?;
    let names = vec!["a".to_owned(), "b".to_owned()];
    assert_eq!(form.clone().with_variable_names(names.clone())?.variable_names(), Some(&names[..]));
    assert!(form.with_variable_names(vec!["a".to_owned()]).is_err());
    Ok(())
}
