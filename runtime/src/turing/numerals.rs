//! Numbers as text.

use super::{Outcome, fail};

/// No string is longer, so no more digits can be asked for.
const MOST_DIGITS: i64 = 255;

/// Six decimals at most, and an exponent if it is large or small.
pub(super) fn plain(number: f64) -> String {
    let trimmed = |text: &str| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    match format!("{number:.6e}").split_once('e') {
        _ if number == 0.0 => "0".to_owned(),
        Some((mantissa, exponent)) if !(1e-3..1e6).contains(&number.abs()) => {
            format!("{}e{exponent}", trimmed(mantissa))
        }
        _ => trimmed(&format!("{number:.6}")),
    }
}

pub(super) fn fixed(number: f64, decimals: i64) -> Outcome<String> {
    // Halves go away from zero, where Rust's own formatting takes them to the even digit.
    let scale = 10f64.powi(digits(decimals)? as i32);
    let is_half = (number * scale).fract().abs() == 0.5;
    Ok(format!(
        "{:.*}",
        digits(decimals)?,
        if is_half { (number * scale).round() / scale } else { number }
    ))
}

pub(super) fn scientific(number: f64, decimals: i64, exponent_digits: i64) -> Outcome<String> {
    let text = format!("{number:.*e}", digits(decimals)?);
    let (mantissa, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    Ok(format!(
        "{mantissa}e{:+0width$}",
        exponent.parse().unwrap_or(0),
        width = digits(exponent_digits)? + 1
    ))
}

pub(super) fn in_base(number: i64, base: i64) -> Outcome<String> {
    let base = radix(base)?;
    let places = std::iter::successors(Some(number.unsigned_abs()), |rest| {
        Some(rest / u64::from(base)).filter(|&rest| rest > 0)
    });
    let digits: Vec<char> =
        places.filter_map(|rest| char::from_digit((rest % u64::from(base)) as u32, base)).collect();
    Ok((number < 0)
        .then_some('-')
        .into_iter()
        .chain(digits.into_iter().rev())
        .collect::<String>()
        .to_uppercase())
}

pub(super) fn padded(text: &str, width: i64, is_number: bool) -> Outcome<String> {
    const WIDEST: i64 = 100_000;
    if !(0..=WIDEST).contains(&width) {
        return fail(format!("a field cannot be {width} wide"));
    }
    let blanks = " ".repeat((width as usize).saturating_sub(text.chars().count()));
    Ok(if is_number { [&blanks, text].concat() } else { [text, &blanks].concat() })
}

pub(super) fn parse_integer(text: &str, base: i64) -> Outcome<Option<i64>> {
    let text = text.trim_start();
    let (base, digits) = text
        .split_once('#')
        .and_then(|(base, digits)| Some((radix(base.parse().ok()?).ok()?, digits)))
        .unwrap_or((radix(base)?, text));
    Ok(i64::from_str_radix(digits, base).ok())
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
