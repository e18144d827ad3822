//! Numbers as text.

use super::{Outcome, fail};

/// No string is longer, so no more digits can be asked for.
const MOST_DIGITS: i64 = 255;
const WIDEST_FIELD: i64 = 100_000;

/// The side of its field that a text keeps to.
#[derive(Clone, Copy)]
pub(super) enum Align {
    Left,
    Right,
}

/// Six decimals at most, and an exponent if it is large or small.
pub(super) fn plain(number: f64) -> String {
    if number == 0.0 {
        return "0".to_owned();
    }
    let needs_exponent = !(1e-3..1e6).contains(&number.abs());
    if needs_exponent && let Some((mantissa, exponent)) = format!("{number:.6e}").split_once('e') {
        return format!("{}e{exponent}", without_trailing_zeros(mantissa));
    }
    without_trailing_zeros(&format!("{number:.6}")).to_owned()
}

fn without_trailing_zeros(numeral: &str) -> &str {
    numeral.trim_end_matches('0').trim_end_matches('.')
}

pub(super) fn fixed(number: f64, decimals: i64) -> Outcome<String> {
    let decimals = digits(decimals)?;
    // Halves go away from zero, where Rust's own formatting takes them to the even digit.
    let scale = 10f64.powi(decimals as i32);
    let scaled = number * scale;
    let is_half = scaled.fract().abs() == 0.5;
    let shown = if is_half { scaled.round() / scale } else { number };
    Ok(format!("{shown:.decimals$}"))
}

pub(super) fn scientific(number: f64, decimals: i64, exponent_digits: i64) -> Outcome<String> {
    let decimals = digits(decimals)?;
    let text = format!("{number:.decimals$e}");
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let width_with_sign = digits(exponent_digits)? + 1;
    Ok(format!("{mantissa}e{exponent:+0width_with_sign$}"))
}

pub(super) fn in_base(number: i64, base: i64) -> Outcome<String> {
    let base = radix(base)?;
    let mut backwards = String::new();
    let mut rest = number.unsigned_abs();
    loop {
        let digit = (rest % u64::from(base)) as u32;
        backwards.extend(char::from_digit(digit, base));
        rest /= u64::from(base);
        if rest == 0 {
            break;
        }
    }
    if number < 0 {
        backwards.push('-');
    }
    Ok(backwards.chars().rev().map(|it| it.to_ascii_uppercase()).collect())
}

pub(super) fn padded(text: &str, width: i64, align: Align) -> Outcome<String> {
    if !(0..=WIDEST_FIELD).contains(&width) {
        return fail(format!("a field cannot be {width} wide"));
    }
    let missing = (width as usize).saturating_sub(text.chars().count());
    let blanks = " ".repeat(missing);
    Ok(match align {
        Align::Left => [text, &blanks].concat(),
        Align::Right => [&blanks, text].concat(),
    })
}

/// A base in the text, as in `16#FF`, wins over the one that is given.
pub(super) fn parse_integer(text: &str, base: i64) -> Outcome<Option<i64>> {
    let base = radix(base)?;
    let text = text.trim_start();
    if let Some((prefix, digits)) = text.split_once('#')
        && let Ok(written_base) = prefix.parse()
        && let Ok(written_base) = radix(written_base)
    {
        return Ok(i64::from_str_radix(digits, written_base).ok());
    }
    Ok(i64::from_str_radix(text, base).ok())
}

pub(super) fn parse_real(text: &str) -> Option<f64> {
    text.trim_start().parse().ok().filter(|number: &f64| number.is_finite())
}

fn radix(base: i64) -> Outcome<u32> {
    if (2..=36).contains(&base) { Ok(base as u32) } else { fail("a base must be from 2 to 36") }
}

fn digits(count: i64) -> Outcome<usize> {
    if (0..=MOST_DIGITS).contains(&count) {
        Ok(count as usize)
    } else {
        fail(format!("a number cannot show {count} digits"))
    }
}
