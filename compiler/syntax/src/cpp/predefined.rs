//! The macros and headers that every module has. gmc presents itself as GHC 9.0.2 on a 64-bit Linux, with the
//! packages that come with it, whatever machine it runs on. The exception is text: packages choose by its version
//! whether to treat a `Text` as UTF-16 or as UTF-8, and ours is UTF-8, as that of version 2 is.

const CONSTANTS: [&str; 6] = [
    "__GLASGOW_HASKELL__ 900",
    "__GLASGOW_HASKELL_PATCHLEVEL1__ 2",
    "__GLASGOW_HASKELL_FULL_VERSION__ \"9.0.2\"",
    "__GMACHINE__ 1",
    "linux_HOST_OS 1",
    "WORD_SIZE_IN_BITS 64",
];

const VERSIONS: [(&str, &str); 24] = [
    ("array", "0.5.4.0"),
    ("base", "4.15.1.0"),
    ("binary", "0.8.8.0"),
    ("bytestring", "0.10.12.1"),
    ("containers", "0.6.4.1"),
    ("deepseq", "1.4.5.0"),
    ("directory", "1.3.6.2"),
    ("exceptions", "0.10.4"),
    ("filepath", "1.4.2.1"),
    ("ghc_prim", "0.7.0"),
    ("hashable", "1.3.5.0"),
    ("mtl", "2.2.2"),
    ("parsec", "3.1.14.0"),
    ("pretty", "1.1.3.6"),
    ("primitive", "0.7.3.0"),
    ("process", "1.6.13.2"),
    ("random", "1.2.1.1"),
    ("stm", "2.5.0.0"),
    ("text", "2.0.2"),
    ("time", "1.9.3"),
    ("transformers", "0.5.6.2"),
    ("unix", "2.7.2.2"),
    ("unordered_containers", "0.2.17.0"),
    ("vector", "0.12.3.1"),
];

/// The types whose size and alignment `MachDeps.h` gives, by their size in bytes.
const SIZES: [(u32, &str); 4] = [
    (1, "INT8 WORD8"),
    (2, "INT16 WORD16"),
    (4, "INT32 WORD32 HSCHAR HSFLOAT FLOAT INT"),
    (8, "INT64 WORD64 HSINT HSWORD HSDOUBLE HSPTR HSFUNPTR HSSTABLEPTR DOUBLE LONG VOID_P"),
];

/// Each as it would follow `#define`.
pub(super) fn macros() -> Vec<String> {
    let mut macros = Vec::from(CONSTANTS.map(String::from));
    macros.push(format!("MIN_VERSION_GLASGOW_HASKELL(x,y,z,w) {}", is_at_most("9.0.2")));
    for (package, version) in VERSIONS {
        macros.push(format!("VERSION_{package} \"{version}\""));
        macros.push(format!("MIN_VERSION_{package}(x,y,z) {}", is_at_most(version)));
    }
    macros
}

/// The condition that the version `x.y.z` is no later than this one.
fn is_at_most(version: &str) -> String {
    let mut parts = version.split('.');
    let [a, b, c] = std::array::from_fn(|_| parts.next().unwrap_or("0"));
    format!("((x)<{a}||(x)=={a}&&((y)<{b}||(y)=={b}&&(z)<={c}))")
}

/// The macros of one of GHC's own headers.
pub(super) fn header(name: &str) -> Option<Vec<String>> {
    let mut macros = Vec::new();
    match name {
        "MachDeps.h" => macros.push("WORD_SIZE_IN_BITS_FLOAT 64.0".to_owned()),
        "ghcconfig.h" | "ghcautoconf.h" => {}
        "ghcplatform.h" | "ghcversion.h" => return Some(macros),
        _ => return None,
    }
    for (size, types) in SIZES {
        for ty in types.split(' ') {
            macros.extend(["SIZEOF", "ALIGNMENT"].map(|what| format!("{what}_{ty} {size}")));
        }
    }
    Some(macros)
}
