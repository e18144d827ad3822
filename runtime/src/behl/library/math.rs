//! The `math` module.

use std::f64::consts::{E, PI};

use smallvec::smallvec;

use super::arguments::{any, integer, number, optional};
use super::{Functions, Machine, Outcome, Value, Values, one};

pub(super) const CONSTANTS: [(&str, f64); 5] =
    [("pi", PI), ("PI", PI), ("e", E), ("E", E), ("huge", f64::INFINITY)];

pub(super) static FUNCTIONS: Functions = &[
    ("floor", |_, arguments| whole(arguments, f64::floor)),
    ("ceil", |_, arguments| whole(arguments, f64::ceil)),
    ("round", |_, arguments| whole(arguments, f64::round)),
    ("trunc", |_, arguments| whole(arguments, f64::trunc)),
    ("sqrt", |_, arguments| of_one(arguments, f64::sqrt)),
    ("cbrt", |_, arguments| of_one(arguments, f64::cbrt)),
    ("exp", |_, arguments| of_one(arguments, f64::exp)),
    ("expm1", |_, arguments| of_one(arguments, f64::exp_m1)),
    ("log2", |_, arguments| of_one(arguments, f64::log2)),
    ("log10", |_, arguments| of_one(arguments, f64::log10)),
    ("log1p", |_, arguments| of_one(arguments, f64::ln_1p)),
    ("deg", |_, arguments| of_one(arguments, f64::to_degrees)),
    ("rad", |_, arguments| of_one(arguments, f64::to_radians)),
    ("sin", |_, arguments| of_one(arguments, f64::sin)),
    ("cos", |_, arguments| of_one(arguments, f64::cos)),
    ("tan", |_, arguments| of_one(arguments, f64::tan)),
    ("asin", |_, arguments| of_one(arguments, f64::asin)),
    ("acos", |_, arguments| of_one(arguments, f64::acos)),
    ("atan", |_, arguments| of_one(arguments, f64::atan)),
    ("sinh", |_, arguments| of_one(arguments, f64::sinh)),
    ("cosh", |_, arguments| of_one(arguments, f64::cosh)),
    ("tanh", |_, arguments| of_one(arguments, f64::tanh)),
    ("asinh", |_, arguments| of_one(arguments, f64::asinh)),
    ("acosh", |_, arguments| of_one(arguments, f64::acosh)),
    ("atanh", |_, arguments| of_one(arguments, f64::atanh)),
    ("is_nan", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_nan()))),
    ("is_inf", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_infinite()))),
    ("is_finite", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_finite()))),
    ("pow", |_, arguments| of_two(arguments, f64::powf)),
    ("hypot", |_, arguments| of_two(arguments, f64::hypot)),
    ("atan2", |_, arguments| of_two(arguments, f64::atan2)),
    ("fmod", |_, arguments| of_two(arguments, |a, b| a % b)),
    ("sign", sign),
    ("abs", abs),
    ("min", |_, arguments| extreme(arguments, i64::min, f64::min)),
    ("max", |_, arguments| extreme(arguments, i64::max, f64::max)),
    ("clamp", clamp),
    ("log", log),
    ("modf", modf),
    ("ldexp", ldexp),
    ("frexp", frexp),
];

fn sign(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let sign = match number(arguments, 0)? {
        x if x > 0.0 => 1,
        x if x < 0.0 => -1,
        _ => 0,
    };
    one(Value::Integer(sign))
}

fn abs(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    match any(arguments, 0) {
        Value::Integer(integer) => one(Value::Integer(integer.wrapping_abs())),
        _ => of_one(arguments, f64::abs),
    }
}

fn clamp(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let x = number(arguments, 0)?;
    let lowest = number(arguments, 1)?;
    let highest = number(arguments, 2)?;
    one(Value::Number(x.max(lowest).min(highest)))
}

fn log(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let natural = number(arguments, 0)?.ln();
    match optional(arguments, 1, number)? {
        Some(base) => one(Value::Number(natural / base.ln())),
        None => one(Value::Number(natural)),
    }
}

fn modf(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let x = number(arguments, 0)?;
    Ok(smallvec![Value::Number(x.trunc()), Value::Number(x.fract())])
}

fn ldexp(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let mantissa = number(arguments, 0)?;
    let exponent = integer(arguments, 1)?;
    one(Value::Number(scaled(mantissa, exponent)))
}

fn frexp(_: &mut Machine<'_>, arguments: &[Value]) -> Outcome<Values> {
    let x = number(arguments, 0)?;
    let mut exponent = 0;
    if x != 0.0 && x.is_finite() {
        exponent = x.abs().log2().floor() as i64 + 1;
        // The logarithm of a number just below a power of two can round up.
        if scaled(x, -exponent).abs() < 0.5 {
            exponent -= 1;
        }
    }
    Ok(smallvec![Value::Number(scaled(x, -exponent)), Value::Integer(exponent)])
}

fn of_one(arguments: &[Value], function: fn(f64) -> f64) -> Outcome<Values> {
    one(Value::Number(function(number(arguments, 0)?)))
}

fn of_two(arguments: &[Value], function: fn(f64, f64) -> f64) -> Outcome<Values> {
    one(Value::Number(function(number(arguments, 0)?, number(arguments, 1)?)))
}

/// An integer, if the result fits in one.
fn whole(arguments: &[Value], function: fn(f64) -> f64) -> Outcome<Values> {
    if let Value::Integer(integer) = any(arguments, 0) {
        return one(Value::Integer(integer));
    }
    let rounded = Value::Number(function(number(arguments, 0)?));
    match rounded.integer() {
        Some(integer) => one(Value::Integer(integer)),
        None => one(rounded),
    }
}

fn extreme(
    arguments: &[Value],
    of_integers: fn(i64, i64) -> i64,
    of_numbers: fn(f64, f64) -> f64,
) -> Outcome<Values> {
    if arguments.iter().all(|argument| matches!(argument, Value::Integer(_))) {
        let mut best = integer(arguments, 0)?;
        for index in 1..arguments.len() {
            best = of_integers(best, integer(arguments, index)?);
        }
        return one(Value::Integer(best));
    }
    let mut best = number(arguments, 0)?;
    for index in 1..arguments.len() {
        best = of_numbers(best, number(arguments, index)?);
    }
    one(Value::Number(best))
}

/// In two steps, as the power alone may be out of range.
fn scaled(x: f64, exponent: i64) -> f64 {
    let half = exponent / 2;
    let rest = exponent - half;
    x * (half as f64).exp2() * (rest as f64).exp2()
}
