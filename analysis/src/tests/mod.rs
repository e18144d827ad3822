//! The tests that need a whole workspace, laid out like the code that they test.

mod diagnostics;
mod features;
mod fixture;
mod incremental;
mod languages;
mod roots;
