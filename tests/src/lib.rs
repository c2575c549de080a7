//! What the end-to-end tests share: a scratch folder in which to run the two binaries, and files of
//! expected text.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use tempfile::TempDir;
use wait_timeout::ChildExt;

/// Far longer than any test takes: it only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(600);

/// An empty folder, removed when dropped, in which commands run.
pub struct Scratch(TempDir);

/// How a command ended.
#[derive(Debug)]
pub struct Ended {
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

/// A path in the checkout.
pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("tests/ lies in the checkout").join(path)
}

/// `gmc` or `gmvm`, as `cargo test --workspace` built it beside this test.
pub fn binary(name: &str) -> PathBuf {
    let test = std::env::current_exe().expect("the test knows its own path");
    let folder = test.ancestors().nth(2).expect("tests lie in the profile's deps folder");
    let path = folder.join(name).with_extension(std::env::consts::EXE_EXTENSION);
    assert!(path.exists(), "{name} is not built: run the tests with `cargo test --workspace`");
    path
}

/// Whether expected files are to be rewritten rather than compared.
pub fn blessing() -> bool {
    std::env::var_os("BLESS").is_some()
}

/// Checks that a file of the checkout holds exactly this text.
pub fn expect_file(path: &Path, text: &str) {
    let expected = fs::read_to_string(path).unwrap_or_default();
    if blessing() && expected != text {
        return fs::write(path, text).expect("the checkout is writable");
    }
    assert!(expected == text, "{} differs (BLESS=1 rewrites it); the text is now:\n{text}", path.display());
}

impl Default for Scratch {
    fn default() -> Scratch {
        Scratch(TempDir::new().expect("there is a folder for temporary files"))
    }
}

impl Scratch {
    /// A folder with one file in it.
    pub fn with(name: &str, contents: impl AsRef<[u8]>) -> Scratch {
        let scratch = Scratch::default();
        scratch.write(name, contents);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("it lies in the folder")).expect("the folder is writable");
        fs::write(path, contents).expect("the folder is writable");
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn json(&self, name: &str) -> serde_json::Value {
        serde_json::from_slice(&self.read(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    /// Runs a line of shell words whose first is `gmc` or `gmvm`.
    pub fn run(&self, line: &str) -> Ended {
        let words = shlex::split(line).expect("the quotes are balanced");
        self.run_with(&words[0], &words[1..], b"")
    }

    pub fn run_with(&self, name: &str, arguments: &[impl AsRef<OsStr>], input: &[u8]) -> Ended {
        run(self.command(name).args(arguments), input)
    }

    /// `gmc` or `gmvm` in this folder. Packages come from its `packages`, and the cache is its `.cache`, so no
    /// test reaches the network or the user's files.
    pub fn command(&self, name: &str) -> Command {
        let mut command = Command::new(binary(name));
        command.current_dir(self.0.path());
        command.env("GMC_PACKAGES", self.path("packages")).env("GMC_CACHE", self.path(".cache"));
        command
    }

    /// Writes several files, each after a line `== PATH`.
    pub fn write_all(&self, files: &str) {
        for file in format!("\n{files}").split("\n== ").skip(1) {
            let (name, contents) = file.split_once('\n').unwrap_or((file, ""));
            self.write(name, format!("{contents}\n"));
        }
    }

    /// A folder with the files of [`Scratch::write_all`].
    pub fn with_all(files: &str) -> Scratch {
        let scratch = Scratch::default();
        scratch.write_all(files);
        scratch
    }

    /// The files in and below a folder, sorted.
    pub fn files(&self, folder: &str) -> Vec<PathBuf> {
        let (mut files, mut pending) = (Vec::new(), vec![self.path(folder)]);
        while let Some(path) = pending.pop() {
            match fs::read_dir(&path) {
                Ok(entries) => pending.extend(entries.flatten().map(|entry| entry.path())),
                Err(_) => files.extend(path.exists().then_some(path)),
            }
        }
        files.sort();
        files
    }
}

/// Runs a command to its end on this input.
pub fn run(command: &mut Command, input: &[u8]) -> Ended {
    let attempt = |command: &mut Command| -> std::io::Result<Ended> {
        let [mut stdin, stdout, stderr] =
            [tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?];
        stdin.write_all(input)?;
        stdin.rewind()?;
        let mut child =
            command.stdin(stdin).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?).spawn()?;
        let Some(status) = child.wait_timeout(PATIENCE)? else {
            child.kill()?;
            child.wait()?;
            return Err(std::io::ErrorKind::TimedOut.into());
        };
        let stderr = String::from_utf8_lossy(&contents(stderr)?).into_owned();
        Ok(Ended { status: status.code(), stdout: contents(stdout)?, stderr })
    };
    attempt(command).unwrap_or_else(|error| panic!("{command:?}: {error}"))
}

fn contents(mut file: File) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Ended {
    /// Checks for status 0, and gives the standard output.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}", self.stderr);
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// Checks for this status, and for these words on standard error.
    #[track_caller]
    pub fn failure(self, status: i32, words: &str) -> Ended {
        assert_eq!(self.status, Some(status), "{}", self.stderr);
        assert!(self.stderr.contains(words), "no {words:?} in:\n{}", self.stderr);
        self
    }
}
