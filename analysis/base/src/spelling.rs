//! "Did you mean".

/// Longer names are not typing slips, and comparing them is quadratic.
const MAX_LENGTH: usize = 100;
/// However long a name is, no more of its letters may be wrong.
const MAX_DISTANCE: usize = 3;

/// The candidate that a slip of the fingers could have turned into `name`.
pub fn nearest_spelling<'a>(
    name: &str,
    candidates: impl Iterator<Item = &'a str>,
) -> Option<&'a str> {
    if name.len() > MAX_LENGTH {
        return None;
    }
    let allowed = (name.len() / 3).min(MAX_DISTANCE);
    let lower = name.to_ascii_lowercase();
    candidates
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_ascii_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_near_names_are_suggested() {
        let nearest = |name| nearest_spelling(name, ["RATE", "rates", "x", "unlock"].into_iter());
        assert_eq!(nearest("RAET"), Some("RATE"));
        assert_eq!(nearest("rate"), Some("RATE"));
        assert_eq!(nearest("unlok"), Some("unlock"));
        assert_eq!(nearest("y"), None);
        assert_eq!(nearest("lock_all"), None);
    }
}
