use std::collections::BTreeSet;

use zlinalg_backends::prelude::*;
use zlinalg_classify::{Classes, Error};

use crate::Outcome;

#[test]
fn counting_agrees_with_listing_and_each_standard_form_is_of_its_class() -> Outcome {
    for (variables, corank) in (0..22).flat_map(|n| (0..n + 2).map(move |c| (n, c))) {
        let classes = Classes::new(variables, corank)?;
        let listed: BTreeSet<_> = classes.clone().collect();
        assert_eq!([listed.len(), classes.clone().count()], [classes.total::<i64>()? as usize; 2]);
        for class in listed {
            let known = class.form::<I64Matrix>()?.classify()?;
            assert_eq!((known.variable_count(), known.corank()), (variables, corank));
            assert_eq!(
                (known.cycle_type(), known.degeneracy()),
                (Some(class.cycle_type()), class.degeneracy())
            );
        }
    }
    Ok(())
}

#[test]
fn small_coranks_follow_the_formulas_of_the_paper() -> Outcome {
    for n in 3..300 {
        let count = |corank| Classes::new(n as usize, corank).unwrap().total::<i64>().unwrap();
        // The last is OEIS A014591, ⌊k²/12 + 5/4⌋, at k = n − 1.
        assert_eq!([0, 1, 2].map(count), [1, n / 2, ((n - 1) * (n - 1) + 15) / 12]);
    }
    Ok(())
}

#[test]
fn both_parities_of_a_large_corank_give_all_partitions() -> Outcome {
    let count =
        |corank: usize| Classes::new(999 + corank, corank).unwrap().total::<AutoInt>().unwrap();
    assert_eq!(
        (count(1000) + count(1001)).to_string(),
        "24061467864032622473692149727991",
        "p(1000)"
    );
    assert!(Classes::new(1999, 1000)?.total::<i64>().unwrap_err().is_overflow());
    assert_eq!(Classes::new(1_000_000, 500_000)?.total::<AutoInt>(), Err(Error::TooManyClasses));
    assert_eq!(
        Classes::new(1_000_000, 500_000)?.nth(2).unwrap().cycle_type().parts(),
        [499_998, 2, 1]
    );
    Ok(())
}
