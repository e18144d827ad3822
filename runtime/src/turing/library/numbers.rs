//! `Math`, `Rand`, `Limits`, and rounding.

use super::{DEFAULT_SEQUENCE, LAST_SEQUENCE, Native, give};
use crate::turing::operators::{IntegerType, checked, finite};
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Math.sqrt" => |_, args| finite(args[0].real()?.sqrt()),
        "Math.exp" => |_, args| finite(args[0].real()?.exp()),
        "Math.sin" => |_, args| finite(args[0].real()?.sin()),
        "Math.cos" => |_, args| finite(args[0].real()?.cos()),
        "Math.tan" => |_, args| finite(args[0].real()?.tan()),
        "Math.arcsin" => |_, args| finite(args[0].real()?.asin()),
        "Math.arccos" => |_, args| finite(args[0].real()?.acos()),
        "Math.arctan" => |_, args| finite(args[0].real()?.atan()),
        "Math.sind" => |_, args| finite(args[0].real()?.to_radians().sin()),
        "Math.cosd" => |_, args| finite(args[0].real()?.to_radians().cos()),
        "Math.tand" => |_, args| finite(args[0].real()?.to_radians().tan()),
        "Math.arcsind" => |_, args| finite(args[0].real()?.asin().to_degrees()),
        "Math.arccosd" => |_, args| finite(args[0].real()?.acos().to_degrees()),
        "Math.arctand" => |_, args| finite(args[0].real()?.atan().to_degrees()),
        "Math.ln" => |_, args| finite(logarithm(args[0].real()?)),
        "Math.sign" => |_, args| Ok(Value::Int(sign(args[0].real()?))),
        "Math.Distance" => |_, args| distance(args),
        "Math.DistancePointLine" => |_, args| distance_to_segment(args),
        "TypeConv.intreal" | "TypeConv.natreal" => |_, args| finite(args[0].real()?),
        "TypeConv.round" => |_, args| whole((args[0].real()? + 0.5).floor()),
        "TypeConv.floor" => |_, args| whole(args[0].real()?.floor()),
        "TypeConv.ceil" => |_, args| whole(args[0].real()?.ceil()),
        "Limits.Rreb" => |_, _| finite(f64::EPSILON),
        "Limits.GetExp" => |_, args| whole(exponent(args[0].real()?)),
        "Limits.SetExp" => |_, args| finite(with_exponent(args[0].real()?, args[1].real()?)),
        "Rand.Int" => |process, args| random_integer(process, args),
        "Rand.Real" => |process, _| random_real(process, DEFAULT_SEQUENCE),
        "Rand.Next" => |process, args| random_real(process, sequence(&args[0])?),
        "Rand.Reset" => |process, _| seed(process, DEFAULT_SEQUENCE, 0),
        "Rand.Set" => |process, args| seed(process, DEFAULT_SEQUENCE, args[0].int()? as u64),
        "Rand.Seed" | "Obsolete.randseed" => {
            |process, args| seed(process, sequence(&args[1])?, args[0].int()? as u64)
        }
        "Student.randomize" => |process, _| seed(process, DEFAULT_SEQUENCE, fastrand::u64(..)),
        "Student.rand" => |process, args| {
            let number = random_real(process, DEFAULT_SEQUENCE)?;
            give(process, &args[0], number)
        },
        "Student.randint" => |process, args| {
            let number = random_integer(process, &args[1..])?;
            give(process, &args[0], number)
        },
        "Obsolete.randnext" => |process, args| {
            let number = random_real(process, sequence(&args[1])?)?;
            give(process, &args[0], number)
        },
        _ => return None,
    })
}

fn whole(number: f64) -> Outcome<Value> {
    checked(Some(number as i64), IntegerType::Int)
}

fn logarithm(number: f64) -> f64 {
    if number > 0.0 { number.ln() } else { f64::NAN }
}

fn sign(number: f64) -> i64 {
    if number > 0.0 {
        1
    } else if number < 0.0 {
        -1
    } else {
        0
    }
}

fn exponent(number: f64) -> f64 {
    if number == 0.0 { 0.0 } else { number.abs().log2().floor() + 1.0 }
}

fn with_exponent(number: f64, wanted: f64) -> f64 {
    number * (wanted - exponent(number)).exp2()
}

/// The coordinates of one point, then those of the other.
fn distance(args: &[Value]) -> Outcome<Value> {
    let dx = args[0].real()? - args[2].real()?;
    let dy = args[1].real()? - args[3].real()?;
    finite(dx.hypot(dy))
}

/// The point's coordinates, then those of the two ends.
fn distance_to_segment(args: &[Value]) -> Outcome<Value> {
    let numbers: Vec<f64> = args.iter().map(Value::real).collect::<Outcome<_>>()?;
    // The point and the second end, as seen from the first end.
    let x = numbers[0] - numbers[2];
    let y = numbers[1] - numbers[3];
    let dx = numbers[4] - numbers[2];
    let dy = numbers[5] - numbers[3];
    let along = if dx == 0.0 && dy == 0.0 {
        0.0
    } else {
        ((x * dx + y * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0)
    };
    finite((x - along * dx).hypot(y - along * dy))
}

fn sequence(number: &Value) -> Outcome<usize> {
    let number = number.int()?;
    if !(1..=LAST_SEQUENCE as i64).contains(&number) {
        return fail(format!("the sequences are numbered from 1 to {LAST_SEQUENCE}"));
    }
    Ok(number as usize)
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
    let number = process.machine.library.borrow_mut().random[DEFAULT_SEQUENCE].i64(range);
    Ok(Value::integer(number))
}
