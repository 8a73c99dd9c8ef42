//! A new backend, with `i128` entries, from nothing but the public traits. It gets every
//! algorithm, and passes the conformance suite.

use std::fmt;

use zlinalg::conformance::{check_operations, check_scalars};
use zlinalg::{Backend, IntMatrix, Overflow, Scalar, matrix};

/// The orphan rule asks for a type of our own around `i128`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Wide(i128);

impl fmt::Display for Wide {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Scalar for Wide {
    fn from_i64(value: i64) -> Self {
        Self(value.into())
    }

    fn as_i64(&self) -> Option<i64> {
        self.0.try_into().ok()
    }

    fn try_add(&self, other: &Self) -> Result<Self, Overflow> {
        self.0.checked_add(other.0).map(Self).ok_or(Overflow)
    }

    fn try_sub(&self, other: &Self) -> Result<Self, Overflow> {
        self.0.checked_sub(other.0).map(Self).ok_or(Overflow)
    }

    fn try_mul(&self, other: &Self) -> Result<Self, Overflow> {
        self.0.checked_mul(other.0).map(Self).ok_or(Overflow)
    }

    fn try_div_rem(&self, divisor: &Self) -> Result<(Self, Self), Overflow> {
        let quotient = self.0.checked_div(divisor.0).ok_or(Overflow)?;
        Ok((Self(quotient), Self(self.0 % divisor.0)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct WideMatrix {
    rows: usize,
    cols: usize,
    entries: Vec<Wide>,
}

impl Backend for WideMatrix {
    type Scalar = Wide;

    fn store(rows: usize, cols: usize, entries: Vec<Wide>) -> Result<Self, Overflow> {
        Ok(Self { rows, cols, entries })
    }

    fn dimensions(&self) -> (usize, usize) {
        (self.rows, self.cols)
    }

    fn load(&self, row: usize, col: usize) -> Wide {
        self.entries[row * self.cols + col].clone()
    }
}

zlinalg::conformance_tests!(wide, WideMatrix);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let a: WideMatrix = matrix![[i64::MAX, 0], [0, i64::MAX - 1]]?;
    println!("the cokernel is {}", a.cokernel()?);

    check_scalars::<WideMatrix>()?;
    let shared = check_operations::<WideMatrix>()?
        .compare(&check_operations::<zlinalg_backends::I64Matrix>()?)?;
    println!("it conforms, and agrees with i64 on all {shared} results that both can hold");
    Ok(())
}
