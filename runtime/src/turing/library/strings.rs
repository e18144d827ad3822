//! `Str`, and conversions between numbers and strings.

use super::{Native, give, optional};
use crate::turing::code::{MAX_INT, MAX_NAT};
use crate::turing::numerals::{self, Align};
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Str.length" => |_, args| Ok(Value::Int(args[0].characters()?.len() as i64)),
        "Str.index" => |_, args| index(&args[0].characters()?, &args[1].characters()?),
        "Str.repeat" => |_, args| repeat(&args[0].characters()?, count(&args[1])?),
        "Str.Upper" => |_, args| Value::text(args[0].string()?.to_ascii_uppercase().chars()),
        "Str.Lower" => |_, args| Value::text(args[0].string()?.to_ascii_lowercase().chars()),
        "Str.Trim" => |_, args| Value::text(args[0].string()?.trim().chars()),
        "Str.Left" => |_, args| Value::text(args[0].string()?.chars().take(count(&args[1])?)),
        "Str.Right" => |_, args| right(&args[0].characters()?, count(&args[1])?),
        "Str.StartsWith" => {
            |_, args| Ok(Value::Boolean(args[0].characters()?.starts_with(&args[1].characters()?)))
        }
        "Str.EndsWith" => {
            |_, args| Ok(Value::Boolean(args[0].characters()?.ends_with(&args[1].characters()?)))
        }
        "Str.Pad" => |_, args| pad(&args[0].string()?, args[1].int()?, Align::Left),
        "Str.Centre" => |_, args| centre(&args[0].string()?, args[1].int()?),
        "Str.GetToken" => |process, args| take_token(process, &args[0], None),
        "Str.GetTokenComma" => |process, args| take_token(process, &args[0], Some(",")),
        "Str.GetTokenWithSep" => {
            |process, args| take_token(process, &args[0], Some(&args[1].string()?))
        }
        "intstr" | "natstr" => |_, args| {
            let text = numerals::in_base(args[0].int()?, optional(args, 2, 10)?)?;
            numeral(&text, args)
        },
        "TypeConv.realstr" => |_, args| numeral(&numerals::plain(args[0].real()?), args),
        "TypeConv.frealstr" => |_, args| {
            let text = numerals::fixed(args[0].real()?, args[2].int()?)?;
            numeral(&text, args)
        },
        "TypeConv.erealstr" => |_, args| {
            let text = numerals::scientific(args[0].real()?, args[2].int()?, args[3].int()?)?;
            numeral(&text, args)
        },
        "strint" => |_, args| required(integer(args, -MAX_INT, MAX_INT)?, &args[0], "an integer"),
        "strnat" => |_, args| required(integer(args, 0, MAX_NAT)?, &args[0], "a natural number"),
        "TypeConv.strreal" => |_, args| required(real(&args[0])?, &args[0], "a number"),
        "strintok" => |_, args| Ok(Value::Boolean(integer(args, -MAX_INT, MAX_INT)?.is_some())),
        "strnatok" => |_, args| Ok(Value::Boolean(integer(args, 0, MAX_NAT)?.is_some())),
        "TypeConv.strrealok" => |_, args| Ok(Value::Boolean(real(&args[0])?.is_some())),
        _ => return None,
    })
}

/// A negative count is zero.
fn count(argument: &Value) -> Outcome<usize> {
    Ok(argument.int()?.max(0) as usize)
}

/// From 1, and 0 if the pattern is not there.
fn index(text: &[char], pattern: &[char]) -> Outcome<Value> {
    match (0..=text.len()).find(|&start| text[start..].starts_with(pattern)) {
        Some(start) => Ok(Value::Int(start as i64 + 1)),
        None => Ok(Value::Int(0)),
    }
}

fn repeat(text: &[char], times: usize) -> Outcome<Value> {
    Value::text(text.iter().copied().cycle().take(text.len() * times))
}

fn right(text: &[char], length: usize) -> Outcome<Value> {
    let start = text.len().saturating_sub(length);
    Ok(Value::String(text[start..].into()))
}

fn pad(text: &str, width: i64, align: Align) -> Outcome<Value> {
    Value::text(numerals::padded(text, width, align)?.chars())
}

fn centre(text: &str, width: i64) -> Outcome<Value> {
    let end = (width + text.chars().count() as i64) / 2;
    let indented = numerals::padded(text, end, Align::Right)?;
    pad(&indented, width, Align::Left)
}

/// The second argument is its width.
fn numeral(text: &str, args: &[Value]) -> Outcome<Value> {
    pad(text, optional(args, 1, 0)?, Align::Right)
}

/// The second argument is its base.
fn integer(args: &[Value], low: i64, high: i64) -> Outcome<Option<Value>> {
    let number = numerals::parse_integer(&args[0].string()?, optional(args, 1, 10)?)?;
    Ok(number.filter(|number| (low..=high).contains(number)).map(Value::integer))
}

fn real(text: &Value) -> Outcome<Option<Value>> {
    Ok(numerals::parse_real(&text.string()?).map(Value::Real))
}

fn required(number: Option<Value>, text: &Value, wanted: &str) -> Outcome<Value> {
    match number {
        Some(number) => Ok(number),
        None => fail(format!("\"{}\" is not {wanted}", text.string()?)),
    }
}

/// Without a separator, white space ends the token.
fn take_token(
    process: &mut Process<'_>,
    variable: &Value,
    separator: Option<&str>,
) -> Outcome<Value> {
    let line = match variable {
        Value::Alias(place) => place.get().string()?,
        _ => variable.string()?,
    };
    let split = match separator {
        Some(separator) => line.split_once(separator),
        None => line.trim_start().split_once(char::is_whitespace),
    };
    let (token, rest) = split.unwrap_or((&line, ""));
    give(process, variable, Value::text(rest.trim_start().chars())?)?;
    Value::text(token.trim().chars())
}
