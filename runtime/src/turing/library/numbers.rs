//! `Math`, `Rand`, `Limits`, and rounding.

use super::{Native, give};
use crate::turing::operators::{checked, finite};
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Math.sqrt" => |_, it| finite(it[0].real()?.sqrt()),
        "Math.exp" => |_, it| finite(it[0].real()?.exp()),
        "Math.sin" => |_, it| finite(it[0].real()?.sin()),
        "Math.cos" => |_, it| finite(it[0].real()?.cos()),
        "Math.tan" => |_, it| finite(it[0].real()?.tan()),
        "Math.arcsin" => |_, it| finite(it[0].real()?.asin()),
        "Math.arccos" => |_, it| finite(it[0].real()?.acos()),
        "Math.arctan" => |_, it| finite(it[0].real()?.atan()),
        "Math.sind" => |_, it| finite(it[0].real()?.to_radians().sin()),
        "Math.cosd" => |_, it| finite(it[0].real()?.to_radians().cos()),
        "Math.tand" => |_, it| finite(it[0].real()?.to_radians().tan()),
        "Math.arcsind" => |_, it| finite(it[0].real()?.asin().to_degrees()),
        "Math.arccosd" => |_, it| finite(it[0].real()?.acos().to_degrees()),
        "Math.arctand" => |_, it| finite(it[0].real()?.atan().to_degrees()),
        "Math.ln" => |_, it| {
            finite(Some(it[0].real()?).filter(|&number| number > 0.0).map_or(f64::NAN, f64::ln))
        },
        "Math.sign" => {
            |_, it| Ok(Value::Int(it[0].real()?.partial_cmp(&0.0).map_or(0, |order| order as i64)))
        }
        "Math.Distance" => {
            |_, it| finite((it[0].real()? - it[2].real()?).hypot(it[1].real()? - it[3].real()?))
        }
        "Math.DistancePointLine" => {
            |_, it| distance_to_segment(&it.iter().map(Value::real).collect::<Outcome<Vec<_>>>()?)
        }
        "TypeConv.intreal" | "TypeConv.natreal" => |_, it| finite(it[0].real()?),
        "TypeConv.round" => |_, it| whole((it[0].real()? + 0.5).floor()),
        "TypeConv.floor" => |_, it| whole(it[0].real()?.floor()),
        "TypeConv.ceil" => |_, it| whole(it[0].real()?.ceil()),
        "Limits.Rreb" => |_, _| finite(f64::EPSILON),
        "Limits.GetExp" => |_, it| whole(exponent(it[0].real()?)),
        "Limits.SetExp" => {
            |_, it| finite(it[0].real()? * (it[1].real()? - exponent(it[0].real()?)).exp2())
        }
        "Rand.Int" => |process, it| random_integer(process, it),
        "Rand.Real" => |process, _| random_real(process, 0),
        "Rand.Next" => |process, it| random_real(process, sequence(&it[0])?),
        "Rand.Reset" => |process, _| seed(process, 0, 0),
        "Rand.Set" => |process, it| seed(process, 0, it[0].int()? as u64),
        "Rand.Seed" | "Obsolete.randseed" => {
            |process, it| seed(process, sequence(&it[1])?, it[0].int()? as u64)
        }
        "Student.randomize" => |process, _| seed(process, 0, fastrand::u64(..)),
        "Student.rand" => {
            |process, it| random_real(process, 0).and_then(|value| give(process, &it[0], value))
        }
        "Student.randint" => |process, it| {
            random_integer(process, &it[1..]).and_then(|value| give(process, &it[0], value))
        },
        "Obsolete.randnext" => |process, it| {
            random_real(process, sequence(&it[1])?).and_then(|value| give(process, &it[0], value))
        },
        _ => return None,
    })
}

fn whole(number: f64) -> Outcome<Value> {
    checked(Some(number as i64), false)
}

fn exponent(number: f64) -> f64 {
    if number == 0.0 { 0.0 } else { number.abs().log2().floor() + 1.0 }
}

/// The point's coordinates, then those of the two ends.
fn distance_to_segment(numbers: &[f64]) -> Outcome<Value> {
    let [x, y, dx, dy] = [
        numbers[0] - numbers[2],
        numbers[1] - numbers[3],
        numbers[4] - numbers[2],
        numbers[5] - numbers[3],
    ];
    let along = if dx == 0.0 && dy == 0.0 {
        0.0
    } else {
        ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0)
    };
    finite((x - along * dx).hypot(y - along * dy))
}

fn sequence(number: &Value) -> Outcome<usize> {
    Some(number.int()?)
        .filter(|number| (1..=10).contains(number))
        .map_or_else(|| fail("the sequences are numbered from 1 to 10"), |it| Ok(it as usize))
}

fn seed(process: &Process<'_>, sequence: usize, seed: u64) -> Outcome<Value> {
    process.machine.library.borrow_mut().random[sequence].seed(seed);
    Ok(Value::Unset)
}

fn random_real(process: &Process<'_>, sequence: usize) -> Outcome<Value> {
    finite(process.machine.library.borrow_mut().random[sequence].f64())
}

fn random_integer(process: &Process<'_>, bounds: &[Value]) -> Outcome<Value> {
    let range = bounds[0].int()?..=bounds[1].int()?;
    if range.is_empty() {
        return fail(format!("there is no integer from {} to {}", range.start(), range.end()));
    }
    Ok(Value::integer(process.machine.library.borrow_mut().random[0].i64(range)))
}
