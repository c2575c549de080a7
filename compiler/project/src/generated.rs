//! The macros and modules that cabal and hspec-discover would write.

use crate::package::Description;
use crate::version::Version;

/// `VERSION_name` and `MIN_VERSION_name`, each as `NAME=value`.
pub fn version_macros(package: &str, version: &Version) -> [String; 2] {
    let (name, [a, b, c]) = (identifier(package), version.first());
    [
        format!("VERSION_{name}=\"{version}\""),
        format!("MIN_VERSION_{name}(x,y,z)=((x)<{a}||(x)=={a}&&((y)<{b}||(y)=={b}&&(z)<={c}))"),
    ]
}

/// The Haskell type of each of C's on a 64-bit Linux.
const C_TYPES: [(&str, &str); 11] = [
    ("Int8", "CHAR SIGNED_CHAR"),
    ("Int16", "SHORT"),
    ("Int32", "INT CLOCKID_T KEY_T PID_T SIG_ATOMIC_T WCHAR_T"),
    (
        "Int64",
        "LONG LONG_LONG BLKCNT_T BLKSIZE_T CLOCK_T INTMAX_T INTPTR_T OFF_T PTRDIFF_T SSIZE_T SUSECONDS_T TIME_T",
    ),
    ("Word8", "BOOL UNSIGNED_CHAR CC_T"),
    ("Word16", "UNSIGNED_SHORT"),
    ("Word32", "UNSIGNED_INT GID_T ID_T MODE_T SOCKLEN_T SPEED_T TCFLAG_T UID_T USECONDS_T"),
    (
        "Word64",
        "UNSIGNED_LONG UNSIGNED_LONG_LONG DEV_T FSBLKCNT_T FSFILCNT_T INO_T NFDS_T NLINK_T RLIM_T SIZE_T UINTMAX_T UINTPTR_T",
    ),
    ("Float", "FLOAT"),
    ("Double", "DOUBLE"),
    ("Ptr ()", "TIMER_T"),
];

/// A header that base installs for the packages that depend on it.
pub fn base_header(name: &str) -> Option<String> {
    let define = |(haskell, names): (&'static str, &'static str)| {
        names.split(' ').map(move |name| format!("#define HTYPE_{name} {haskell}\n"))
    };
    (name == "HsBaseConfig.h").then(|| C_TYPES.into_iter().flat_map(define).collect())
}

fn identifier(package: &str) -> String {
    package.replace('-', "_")
}

/// A Haskell string of any text.
fn string(text: &str) -> String {
    let escaped = text.chars().map(|character| match character {
        ' '..='~' if !"\"\\".contains(character) => character.to_string(),
        _ => format!("\\{}\\&", character as u32),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

/// What keeps a package's default extensions from changing the meaning of a generated module.
const PRAGMAS: &str = "{-# LANGUAGE NoCPP, NoRebindableSyntax, NoOverloadedStrings, NoOverloadedLists #-}";

/// The source of `Paths_name` or `PackageInfo_name`, if the module is one of these. Nothing is installed, so
/// every folder is the one with the data files.
pub fn package_module(module: &str, package: &Description, data_folder: &str) -> Option<String> {
    let name = identifier(&package.name);
    let (exports, body) = match module.strip_suffix(&name)? {
        "Paths_" => {
            let folders = ["Bin", "Lib", "DynLib", "Data", "Libexec", "Sysconf"].map(|kind| {
                let variable = string(&format!("{name}_{}dir", kind.to_lowercase()));
                (
                    format!("get{kind}Dir"),
                    format!("get{kind}Dir :: IO FilePath\nget{kind}Dir = folder {variable}\n"),
                )
            });
            let (exports, definitions): (Vec<_>, String) = folders.into_iter().unzip();
            let body = format!(
                "import System.Environment (lookupEnv)\n{definitions}\
                 folder :: String -> IO FilePath\n\
                 folder variable = maybe {} id <$> lookupEnv variable\n\
                 getDataFileName :: FilePath -> IO FilePath\n\
                 getDataFileName file = fmap (++ '/' : file) getDataDir\n",
                string(data_folder)
            );
            (format!("getDataFileName, {}", exports.join(", ")), body)
        }
        "PackageInfo_" => {
            let Description { synopsis, copyright, homepage, .. } = package;
            let facts =
                [("name", &name), ("synopsis", synopsis), ("copyright", copyright), ("homepage", homepage)];
            let body = facts.map(|(fact, text)| format!("{fact} :: String\n{fact} = {}\n", string(text)));
            (facts.map(|(fact, _)| fact).join(", "), body.concat())
        }
        _ => return None,
    };
    Some(format!(
        "{PRAGMAS}\nmodule {module} (version, {exports}) where\n\
         import Prelude\nimport Data.Version (Version, makeVersion)\n{body}\
         version :: Version\nversion = makeVersion {:?}\n",
        package.version.numbers()
    ))
}

/// A module that only imports others, through which a whole library is checked or loaded.
pub fn importer(modules: &[String]) -> String {
    let imports: String = modules.iter().map(|module| format!("import {module}\n")).collect();
    format!("{PRAGMAS}\nmodule Library' where\n{imports}")
}

/// A program whose `main` is the function that follows `-main-is`, unless that is `main` in any case.
pub fn starter(main_name: &str) -> Option<String> {
    let (module, function) = main_name.rsplit_once('.').unwrap_or(("Main", main_name));
    (function != "main" && !function.starts_with(char::is_uppercase)).then(|| {
        format!("{PRAGMAS}\nmodule Start' where\nimport qualified {module}\nmain = {module}.{function}\n")
    })
}

/// A program that a module asks to be run on its text, with `{-# OPTIONS_GHC -F -pgmF program #-}`.
#[derive(Debug, PartialEq, Eq)]
pub struct Preprocessor<'a> {
    pub program: &'a str,
    pub options: Vec<&'a str>,
}

impl Preprocessor<'_> {
    pub fn named_in(source: &str) -> Option<Preprocessor<'_>> {
        let pragmas = source.lines().filter_map(|line| line.strip_prefix("{-#")?.split("#-}").next());
        let pragmas = pragmas.filter_map(|pragma| pragma.trim_start().strip_prefix("OPTIONS_GHC"));
        let mut words = pragmas.flat_map(str::split_whitespace);
        let (mut program, mut options) = (None, Vec::new());
        while let Some(word) = words.next() {
            let Some((option @ ("-pgmF" | "-optF"), attached)) = word.split_at_checked(5) else { continue };
            let value = if attached.is_empty() { words.next()? } else { attached.trim_start_matches('=') };
            if option == "-pgmF" { program = Some(value) } else { options.push(value) }
        }
        Some(Preprocessor { program: program?, options })
    }
}

/// What hspec-discover makes of the file `stem.hs`, given the other modules in and below its folder.
///
/// It describes the `spec` of each module whose name ends in `Spec`. The `hook` of a folder's `SpecHook` wraps
/// all that is in and below that folder.
pub fn hspec_driver(stem: &str, options: &[&str], modules: &[String]) -> String {
    let has_main = !options.contains(&"--no-main");
    let named = options.iter().find_map(|option| option.strip_prefix("--module-name="));
    let name = named.unwrap_or(if has_main { "Main" } else { stem });
    let is_hook = |module: &str| module.rsplit('.').next() == Some("SpecHook");
    let mut used: Vec<&str> = modules.iter().map(String::as_str).collect();
    used.retain(|module| is_hook(module) || (module.ends_with("Spec") && *module != stem));
    used.sort_by_cached_key(|module| natural_key(module.strip_suffix("Spec").unwrap_or(module)));
    let imports: String = used.iter().map(|module| format!("import qualified {module}\n")).collect();
    let main = if has_main { "main :: Prelude.IO ()\nmain = Test.Hspec.hspec spec\n" } else { "" };
    format!(
        "{PRAGMAS}\nmodule {name} where\nimport qualified Prelude\nimport qualified Test.Hspec\n{imports}{main}\
         spec :: Test.Hspec.Spec\nspec = {}\n",
        specs("", &used)
    )
}

/// The expression for the sorted modules of one folder, whose names all start with `prefix`.
fn specs(prefix: &str, modules: &[&str]) -> String {
    let folder = |module: &str| module[prefix.len()..].split_once('.').map(|(folder, _)| folder.to_owned());
    let (mut steps, mut hook) = (Vec::new(), String::new());
    for group in modules.chunk_by(|one, other| folder(one).is_some() && folder(one) == folder(other)) {
        let module = group[0];
        match (folder(module), module.strip_suffix("Spec")) {
            (Some(folder), _) => steps.push(specs(&format!("{prefix}{folder}."), group)),
            (None, Some(subject)) => {
                steps.push(format!("Test.Hspec.describe {} {module}.spec", string(subject)));
            }
            (None, None) => hook = format!("{module}.hook "),
        }
    }
    format!("{hook}(Prelude.sequence_ [{}])", steps.join(", "))
}

/// Sorts folder by folder, without regard to case, and `Day2` before `Day10`.
fn natural_key(module: &str) -> Vec<(Vec<(usize, String)>, String)> {
    let key = |part: &str| {
        let characters: Vec<char> = part.to_lowercase().chars().collect();
        let chunks = characters.chunk_by(|one, other| one.is_ascii_digit() == other.is_ascii_digit());
        let chunks = chunks
            .map(|it| (if it[0].is_ascii_digit() { it.len() } else { usize::MAX }, it.iter().collect()));
        (chunks.collect(), part.to_owned())
    };
    module.split('.').map(key).collect()
}
