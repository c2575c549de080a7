//! Runs every case under `tests/cases`, `benches/programs` and `examples`. Cases are found by scanning;
//! `tests/README.md` describes their files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use gmachine_tests::{Ended, Scratch, binary, checkout, expect_file, run};
use libtest_mimic::{Arguments, Trial};

/// One way to run a case.
#[derive(Clone, Copy)]
enum Way {
    /// With these options of `gmc build` and of `gmvm`.
    Compiled(&'static str, &'static str),
    Reference,
    Rejected,
}

const DEFAULT: Way = Way::Compiled("", "");
const TEXTBOOK: Way = Way::Compiled("-O0", "");
const FULLY_LAZY: Way = Way::Compiled("--full-laziness", "");
const STRESSED: Way = Way::Compiled("", "--gc-stress");
const SEEDED: Way = Way::Compiled("", "--schedule-seed 1");

fn ways(group: &str) -> &'static [Way] {
    match group {
        "haskell2010" | "lambda" => &[DEFAULT, TEXTBOOK, FULLY_LAZY, STRESSED, Way::Reference],
        "extensions" | "libraries" | "collections" | "projects" => &[DEFAULT, TEXTBOOK],
        "language" => &[DEFAULT, TEXTBOOK, Way::Reference],
        "concurrency" => &[DEFAULT, TEXTBOOK, SEEDED, Way::Compiled("-O0 ", "--schedule-seed 2")],
        "threads" => &[DEFAULT, TEXTBOOK, SEEDED, STRESSED, Way::Reference],
        "space" => &[Way::Compiled("", "--max-heap 32M --max-stack 8M")],
        // Fuel stands for time: a program that has lost its sharing needs far more.
        "faults" => &[Way::Compiled("", "--max-heap 64M --fuel 1000000000")],
        "rejected" => &[Way::Rejected],
        _ => &[DEFAULT],
    }
}

fn main() {
    let groups =
        entries(&checkout("tests/cases")).into_iter().chain(["benches/programs", "examples"].map(checkout));
    let mut trials = Vec::new();
    for folder in groups {
        let group = file_name(&folder);
        for case in entries(&folder).into_iter().filter_map(Case::at) {
            for &way in ways(&group) {
                let (name, case) =
                    (format!("{group}/{}{}", file_name(&case.path), way.suffix()), case.clone());
                trials.push(Trial::test(name, move || {
                    case.check(way);
                    Ok(())
                }));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

#[derive(Clone)]
struct Case {
    /// What its side files are named after.
    path: PathBuf,
    source: PathBuf,
}

impl Case {
    fn at(path: PathBuf) -> Option<Case> {
        let is_project = path.is_dir() && path.parent()?.ends_with("projects");
        let source = if path.is_dir() && !is_project { path.join("Main.hs") } else { path.clone() };
        let is_source =
            is_project || ["hs", "lhs", "lam", "core", "gasm"].contains(&source.extension()?.to_str()?);
        let has_verdict = ["stdout", "error"].iter().any(|side| path.with_extension(side).exists());
        (is_source && source.exists() && has_verdict).then_some(Case { path, source })
    }

    fn check(&self, way: Way) {
        let source = self.source.to_string_lossy();
        match way {
            Way::Rejected => self.check_rejection(),
            Way::Reference => self.check_ending(&self.run("gmc", &["eval", &source])),
            Way::Compiled(gmc, gmvm) => {
                let built = Scratch::default();
                let options = gmc.split_whitespace();
                let build: Vec<_> = ["build", &source, "-o", "case.gmb"].into_iter().chain(options).collect();
                built.run_with("gmc", &build, b"").success();
                check_listing(&built);
                let file = built.path("case.gmb").to_string_lossy().into_owned();
                for native in ["hot", "always"] {
                    let arguments: Vec<_> =
                        gmvm.split_whitespace().chain(["--native", native, &file]).collect();
                    println!("gmvm {}", arguments.join(" "));
                    self.check_ending(&self.run("gmvm", &arguments));
                }
            }
        }
    }

    fn check_ending(&self, ended: &Ended) {
        let status = self.side_text("exit").trim().parse().unwrap_or(0);
        assert_eq!(ended.status, Some(status), "{}", ended.stderr);
        let printed = String::from_utf8_lossy(&ended.stdout);
        assert!(ended.stdout == self.side_file("stdout"), "wrong output:\n{printed}");
    }

    fn run(&self, command: &str, leading: &[&str]) -> Ended {
        let own = shlex::split(&self.side_text("args")).expect("the quotes are balanced");
        let arguments: Vec<&str> = leading.iter().copied().chain(own.iter().map(String::as_str)).collect();
        Scratch::default().run_with(command, &arguments, &self.side_file("stdin"))
    }

    fn check_rejection(&self) {
        let name = file_name(&self.source);
        let folder = self.source.parent().expect("a case lies in a folder");
        let message = run(Command::new(binary("gmc")).args(["check", &name]).current_dir(folder), b"");
        let message = message.failure(1, &name).stderr;
        let expected = self.side_text("error");
        let (lines, names) = expected.split_once('\n').unwrap_or((&expected, ""));
        let line = message.split_once(&format!("{name}:")).and_then(|(_, place)| place.split(':').next());
        assert!(
            lines.split_whitespace().any(|allowed| Some(allowed) == line),
            "not at line {lines}:\n{message}"
        );
        // A name that stands only in the quoted source does not count.
        let is_prose = |line: &&str| !line.trim_start().starts_with(|first: char| first.is_ascii_digit());
        let prose: String = message.lines().filter(is_prose).collect();
        names.lines().for_each(|name| assert!(prose.contains(name), "{name} is not named:\n{message}"));
        expect_file(&self.path.with_extension("stderr"), &message);
    }

    fn side_file(&self, extension: &str) -> Vec<u8> {
        fs::read(self.path.with_extension(extension)).unwrap_or_default()
    }

    fn side_text(&self, extension: &str) -> String {
        String::from_utf8_lossy(&self.side_file(extension)).into_owned()
    }
}

impl Way {
    fn suffix(self) -> String {
        match self {
            Way::Compiled(gmc, gmvm) => format!(" {gmc}{gmvm}").trim_end().to_owned(),
            Way::Reference => " eval".to_owned(),
            Way::Rejected => String::new(),
        }
    }
}

/// Every program's listing must assemble to the same bytes.
fn check_listing(built: &Scratch) {
    built.write("again.gasm", built.run("gmvm --disassemble case.gmb").success());
    built.run("gmc build again.gasm").success();
    assert!(built.read("again.gmb") == built.read("case.gmb"), "the listing assembles to other bytes");
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{}: {error}", folder.display()));
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("the folder is readable").path()).collect();
    paths.sort();
    paths
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
