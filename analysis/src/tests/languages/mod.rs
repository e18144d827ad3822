mod behl;
mod luau;
mod rhai_host;
mod turing;
