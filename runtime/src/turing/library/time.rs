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
const DATE_AND_TIME: &str = "%d %b %y %H:%M:%S";

pub(super) fn native(name: &str) -> Option<Native> {
    Some(match name {
        "Time.Sec" => |_, _| Ok(now()),
        "Time.Date" => |_, _| formatted(&now(), DATE_AND_TIME),
        "Time.SecDate" => |_, it| formatted(&it[0], DATE_AND_TIME),
        "Time.SecStr" => |_, it| formatted(&it[0], &it[1].string()?),
        "Time.DateSec" => |_, it| {
            let text = it[0].string()?;
            Ok(seconds(
                DateTime::strptime(DATE_AND_TIME, &text)
                    .or_else(|_| DateTime::strptime(DATE_AND_TIME, format!("{text} 00:00:00")))
                    .ok(),
            ))
        },
        "Time.PartsSec" => |_, it| {
            let parts = it.iter().map(Value::int).collect::<Outcome<Vec<_>>>()?;
            let small = |index: usize| i8::try_from(parts[index]).ok();
            let time = || {
                DateTime::new(
                    parts[0].try_into().ok()?,
                    small(1)?,
                    small(2)?,
                    small(3)?,
                    small(4)?,
                    small(5)?,
                    0,
                )
                .ok()
            };
            Ok(seconds(time()))
        },
        "Time.SecParts" => |process, it| {
            let time = zoned(&it[0])?;
            let rest = [
                time.month(),
                time.day(),
                time.weekday().to_monday_one_offset(),
                time.hour(),
                time.minute(),
                time.second(),
            ];
            let parts = [time.year().into()].into_iter().chain(rest.map(i64::from));
            it[1..].iter().zip(parts).try_fold(Value::Unset, |_, (variable, part)| {
                give(process, variable, Value::Int(part))
            })
        },
        "Time.Elapsed" | "Time.ElapsedCPU" => |process, _| Ok(elapsed(process)),
        "Time.Delay" | "Student.delay" => {
            |process, it| it[0].int().map(|time| process.delay(time)).map(|()| Value::Unset)
        }
        "Time.DelaySinceLast" => |process, it| {
            let passed = process.machine.library.borrow().last_delay.elapsed().as_millis() as i64;
            process.delay(it[0].int()? - passed);
            process.machine.library.borrow_mut().last_delay = Instant::now();
            Ok(Value::Unset)
        },
        "Student.clock" | "Student.sysclock" => {
            |process, it| give(process, &it[0], elapsed(process))
        }
        "Student.wallclock" => |process, it| give(process, &it[0], now()),
        "Student.date" => |process, it| give(process, &it[0], formatted(&now(), DATE)?),
        "Student.time" => |process, it| give(process, &it[0], formatted(&now(), "%H:%M:%S")?),
        _ => return None,
    })
}

fn now() -> Value {
    Value::integer(Timestamp::now().as_second())
}

fn elapsed(process: &Process<'_>) -> Value {
    Value::Int(process.machine.library.borrow().start.elapsed().as_millis() as i64)
}

fn zoned(seconds: &Value) -> Outcome<ZonedDateTime> {
    Timestamp::from_second(seconds.int()?).map_or_else(
        |error| fail(error.to_string()),
        |time| Ok(time.to_zoned_datetime(TimeZone::system())),
    )
}

/// -1 for a date that does not exist.
fn seconds(time: Option<DateTime>) -> Value {
    Value::integer(
        time.and_then(|time| time.to_zoned_datetime(TimeZone::system()).ok())
            .map_or(-1, |time| time.timestamp().as_second()),
    )
}

fn formatted(seconds: &Value, format: &str) -> Outcome<Value> {
    Value::text(
        strtime::format(format, &zoned(seconds)?).or_else(|error| fail(error.to_string()))?.chars(),
    )
}
