//! One name for each type, however Rust, the engine or a definition file spells it.

use modlens_semantics::model::Name;

/// None for a type that can be anything.
pub(super) fn type_name(mut written: &str) -> Option<Name> {
    loop {
        written = written
            .trim()
            .trim_start_matches('&')
            .trim_start_matches("'static")
            .trim_start()
            .trim_start_matches("mut ")
            .trim_start();
        let (path, arguments) = written
            .split_once('<')
            .map_or((written, ""), |(path, rest)| (path, rest.strip_suffix('>').unwrap_or(rest)));
        let head = path.rsplit("::").next().unwrap_or(path).trim();
        let is_result = head.contains("Result") || head.ends_with("Res");
        if is_result && !arguments.is_empty() {
            written = first_argument(arguments);
            continue;
        }
        return Some(match head {
            "" | "?" | "_" | "Dynamic" | "RhaiResult" | "Option" => return None,
            "INT" | "i64" => "int".into(),
            "FLOAT" | "f64" => "float".into(),
            "str" | "String" | "ImmutableString" => "string".into(),
            "Array" => "array".into(),
            "Vec" if arguments.ends_with("Dynamic") => "array".into(),
            "Map" => "map".into(),
            "Blob" => "blob".into(),
            "FnPtr" => "Fn".into(),
            "Instant" => "timestamp".into(),
            "Range" | "ExclusiveRange" => "range".into(),
            "RangeInclusive" | "InclusiveRange" => "range=".into(),
            _ if head.len() == 1 && head.starts_with(char::is_uppercase) => return None,
            _ if arguments.is_empty() => head.into(),
            _ => format!("{head}<{}>", arguments.replace(' ', "")).into(),
        });
    }
}

fn first_argument(arguments: &str) -> &str {
    let mut depth = 0;
    let comma = arguments.find(|character| {
        depth +=
            i32::from(matches!(character, '<' | '(')) - i32::from(matches!(character, '>' | ')'));
        character == ',' && depth == 0
    });
    &arguments[..comma.unwrap_or(arguments.len())]
}
