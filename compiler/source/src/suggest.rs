//! "Did you mean".

use crate::work::spend;

/// Comparing two names takes the product of their lengths, and nobody types a longer one.
const MAX_LENGTH: usize = 200;

/// The candidate that `name` is most likely a slip for. Ties go to the first in alphabetical order.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = name.chars().count();
    if length > MAX_LENGTH {
        return None;
    }
    let allowed = if length < 3 { 0 } else { (length / 3).min(3) };
    let lower = name.to_lowercase();
    candidates
        .into_iter()
        .inspect(|_| spend(1))
        .filter(|candidate| candidate.len() <= 4 * (length + allowed))
        .filter(|candidate| *candidate != name && candidate.chars().count().abs_diff(length) <= allowed)
        .inspect(|_| spend((4 + length * length / 8) as u64))
        .map(|candidate| (strsim::osa_distance(&lower, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, candidate)| candidate)
}
