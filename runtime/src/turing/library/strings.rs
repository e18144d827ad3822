//! `Str`, and conversions between numbers and strings.

use super::{Native, give, optional};
use crate::turing::code::{MAX_INT, MAX_NAT};
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail, numerals};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Str.length" => |_, it| Ok(Value::Int(it[0].characters()?.len() as i64)),
        "Str.index" => |_, it| {
            let (text, pattern) = (it[0].characters()?, it[1].characters()?);
            Ok(Value::Int(
                (0..=text.len())
                    .position(|start| text[start..].starts_with(&pattern))
                    .map_or(0, |index| index as i64 + 1),
            ))
        },
        "Str.repeat" => |_, it| {
            let text = it[0].characters()?;
            Value::text(
                text.iter().copied().cycle().take(text.len() * it[1].int()?.max(0) as usize),
            )
        },
        "Str.Upper" => |_, it| Value::text(it[0].string()?.to_ascii_uppercase().chars()),
        "Str.Lower" => |_, it| Value::text(it[0].string()?.to_ascii_lowercase().chars()),
        "Str.Trim" => |_, it| Value::text(it[0].string()?.trim().chars()),
        "Str.Left" => {
            |_, it| Value::text(it[0].string()?.chars().take(it[1].int()?.max(0) as usize))
        }
        "Str.Right" => |_, it| {
            let text = it[0].characters()?;
            Ok(Value::String(
                text[text.len().saturating_sub(it[1].int()?.max(0) as usize)..].into(),
            ))
        },
        "Str.StartsWith" => {
            |_, it| Ok(Value::Boolean(it[0].characters()?.starts_with(&it[1].characters()?)))
        }
        "Str.EndsWith" => {
            |_, it| Ok(Value::Boolean(it[0].characters()?.ends_with(&it[1].characters()?)))
        }
        "Str.Pad" => {
            |_, it| Value::text(numerals::padded(&it[0].string()?, it[1].int()?, false)?.chars())
        }
        "Str.Centre" => |_, it| {
            let left = numerals::padded(
                &it[0].string()?,
                (it[1].int()? + it[0].characters()?.len() as i64) / 2,
                true,
            )?;
            Value::text(numerals::padded(&left, it[1].int()?, false)?.chars())
        },
        "Str.GetToken" => |process, it| take_token(process, &it[0], None),
        "Str.GetTokenComma" => |process, it| take_token(process, &it[0], Some(",")),
        "Str.GetTokenWithSep" => |process, it| take_token(process, &it[0], Some(&it[1].string()?)),
        "intstr" | "natstr" => {
            |_, it| numeral(numerals::in_base(it[0].int()?, optional(it, 2, 10)?)?, it)
        }
        "TypeConv.realstr" => |_, it| numeral(numerals::plain(it[0].real()?), it),
        "TypeConv.frealstr" => |_, it| numeral(numerals::fixed(it[0].real()?, it[2].int()?)?, it),
        "TypeConv.erealstr" => {
            |_, it| numeral(numerals::scientific(it[0].real()?, it[2].int()?, it[3].int()?)?, it)
        }
        "strint" => |_, it| spelled(integer(it, -MAX_INT, MAX_INT)?, &it[0], "an integer"),
        "strnat" => |_, it| spelled(integer(it, 0, MAX_NAT)?, &it[0], "a natural number"),
        "TypeConv.strreal" => |_, it| {
            spelled(numerals::parse_real(&it[0].string()?).map(Value::Real), &it[0], "a number")
        },
        "strintok" => |_, it| Ok(Value::Boolean(integer(it, -MAX_INT, MAX_INT)?.is_some())),
        "strnatok" => |_, it| Ok(Value::Boolean(integer(it, 0, MAX_NAT)?.is_some())),
        "TypeConv.strrealok" => {
            |_, it| Ok(Value::Boolean(numerals::parse_real(&it[0].string()?).is_some()))
        }
        _ => return None,
    })
}

/// The second argument is its width.
fn numeral(text: String, arguments: &[Value]) -> Outcome<Value> {
    Value::text(numerals::padded(&text, optional(arguments, 1, 0)?, true)?.chars())
}

fn integer(arguments: &[Value], low: i64, high: i64) -> Outcome<Option<Value>> {
    let number = numerals::parse_integer(&arguments[0].string()?, optional(arguments, 1, 10)?)?;
    Ok(number.filter(|number| (low..=high).contains(number)).map(Value::integer))
}

fn spelled(number: Option<Value>, text: &Value, wanted: &str) -> Outcome<Value> {
    number.map_or_else(|| fail(format!("\"{}\" is not {wanted}", text.string()?)), Ok)
}

/// Without a separator, white space ends the token.
fn take_token(
    process: &mut Process<'_>,
    variable: &Value,
    separator: Option<&str>,
) -> Outcome<Value> {
    let line = if let Value::Alias(place) = variable {
        place.get().string()?
    } else {
        variable.string()?
    };
    let split = separator.map_or(line.trim_start().split_once(char::is_whitespace), |separator| {
        line.split_once(separator)
    });
    let (token, rest) = split.unwrap_or((&line, ""));
    give(process, variable, Value::text(rest.trim_start().chars())?)?;
    Value::text(token.trim().chars())
}
