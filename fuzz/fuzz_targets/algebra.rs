//! Small matrices with extreme entries: each result verifies, and words agree with big integers.
#![no_main]

use zlinalg::Error;
use zlinalg_backends::prelude::*;

fn results<M: IntMatrix>(a: &M) -> [zlinalg::Result<String>; 7] {
    let square = || a.select(0..a.rows().min(a.cols()), 0..a.rows().min(a.cols()));
    let skew = || square()?.sub(&square()?.transpose()?);
    let verified = |verdict: zlinalg::Result<bool>| {
        assert!(matches!(verdict, Ok(true) | Err(Error::Overflow)))
    };
    [
        a.smith()
            .inspect(|smith| verified(smith.verify(a)))
            .map(|smith| format!("{:?}", smith.invariant_factors())),
        a.hermite()
            .inspect(|hermite| verified(hermite.verify(a)))
            .map(|hermite| format!("{:?}", hermite.form())),
        a.lll().inspect(|lll| verified(lll.verify(a))).map(|lll| lll.basis().rows().to_string()),
        skew()
            .and_then(|a| a.skew_normal_form().inspect(|form| verified(form.verify(&a))))
            .map(|form| format!("{:?}", form.invariant_factors())),
        square().and_then(|a| Ok(format!("{} {}", a.det()?, a.charpoly()?))),
        a.kernel().map(|kernel| format!("{kernel:?}")),
        M::identity(a.rows())
            .and_then(|b| a.solve(&b).inspect(|x| verified(x.verify(a, &b))))
            .map(|x| x.solutions().is_some().to_string()),
    ]
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [rows, cols, entries @ ..] = bytes else { return };
    let mut entries = entries.iter().map(|&byte| match byte {
        ..200 => i64::from(byte % 9) - 4,
        200..228 => i64::MAX >> (2 * (byte - 200)),
        _ => i64::MIN >> (2 * (byte - 228)),
    });
    let (rows, cols) = (usize::from(rows % 16), usize::from(cols % 16));
    let words = I64Matrix::from_word_fn(rows, cols, |_, _| entries.next().unwrap_or(0)).unwrap();
    for (exact, fixed) in
        results(&words.convert::<AutoMatrix>().unwrap()).into_iter().zip(results(&words))
    {
        assert!(exact.is_ok() && (fixed == exact || fixed == Err(Error::Overflow)));
    }
});
