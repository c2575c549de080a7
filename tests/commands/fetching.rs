//! Archives, in a folder and on a loopback server.

use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::sync::{Arc, Mutex};

use flate2::Compression;
use flate2::write::GzEncoder;
use gmachine_tests::{Ended, Scratch, run};
use sha2::{Digest, Sha256};
use tar::{EntryType, Header};

const SCRIPT: &str = "{- cabal: build-depends: greet -}\nimport Greet\nmain = putStr greet";
const DESCRIPTION: &str = "name: greet\nversion: 1.0\nlibrary\n  exposed-modules: Greet\n";
const ARCHIVE: &str = "greet-1.0/greet-1.0.tar.gz";

/// An entry's kind, its path, and its contents or the target of its link.
type Entry<'a> = (EntryType, &'a str, &'a str);

/// The names go into the header unchecked, as a harmful archive has them.
fn header((kind, path, text): Entry) -> Header {
    let mut header = Header::new_gnu();
    header.set_entry_type(kind);
    header.as_old_mut().name[..path.len()].copy_from_slice(path.as_bytes());
    if kind == EntryType::Regular {
        header.set_size(text.len() as u64);
    } else {
        header.set_size(0);
        header.as_old_mut().linkname[..text.len()].copy_from_slice(text.as_bytes());
    }
    header.set_cksum();
    header
}

fn compress(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The package `greet`, with more entries.
fn greet(more: &[Entry]) -> Vec<u8> {
    let own = [
        (EntryType::Regular, "greet-1.0/greet.cabal", DESCRIPTION),
        (EntryType::Regular, "greet-1.0/Greet.hs", "module Greet where greet = \"hello\""),
    ];
    let mut builder = tar::Builder::new(Vec::new());
    for &entry in own.iter().chain(more) {
        builder
            .append(&header(entry), if entry.0 == EntryType::Regular { entry.2.as_bytes() } else { b"" })
            .unwrap();
    }
    compress(&builder.into_inner().unwrap())
}

/// It gives each path below `/package/` its reply, and any other a 404.
#[derive(Default, Clone)]
struct Server {
    url: String,
    replies: Arc<Mutex<BTreeMap<String, Vec<u8>>>>,
    requests: Arc<Mutex<Vec<String>>>,
}

impl Server {
    fn start() -> Server {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            Server { url: format!("http://{}", listener.local_addr().unwrap()), ..Server::default() };
        let shared = server.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().flatten() {
                let head: Vec<_> = BufReader::new(&stream)
                    .lines()
                    .map_while(Result::ok)
                    .take_while(|line| !line.is_empty())
                    .collect();
                let path = head[0].split(' ').nth(1).unwrap().trim_start_matches("/package/").to_owned();
                let reply = shared.replies.lock().unwrap().get(&path).cloned();
                shared.requests.lock().unwrap().push(path);
                _ = stream.write_all(&reply.unwrap_or_else(|| reply_of("404 Not Found", b"")));
            }
        });
        server.serve(
            "greet/preferred.json",
            br#"{"normal-version":["1.0","0.9"],"deprecated-version":["1.1"]}"#,
        );
        server
    }

    fn serve(&self, path: &str, body: &[u8]) {
        self.reply(path, reply_of("200 OK", body));
    }

    fn reply(&self, path: &str, reply: Vec<u8>) {
        self.replies.lock().unwrap().insert(path.into(), reply);
    }

    fn take_requests(&self) -> Vec<String> {
        std::mem::take(&mut self.requests.lock().unwrap())
    }

    fn run(&self, scratch: &Scratch, line: &str) -> Ended {
        let mut command = scratch.command("gmc");
        for proxy in ["ALL_PROXY", "HTTPS_PROXY", "HTTP_PROXY"] {
            command.env_remove(proxy).env_remove(proxy.to_lowercase());
        }
        run(command.env("GMC_PACKAGES", &self.url).args(line.split(' ')), b"")
    }
}

fn reply_of(status: &str, body: &[u8]) -> Vec<u8> {
    [
        format!("HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len())
            .as_bytes(),
        body,
    ]
    .concat()
}

#[test]
fn a_package_is_downloaded_once_and_never_when_offline() {
    let (server, scratch) = (Server::start(), Scratch::with("s.hs", SCRIPT));
    server.serve(ARCHIVE, &greet(&[]));
    for line in
        ["run --offline s.hs", "run --sandbox s.hs", "build --exe --sandbox s.hs", "equiv --sandbox s.hs"]
    {
        server.run(&scratch, line).failure(1, "`gmc fetch` gets it");
    }
    assert_eq!(server.take_requests(), [""; 0]);
    assert_eq!(
        server.run(&scratch, "fetch -v s.hs").failure(0, "downloading greet-1.0\n").success(),
        "greet-1.0\n"
    );
    assert_eq!(server.take_requests(), ["greet/preferred.json", ARCHIVE, "greet-1.0/greet.cabal"]);
    for line in ["run --offline s.hs", "run --sandbox s.hs", "run s.hs"] {
        assert_eq!(server.run(&scratch, line).success(), "hello");
    }
    assert_eq!(server.take_requests(), [""; 0]);
    Server::start().run(&scratch, "run --offline s.hs").failure(1, "`gmc fetch` gets it");
}

#[test]
fn a_mirror_may_redirect_and_a_revision_replaces_the_description() {
    let (server, scratch) = (Server::start(), Scratch::with("s.hs", SCRIPT));
    server.reply("greet-1.0.tar.gz", reply_of("301 Moved\r\nLocation: /package/elsewhere", b""));
    server.serve(
        "elsewhere",
        &greet(&[(EntryType::Regular, "greet-1.0/new/Greet.hs", "module Greet where greet = \"revised\"")]),
    );
    server.serve("greet-1.0/greet.cabal", format!("{DESCRIPTION}  hs-source-dirs: new").as_bytes());
    assert_eq!(server.run(&scratch, "run s.hs").success(), "revised");
}

#[test]
fn a_failed_download_says_why_and_leaves_nothing() {
    let whole = greet(&[]);
    let mut flipped = whole.clone();
    flipped[whole.len() - 6] ^= 1;
    let cut = reply_of("200 OK", &whole)[..whole.len()].to_vec();
    for (path, reply, words) in [
        (ARCHIVE, reply_of("404 Not Found", b""), "the package `greet` is not on http://127.0.0.1"),
        (ARCHIVE, reply_of("410 Gone", b""), "410 Gone: it has been withdrawn"),
        (ARCHIVE, reply_of("503 Service Unavailable", b""), "try again later"),
        (ARCHIVE, cut, "cannot download"),
        (ARCHIVE, Vec::new(), "cannot download"),
        (ARCHIVE, reply_of("200 OK", b"<html>"), "it is not a whole .tar.gz"),
        (ARCHIVE, reply_of("200 OK", &flipped), "it is not a whole .tar.gz"),
        (ARCHIVE, reply_of("200 OK", &vec![0; 65 << 20]), "larger than the limit of 64 MB"),
        ("greet/preferred.json", reply_of("200 OK", b"<html>"), "the reply is no list of versions"),
        ("greet-1.0/greet.cabal", reply_of("500 Oops", b""), "the server answered 500"),
        ("greet-1.0/greet.cabal", reply_of("200 OK", b"name: other\nversion: 1"), "it describes other-1"),
    ] {
        let (server, scratch) = (Server::start(), Scratch::with("s.hs", SCRIPT));
        server.serve(ARCHIVE, &whole);
        server.reply(path, reply);
        server.run(&scratch, "run s.hs").failure(1, words).failure(1, "s.hs needs greet");
        assert!(!scratch.path(".cache").exists(), "{words}");
    }
}

#[test]
fn an_archive_must_have_the_hash_that_is_known() {
    let (server, scratch) = (Server::start(), Scratch::with("s.hs", SCRIPT));
    server.serve("split-0.2.3.5/split-0.2.3.5.tar.gz", &greet(&[]));
    server
        .run(&scratch, "fetch --package split")
        .failure(1, "refusing split-0.2.3.5.tar.gz")
        .failure(1, "SHA-256");

    scratch.write("packages/greet-1.0.tar.gz", greet(&[]));
    scratch.write("packages/greet-1.0.tar.gz.sha256", format!("{:x}  greet", Sha256::digest(b"other")));
    scratch.run("gmc run s.hs").failure(1, "SHA-256");
    assert!(!scratch.path(".cache").exists());
    scratch.write("packages/greet-1.0.tar.gz.sha256", format!("{:x}  greet", Sha256::digest(greet(&[]))));
    assert_eq!(scratch.run("gmc run --offline s.hs").success(), "hello");
}

#[test]
fn an_archive_cannot_write_outside_its_folder_or_without_end() {
    let scratch = Scratch::with("s.hs", SCRIPT);
    let absolute = scratch.path("escaped").to_string_lossy().into_owned();
    let mut huge = header((EntryType::Regular, "greet-1.0/huge", ""));
    huge.set_size(1 << 40);
    huge.set_cksum();
    for (archive, words) in [
        (greet(&[(EntryType::Regular, "greet-1.0/../../../../escaped", "")]), "lies outside"),
        (greet(&[(EntryType::Regular, &absolute, "")]), "lies outside"),
        (greet(&[(EntryType::Regular, "other-1.0/escaped", "")]), "lies outside"),
        (
            greet(&[
                (EntryType::Symlink, "greet-1.0/up", "../../.."),
                (EntryType::Regular, "greet-1.0/up/escaped", ""),
            ]),
            "is a link",
        ),
        (greet(&[(EntryType::Symlink, "greet-1.0/Greet.hs", &absolute)]), "is a link"),
        (greet(&[(EntryType::Link, "greet-1.0/Greet.hs", "../s.hs")]), "is a link"),
        (greet(&[(EntryType::Fifo, "greet-1.0/pipe", "")]), "is neither a file"),
        (greet(&[(EntryType::Directory, "greet-1.0/again", ""); 20_000]), "limit of 20000 entries"),
        (compress(huge.as_bytes()), "limit of 256 MB"),
    ] {
        scratch.write("packages/greet-1.0.tar.gz", archive);
        scratch.run("gmc run s.hs").failure(1, "refusing").failure(1, words);
        assert_eq!(scratch.files(""), ["packages/greet-1.0.tar.gz", "s.hs"].map(|name| scratch.path(name)));
    }
}

#[test]
fn a_link_within_the_package_becomes_a_copy() {
    let scratch = Scratch::with("s.hs", SCRIPT);
    let target = (EntryType::Regular, "greet-1.0/real/G.hs", "module Greet where greet = \"linked\"");
    scratch.write(
        "packages/greet-1.0.tar.gz",
        greet(&[(EntryType::Symlink, "greet-1.0/Greet.hs", "real/G.hs"), target]),
    );
    assert_eq!(scratch.run("gmc run s.hs").success(), "linked");
    assert!(scratch.files(".cache").iter().all(|path| !path.is_symlink()));
}
