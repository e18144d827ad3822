//! The benchmark's yardstick: the Rhai engine compiles each script of a folder, on one thread,
//! with its optimiser off.

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    let mut engine = rhai::Engine::new_raw();
    engine.set_optimization_level(rhai::OptimizationLevel::None).set_max_expr_depths(0, 0);
    for entry in fs::read_dir(".")? {
        let script = fs::read_to_string(entry?.path())?;
        engine.compile(script)?;
    }
    Ok(())
}
