//! `Time`, in the machine's time zone.

use std::time::Instant;

use jiff::civil::DateTime;
use jiff::fmt::strtime;
use jiff::tz::TimeZone;
use jiff::{Timestamp, ZonedDateTime};

use super::{Native, give};
use crate::turing::value::Value;
use crate::turing::{Outcome, Process, fail};

const DATE: &str = "%d %b %y";
const TIME: &str = "%H:%M:%S";
const DATE_AND_TIME: &str = "%d %b %y %H:%M:%S";

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Time.Sec" => |_, _| Ok(now()),
        "Time.Date" => |_, _| formatted(&now(), DATE_AND_TIME),
        "Time.SecDate" => |_, args| formatted(&args[0], DATE_AND_TIME),
        "Time.SecStr" => |_, args| formatted(&args[0], &args[1].string()?),
        "Time.DateSec" => |_, args| Ok(seconds(parse_date(&args[0].string()?))),
        "Time.PartsSec" => |_, args| {
            let parts: Vec<i64> = args.iter().map(Value::int).collect::<Outcome<_>>()?;
            Ok(seconds(date_from_parts(&parts)))
        },
        "Time.SecParts" => give_parts,
        "Time.Elapsed" | "Time.ElapsedCPU" => |process, _| Ok(elapsed(process)),
        "Time.Delay" | "Student.delay" => delay,
        "Time.DelaySinceLast" => delay_since_last,
        "Student.clock" | "Student.sysclock" => {
            |process, args| give(process, &args[0], elapsed(process))
        }
        "Student.wallclock" => |process, args| give(process, &args[0], now()),
        "Student.date" => |process, args| give(process, &args[0], formatted(&now(), DATE)?),
        "Student.time" => |process, args| give(process, &args[0], formatted(&now(), TIME)?),
        _ => return None,
    })
}

fn now() -> Value {
    Value::integer(Timestamp::now().as_second())
}

fn elapsed(process: &Process<'_>) -> Value {
    Value::Int(process.machine.library.borrow().start.elapsed().as_millis() as i64)
}

fn delay(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    process.delay(args[0].int()?);
    Ok(Value::Unset)
}

fn delay_since_last(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    let passed = process.machine.library.borrow().last_delay.elapsed().as_millis() as i64;
    process.delay(args[0].int()? - passed);
    process.machine.library.borrow_mut().last_delay = Instant::now();
    Ok(Value::Unset)
}

/// A date without a time is at midnight.
fn parse_date(text: &str) -> Option<DateTime> {
    if let Ok(time) = DateTime::strptime(DATE_AND_TIME, text) {
        return Some(time);
    }
    DateTime::strptime(DATE_AND_TIME, format!("{text} 00:00:00")).ok()
}

fn date_from_parts(parts: &[i64]) -> Option<DateTime> {
    let year = parts[0].try_into().ok()?;
    let month = parts[1].try_into().ok()?;
    let day = parts[2].try_into().ok()?;
    let hour = parts[3].try_into().ok()?;
    let minute = parts[4].try_into().ok()?;
    let second = parts[5].try_into().ok()?;
    DateTime::new(year, month, day, hour, minute, second, 0).ok()
}

/// The first argument is a time, and the others are variables for its parts.
fn give_parts(process: &mut Process<'_>, args: &[Value]) -> Outcome<Value> {
    let time = zoned(&args[0])?;
    let parts: [i64; 7] = [
        time.year().into(),
        time.month().into(),
        time.day().into(),
        time.weekday().to_monday_one_offset().into(),
        time.hour().into(),
        time.minute().into(),
        time.second().into(),
    ];
    for (variable, part) in args[1..].iter().zip(parts) {
        give(process, variable, Value::Int(part))?;
    }
    Ok(Value::Unset)
}

fn zoned(seconds: &Value) -> Outcome<ZonedDateTime> {
    match Timestamp::from_second(seconds.int()?) {
        Ok(time) => Ok(time.to_zoned_datetime(TimeZone::system())),
        Err(error) => fail(error.to_string()),
    }
}

/// -1 for a date that does not exist.
fn seconds(time: Option<DateTime>) -> Value {
    if let Some(time) = time
        && let Ok(zoned) = time.to_zoned_datetime(TimeZone::system())
    {
        return Value::integer(zoned.timestamp().as_second());
    }
    Value::Int(-1)
}

fn formatted(seconds: &Value, format: &str) -> Outcome<Value> {
    match strtime::format(format, &zoned(seconds)?) {
        Ok(text) => Value::text(text.chars()),
        Err(error) => fail(error.to_string()),
    }
}
