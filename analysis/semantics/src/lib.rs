//! What files mean, in every language: the file model, the module graph and name resolution.
//!
//! It knows no single language, check or feature. Programs should depend on `modlens-analysis`:
//! this crate may change in any release.

pub mod assists;
mod components;
pub mod db;
pub mod graph;
pub mod model;
pub mod resolve;
pub mod scripts;
pub mod store;
