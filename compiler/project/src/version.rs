//! Versions such as `1.4.2`, and ranges of them such as `>= 1.2 && < 1.5 || ^>= 2.0`.

use std::fmt;

use crate::mistake::Result;
use crate::scan::Scanner;

/// Versions compare number by number, and `1.2` comes before `1.2.0`.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version(Vec<u32>);

/// A set of versions. The default holds all.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Range {
    #[default]
    Any,
    Bound(&'static str, Version),
    /// `== 1.2.*`
    Within(Version),
    All(Vec<Range>),
    Either(Vec<Range>),
}

/// An operator comes before those that it starts with.
const OPERATORS: [&str; 6] = ["^>=", ">=", "<=", "==", ">", "<"];

impl Version {
    pub fn parse(text: &str) -> Option<Version> {
        let number = |part: &str| part.parse().ok().filter(|_| !part.starts_with('+'));
        text.split('.').map(number).collect::<Option<_>>().map(Version)
    }

    pub fn numbers(&self) -> &[u32] {
        &self.0
    }

    /// The first `N` numbers, with zeros for those that it lacks.
    pub(crate) fn first<const N: usize>(&self) -> [u32; N] {
        std::array::from_fn(|index| self.0.get(index).copied().unwrap_or(0))
    }
}

impl Range {
    pub fn exactly(version: Version) -> Range {
        Range::Bound("==", version)
    }

    pub fn contains(&self, version: &Version) -> bool {
        match self {
            Range::Any => true,
            Range::Bound("^>=", least) => version >= least && version.first::<2>() == least.first::<2>(),
            Range::Bound(">=", bound) => version >= bound,
            Range::Bound("<=", bound) => version <= bound,
            Range::Bound(">", bound) => version > bound,
            Range::Bound("<", bound) => version < bound,
            Range::Bound(_, bound) => version == bound,
            Range::Within(prefix) => version.0.starts_with(&prefix.0),
            Range::All(ranges) => ranges.iter().all(|range| range.contains(version)),
            Range::Either(ranges) => ranges.iter().any(|range| range.contains(version)),
        }
    }

    /// The one version that it names, if it is a pin.
    pub fn pinned(&self) -> Option<&Version> {
        match self {
            Range::Bound("==", version) => Some(version),
            Range::All(ranges) => ranges.iter().find_map(Range::pinned).filter(|pin| self.contains(pin)),
            _ => None,
        }
    }

    /// The versions that are in both.
    #[must_use]
    pub fn and(self, other: Range) -> Range {
        match (self, other) {
            (Range::Any, range) | (range, Range::Any) => range,
            (Range::All(mut ranges), other) => {
                ranges.push(other);
                Range::All(ranges)
            }
            (one, other) if one == other => one,
            (one, other) => Range::All(vec![one, other]),
        }
    }

    /// Reads a range, or gives all versions if none is next.
    pub(crate) fn read_optional(scanner: &mut Scanner) -> Result<Range> {
        let is_next = scanner.rest().starts_with(['^', '>', '<', '=', '(', '-']);
        if is_next { Range::read(scanner) } else { Ok(Range::Any) }
    }

    fn read(scanner: &mut Scanner) -> Result<Range> {
        let mut alternatives = Vec::new();
        while alternatives.is_empty() || scanner.eat("||") {
            let mut range = Range::read_simple(scanner)?;
            while scanner.eat("&&") {
                range = range.and(Range::read_simple(scanner)?);
            }
            alternatives.push(range);
        }
        Ok(if alternatives.len() == 1 { alternatives.remove(0) } else { Range::Either(alternatives) })
    }

    fn read_simple(scanner: &mut Scanner) -> Result<Range> {
        if scanner.eat("(") {
            return scanner.enclosed(Range::read);
        } else if scanner.eat("-any") {
            return Ok(Range::Any);
        } else if scanner.eat("-none") {
            return Ok(Range::Either(Vec::new()));
        }
        let Some(operator) = OPERATORS.into_iter().find(|operator| scanner.eat(operator)) else {
            return Err(scanner.expected("a bound such as `>= 1.2`"));
        };
        let bound = |scanner: &mut Scanner| {
            let mistake = scanner.expected("a version such as `1.2`");
            let text = scanner.take_while(|next| next.is_alphanumeric() || ".*".contains(next));
            let range = match text.strip_suffix(".*") {
                Some(prefix) if operator == "==" => Version::parse(prefix).map(Range::Within),
                _ => Version::parse(text).map(|version| Range::Bound(operator, version)),
            };
            range.ok_or(mistake)
        };
        if scanner.eat("{") { scanner.list("}", bound).map(Range::Either) } else { bound(scanner) }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.iter().map(u32::to_string).collect::<Vec<_>>().join("."))
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let operand = |range: &Range| match range {
            Range::Either(_) => format!("({range})"),
            _ => range.to_string(),
        };
        let joined =
            |ranges: &[Range], operator| ranges.iter().map(operand).collect::<Vec<_>>().join(operator);
        match self {
            Range::Any => f.write_str("-any"),
            Range::Bound(operator, version) => write!(f, "{operator}{version}"),
            Range::Within(prefix) => write!(f, "=={prefix}.*"),
            Range::All(ranges) => f.write_str(&joined(ranges, " && ")),
            Range::Either(ranges) if ranges.is_empty() => f.write_str("-none"),
            Range::Either(ranges) => f.write_str(&joined(ranges, " || ")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_range_holds_the_versions_that_cabal_says() {
        let versions = ["1", "1.2", "1.2.0", "1.2.9", "1.3", "1.10", "2"];
        for (text, expected) in [
            ("^>= 1.2", "1.2 1.2.0 1.2.9"),
            ("^>=1", "1"),
            ("== 1.2.*", "1.2 1.2.0 1.2.9"),
            ("==1.2", "1.2"),
            ("> 1.2 && <= 1.10", "1.2.0 1.2.9 1.3 1.10"),
            ("<1.2 || >=1.3 && <2", "1 1.3 1.10"),
            ("(<1.2 || >=1.3) && >1", "1.3 1.10 2"),
            ("== { 1.3, 2 }", "1.3 2"),
            ("^>= { 1.2.9, 2 }", "1.2.9 2"),
            ("-none", ""),
        ] {
            let range = Range::read_optional(&mut Scanner::new(text, 1)).unwrap();
            let held = versions.into_iter().filter(|text| range.contains(&Version::parse(text).unwrap()));
            assert_eq!(held.collect::<Vec<_>>().join(" "), expected, "{text}");
            assert_eq!(Range::read_optional(&mut Scanner::new(&range.to_string(), 1)), Ok(range));
        }
    }
}
