//! Linear algebra modulo any n ≥ 1, without the factors of n.
//!
//! Nearly everything comes from one [`elimination`], which runs on the products of a [`ring`], or
//! modulo 2 on [`bits`].

mod bits;
mod elimination;
mod hessenberg;
mod howell;
mod pivot;
mod primality;
mod residue_ring;
mod ring;
mod smith;
mod systems;

pub(crate) use primality::is_probable_prime;
pub(crate) use residue_ring::ResidueRing;
pub(crate) use smith::Diagonalized;
pub(crate) use systems::Outcome;
