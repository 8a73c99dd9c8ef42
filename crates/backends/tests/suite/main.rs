//! The matrix library as its users see it. One binary, so that each backend compiles once.

mod conformance;
