//! The Rust code in the README and the manual, as doctests.

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

#[cfg(doctest)]
#[doc = include_str!("library.md")]
struct Library;

#[cfg(doctest)]
#[doc = include_str!("modular-and-lattices.md")]
struct ModularAndLattices;

#[cfg(doctest)]
#[doc = include_str!("indefinite.md")]
struct Indefinite;

#[cfg(doctest)]
#[doc = include_str!("algebras.md")]
struct Algebras;

#[cfg(doctest)]
#[doc = include_str!("sparse-and-homology.md")]
struct SparseAndHomology;
