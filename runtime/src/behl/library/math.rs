//! The `math` module.

use std::f64::consts::{E, PI};

use smallvec::smallvec;

use super::{Functions, Outcome, Value, Values, any, integer, number, one, optional};

pub(super) const CONSTANTS: [(&str, f64); 5] =
    [("pi", PI), ("PI", PI), ("e", E), ("E", E), ("huge", f64::INFINITY)];

pub(super) static FUNCTIONS: Functions = &[
    ("floor", |_, arguments| whole(arguments, f64::floor)),
    ("ceil", |_, arguments| whole(arguments, f64::ceil)),
    ("round", |_, arguments| whole(arguments, f64::round)),
    ("trunc", |_, arguments| whole(arguments, f64::trunc)),
    ("sqrt", |_, arguments| real(arguments, f64::sqrt)),
    ("cbrt", |_, arguments| real(arguments, f64::cbrt)),
    ("exp", |_, arguments| real(arguments, f64::exp)),
    ("expm1", |_, arguments| real(arguments, f64::exp_m1)),
    ("log2", |_, arguments| real(arguments, f64::log2)),
    ("log10", |_, arguments| real(arguments, f64::log10)),
    ("log1p", |_, arguments| real(arguments, f64::ln_1p)),
    ("deg", |_, arguments| real(arguments, f64::to_degrees)),
    ("rad", |_, arguments| real(arguments, f64::to_radians)),
    ("sin", |_, arguments| real(arguments, f64::sin)),
    ("cos", |_, arguments| real(arguments, f64::cos)),
    ("tan", |_, arguments| real(arguments, f64::tan)),
    ("asin", |_, arguments| real(arguments, f64::asin)),
    ("acos", |_, arguments| real(arguments, f64::acos)),
    ("atan", |_, arguments| real(arguments, f64::atan)),
    ("sinh", |_, arguments| real(arguments, f64::sinh)),
    ("cosh", |_, arguments| real(arguments, f64::cosh)),
    ("tanh", |_, arguments| real(arguments, f64::tanh)),
    ("asinh", |_, arguments| real(arguments, f64::asinh)),
    ("acosh", |_, arguments| real(arguments, f64::acosh)),
    ("atanh", |_, arguments| real(arguments, f64::atanh)),
    ("is_nan", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_nan()))),
    ("is_inf", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_infinite()))),
    ("is_finite", |_, arguments| one(Value::Boolean(number(arguments, 0)?.is_finite()))),
    ("pow", |_, arguments| of_two(arguments, f64::powf)),
    ("hypot", |_, arguments| of_two(arguments, f64::hypot)),
    ("atan2", |_, arguments| of_two(arguments, f64::atan2)),
    ("fmod", |_, arguments| of_two(arguments, |a, b| a % b)),
    ("sign", |_, arguments| {
        one(Value::Integer(number(arguments, 0)?.partial_cmp(&0.0).map_or(0, |order| order as i64)))
    }),
    ("abs", |_, arguments| match any(arguments, 0) {
        Value::Integer(integer) => one(Value::Integer(integer.wrapping_abs())),
        _ => real(arguments, f64::abs),
    }),
    ("min", |_, arguments| extreme(arguments, i64::min, f64::min)),
    ("max", |_, arguments| extreme(arguments, i64::max, f64::max)),
    ("clamp", |_, arguments| {
        one(Value::Number(
            number(arguments, 0)?.max(number(arguments, 1)?).min(number(arguments, 2)?),
        ))
    }),
    ("log", |_, arguments| {
        one(Value::Number(
            number(arguments, 0)?.ln() / optional(arguments, 1, number)?.map_or(1.0, f64::ln),
        ))
    }),
    ("modf", |_, arguments| {
        number(arguments, 0).map(|x| smallvec![Value::Number(x.trunc()), Value::Number(x.fract())])
    }),
    ("ldexp", |_, arguments| {
        one(Value::Number(scaled(number(arguments, 0)?, integer(arguments, 1)?)))
    }),
    ("frexp", |_, arguments| {
        let x = number(arguments, 0)?;
        let guess = if x == 0.0 || !x.is_finite() { 0 } else { x.abs().log2().floor() as i64 + 1 };
        // The logarithm of a number just below a power of two can round up.
        let exponent = guess - i64::from(x != 0.0 && scaled(x, -guess).abs() < 0.5);
        Ok(smallvec![Value::Number(scaled(x, -exponent)), Value::Integer(exponent)])
    }),
];

fn real(arguments: &[Value], function: fn(f64) -> f64) -> Outcome<Values> {
    one(Value::Number(function(number(arguments, 0)?)))
}

fn of_two(arguments: &[Value], function: fn(f64, f64) -> f64) -> Outcome<Values> {
    one(Value::Number(function(number(arguments, 0)?, number(arguments, 1)?)))
}

/// An integer, if the result fits in one.
fn whole(arguments: &[Value], function: fn(f64) -> f64) -> Outcome<Values> {
    let rounded = if let Value::Integer(_) = any(arguments, 0) {
        any(arguments, 0)
    } else {
        Value::Number(function(number(arguments, 0)?))
    };
    one(rounded.integer().map_or(rounded, Value::Integer))
}

fn extreme(
    arguments: &[Value],
    of_integers: fn(i64, i64) -> i64,
    of_numbers: fn(f64, f64) -> f64,
) -> Outcome<Values> {
    let mut rest = 1..arguments.len();
    if arguments.iter().all(|argument| matches!(argument, Value::Integer(_))) {
        return one(Value::Integer(rest.try_fold(integer(arguments, 0)?, |best, index| {
            integer(arguments, index).map(|it| of_integers(best, it))
        })?));
    }
    one(Value::Number(rest.try_fold(number(arguments, 0)?, |best, index| {
        number(arguments, index).map(|it| of_numbers(best, it))
    })?))
}

/// In two steps, as the power alone may be out of range.
fn scaled(x: f64, exponent: i64) -> f64 {
    x * ((exponent / 2) as f64).exp2() * ((exponent - exponent / 2) as f64).exp2()
}
