//! The languages. None of them uses another; Luau and Behl share `tables`.

mod behl;
mod luau;
mod rhai;
mod tables;
mod turing;

use crate::assists::Frontends;

pub(crate) const FRONTENDS: &Frontends =
    &[&rhai::RhaiFrontend, &luau::LuauFrontend, &behl::BehlFrontend, &turing::TuringFrontend];
