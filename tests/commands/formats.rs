//! Files that earlier versions wrote still run.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use gmachine_bytecode::Instruction;
use gmachine_tests::{Scratch, blessing, checkout};
use sha2::{Digest, Sha256};

/// The files of formats up to this one are never rewritten.
const LAST_RELEASED_FORMAT: u32 = 1;

/// The files with this extension in `tests/formats/FORMAT`.
fn files(format: u32, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(checkout(&format!("tests/formats/{format}"))).unwrap();
    entries.map(|entry| entry.unwrap().path()).filter(|path| path.extension().unwrap() == extension).collect()
}

fn rewrite(format: u32) {
    for source in ["hs", "lam", "gasm"].into_iter().flat_map(|extension| files(format, extension)) {
        let level = if source.file_stem().unwrap() == "textbook" { "-O0" } else { "-O2" };
        Scratch::default().run_with("gmc", &["build", level, source.to_str().unwrap()], b"").success();
    }
}

#[test]
fn fixtures_run_and_use_every_instruction() {
    let mut unused: BTreeSet<_> = Instruction::TABLE.iter().map(|row| row.mnemonic).collect();
    for format in 1..=gmachine_bytecode::FORMAT_VERSION {
        if blessing() && format > LAST_RELEASED_FORMAT {
            rewrite(format);
        }
        for fixture in files(format, "gmb") {
            let expected = fs::read_to_string(fixture.with_extension("stdout")).unwrap();
            assert_eq!(Scratch::default().run_with("gmvm", &[&fixture], b"").success(), expected);
            let program = gmachine_bytecode::read(&fs::read(&fixture).unwrap()).unwrap();
            for instruction in program.supercombinators.iter().flat_map(|global| &global.code) {
                unused.remove(instruction.mnemonic());
            }
        }
    }
    assert_eq!(unused, BTreeSet::new());
}

/// Each line of `released.txt` has a file's SHA-256, its path and, for bytecode, the instructions that it
/// executed when it was released. `BLESS` never touches that list.
#[test]
fn released_files_keep_their_bytes_and_their_counts() {
    let pinned = fs::read_to_string(checkout("tests/formats/released.txt")).unwrap();
    let mut unpinned: BTreeSet<_> =
        (1..=LAST_RELEASED_FORMAT).flat_map(|format| files(format, "gmb")).collect();
    for line in pinned.lines() {
        let words: Vec<_> = line.split(' ').collect();
        let path = checkout("tests/formats").join(words[1]);
        let hash = Sha256::digest(fs::read(&path).unwrap());
        assert_eq!(format!("{hash:x}"), words[0], "{} has been rewritten", words[1]);
        if unpinned.remove(&path) {
            let scratch = Scratch::default();
            scratch.run_with("gmvm", &["--stats-json", "stats.json", path.to_str().unwrap()], b"").success();
            assert_eq!(scratch.json("stats.json")["instructions"].to_string(), words[2], "{}", words[1]);
        }
    }
    assert_eq!(unpinned, BTreeSet::new(), "add these to tests/formats/released.txt");
}

#[test]
fn no_primitive_is_ever_removed_or_changed() {
    let pinned = fs::read_to_string(checkout("tests/formats/primitives.txt")).unwrap();
    for line in pinned.lines() {
        let primitive = gmachine_bytecode::Primitive::named(line.split(' ').next().unwrap()).unwrap();
        assert_eq!(format!("{} {:?} {:?}", primitive.name(), primitive.operands(), primitive.result()), line);
    }
    assert_eq!(
        pinned.lines().count(),
        gmachine_bytecode::Primitive::ALL.len(),
        "add the new primitive to the list"
    );
}
