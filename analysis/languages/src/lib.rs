//! The languages. None of them uses another; Luau and Behl share `tables`.
//!
//! Programs should depend on `modlens-analysis`: this crate may change in any release.

mod arithmetic;
mod behl;
mod luau;
mod rhai;
mod tables;
mod text_patterns;
mod turing;

use modlens_semantics::assists::Frontends;

pub const FRONTENDS: &Frontends =
    &[&rhai::RhaiFrontend, &luau::LuauFrontend, &behl::BehlFrontend, &turing::TuringFrontend];
