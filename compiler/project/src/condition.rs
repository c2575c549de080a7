//! The conditions of `if` sections. As for the preprocessor, gmc is GHC 9.0.2 on a 64-bit Linux, whatever
//! machine it runs on, so that a project gives the same bytecode everywhere.

use std::collections::BTreeMap;

use crate::mistake::{Mistake, Result};
use crate::scan::Scanner;
use crate::version::{Range, Version};

/// The values of flags, by their names in lower case.
pub type Flags = BTreeMap<String, bool>;

const GHC_VERSION: &str = "9.0.2";

pub(crate) fn holds(text: &str, line: u32, flags: &Flags) -> Result<bool> {
    let mut scanner = Scanner::new(text, line);
    let value = disjunction(&mut scanner, flags)?;
    if scanner.is_at_end() { Ok(value) } else { Err(scanner.expected("`&&`, `||` or the condition's end")) }
}

fn disjunction(scanner: &mut Scanner, flags: &Flags) -> Result<bool> {
    let mut any = false;
    loop {
        let mut all = test(scanner, flags)?;
        while scanner.eat("&&") {
            all &= test(scanner, flags)?;
        }
        any |= all;
        if !scanner.eat("||") {
            return Ok(any);
        }
    }
}

fn test(scanner: &mut Scanner, flags: &Flags) -> Result<bool> {
    let mut is_negated = false;
    while scanner.eat("!") {
        is_negated = !is_negated;
    }
    if scanner.eat("(") {
        return Ok(scanner.enclosed(|scanner| disjunction(scanner, flags))? != is_negated);
    }
    let unknown = scanner.expected("a condition: `flag`, `impl`, `os`, `arch`, `true` or `false`");
    let kind = word(scanner);
    let value = match kind.as_str() {
        "true" | "false" => kind == "true",
        "os" | "arch" | "impl" | "flag" => {
            scanner.expect("(")?;
            scanner.enclosed(|scanner| question(&kind, scanner, flags))?
        }
        _ => return Err(unknown),
    };
    Ok(value != is_negated)
}

fn question(kind: &str, scanner: &mut Scanner, flags: &Flags) -> Result<bool> {
    let (line, name) = (scanner.line(), word(scanner));
    match kind {
        _ if name.is_empty() => Err(scanner.expected("a name")),
        "os" => Ok(name == "linux"),
        "arch" => Ok(name == "x86_64" || name == "amd64"),
        "impl" => {
            let range = Range::read_optional(scanner)?;
            Ok(name == "ghc" && Version::parse(GHC_VERSION).is_some_and(|version| range.contains(&version)))
        }
        _ => flags
            .get(&name)
            .copied()
            .ok_or_else(|| Mistake::new(line, format!("no `flag` section declares the flag `{name}`"))),
    }
}

fn word(scanner: &mut Scanner) -> String {
    scanner.take_while(|next| next.is_alphanumeric() || "_-".contains(next)).to_lowercase()
}
