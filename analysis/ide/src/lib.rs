//! The diagnostics and the editor features, each written once for all languages.
//!
//! Programs should depend on `modlens-analysis`: this crate may change in any release.

pub mod diagnostics;
pub mod features;
