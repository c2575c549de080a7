//! Streams under strain: readers that go or stall, input that trickles or does not decode, and limits.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::net::UnixStream;
use std::os::unix::process::ExitStatusExt;
use std::process::{Command, Stdio};
use std::sync::{Arc, Mutex};

use gmachine_tests::{Scratch, binary, run};
use gmachine_vm::{Bytecode, Limits, Machine, RunError};
use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::running::built;

const NUMBERS: &str = "main = mapM_ print [1 .. 200000]\n";

/// Reads in the way that its argument names. The ways before `strict` answer each line.
const READER: &str = r#"
import Control.Monad
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as BL
import qualified Data.Text as T
import qualified Data.Text.IO as T
import qualified Data.Text.Lazy as TL
import qualified Data.Text.Lazy.IO as TL
import System.Environment
import System.IO
each step = isEOF >>= \ended -> unless ended (step >> each step)
decoding name = mkTextEncoding name >>= hSetEncoding stdin
main = getArgs >>= \[way] -> case way of
  "lazy" -> getContents >>= mapM_ (print . length) . lines
  "lazy text" -> TL.getContents >>= mapM_ (print . TL.length) . TL.lines
  "lazy bytes" -> BL.getContents >>= mapM_ (print . BL.length) . BL.lines
  "line" -> each (getLine >>= print . length)
  "text line" -> each (T.getLine >>= print . T.length)
  "bytes line" -> each (B.getLine >>= print . B.length)
  "character" -> each (hLookAhead stdin >> getChar >>= \c -> when (c == '\n') (print 0))
  "returns" -> hSetNewlineMode stdin universalNewlineMode >> getContents >>= mapM_ (print . length) . lines
  "ignoring" -> decoding "ASCII//IGNORE" >> getContents >>= mapM_ (print . length) . lines
  "strict" -> getContents' >>= print . length
  "strict text" -> T.getContents >>= print . T.length
  "strict bytes" -> B.getContents >>= print . B.length
  "blocks" -> each (B.hGet stdin 1000 >>= print . B.length)
  "chunks" -> each (T.hGetChunk stdin >>= print . T.length)
  "wide" -> decoding "UTF-16//TRANSLIT" >> TL.getContents >>= print . TL.length
  "part" -> getContents >>= print . take 100
"#;
const ANSWERING: [&str; 9] = [
    "lazy",
    "lazy text",
    "lazy bytes",
    "line",
    "text line",
    "bytes line",
    "character",
    "returns",
    "ignoring",
];
const OTHERS: [&str; 7] = ["strict", "strict text", "strict bytes", "blocks", "chunks", "wide", "part"];

fn gmvm(scratch: &Scratch, options: &[&str]) -> Command {
    let mut command = Command::new(binary("gmvm"));
    command.args(options).arg("a.gmb").current_dir(scratch.path(""));
    command
}

fn closed_pipe() -> io::PipeWriter {
    io::pipe().unwrap().1
}

fn reader_machine(bytecode: &Bytecode, way: &str, fuel: u64) -> Machine {
    let mut machine = Machine::new(bytecode, Limits { fuel: Some(fuel), ..Limits::default() }).unwrap();
    machine.set_arguments("a", [way]);
    machine
}

/// Input that comes so many bytes at a time.
struct Trickle(io::Cursor<String>, usize);

impl Read for Trickle {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = self.1.min(buffer.len());
        self.0.read(&mut buffer[..most])
    }
}

#[test]
fn counts_do_not_depend_on_how_input_arrives() {
    let bytecode = Bytecode::load(&built(READER).read("a.gmb")).unwrap();
    let lines = (0..200).map(|n| format!("{n} {}\r\n", "aé€𝄞".repeat(if n == 150 { 4000 } else { n % 9 })));
    let input = lines.collect::<String>() + "no newline";
    for way in ANSWERING.into_iter().chain(OTHERS) {
        let [whole, pieces @ ..] = [usize::MAX, 1, 7, 5000].map(|size| {
            let mut machine = reader_machine(&bytecode, way, u64::MAX / 4);
            assert_eq!(machine.set_input(Trickle(io::Cursor::new(input.clone()), size)).run(), Ok(0));
            (machine.statistics().instructions, machine.statistics().fuel, machine.take_output())
        });
        assert!(pieces.iter().all(|piece| *piece == whole), "{way}");

        // A read that runs out of fuel has taken nothing from the input.
        let mut machine = reader_machine(&bytecode, way, 0);
        machine.set_input(io::Cursor::new(input.clone()));
        while machine.add_fuel(97).run() == Err(RunError::OutOfFuel) {}
        assert!(machine.take_output() == whole.2, "{way}");
    }
}

/// Gives a line only when the one before has been answered.
#[derive(Clone, Default)]
struct Dialogue(Arc<Mutex<(usize, usize)>>);

impl Read for Dialogue {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (asked, answered) = &mut *self.0.lock().unwrap();
        assert_eq!(asked, answered, "the program waits for more input before it answers");
        if *asked == 5 {
            return Ok(0);
        }
        *asked += 1;
        (&b"a question\r\n"[..]).read(buffer)
    }
}

impl Write for Dialogue {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.lock().unwrap().1 += bytes.iter().filter(|byte| **byte == b'\n').count();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn each_line_is_answered_before_the_next_comes() {
    let bytecode = Bytecode::load(&built(READER).read("a.gmb")).unwrap();
    for (way, fuel) in ANSWERING.into_iter().flat_map(|way| [(way, None), (way, Some(1 << 30))]) {
        let (mut machine, dialogue) =
            (Machine::new(&bytecode, Limits { fuel, ..Limits::default() }).unwrap(), Dialogue::default());
        machine.set_arguments("a", [way]).set_input(dialogue.clone()).set_output(dialogue.clone());
        assert_eq!((machine.run(), *dialogue.0.lock().unwrap()), (Ok(0), (5, 5)), "{way}");
    }
}

#[test]
fn endless_input_meets_the_limits() {
    let bytecode = Bytecode::load(&built(READER).read("a.gmb")).unwrap();
    for way in ["line", "text line", "bytes line", "strict text", "strict bytes", "ignoring"] {
        let byte = if way == "ignoring" { 0xFF } else { b'x' };
        let outcome = reader_machine(&bytecode, way, 100_000).set_input(io::repeat(byte)).run();
        assert_eq!(outcome, Err(RunError::OutOfFuel), "{way}");
    }
    for way in ["line", "bytes line", "strict bytes"] {
        let mut machine =
            Machine::new(&bytecode, Limits { max_heap: Some(8 << 20), ..Limits::default() }).unwrap();
        let outcome = machine.set_arguments("a", [way]).set_input(io::repeat(b'x')).run();
        assert!(matches!(outcome, Err(RunError::HeapExhausted { .. })), "{way}");
    }
}

#[test]
fn open_files_count_towards_the_heap_and_lost_ones_are_closed() {
    let scratch = built(
        "import Control.Monad\nimport System.Environment\nimport System.IO\n\
         main = getArgs >>= \\kept -> if null kept\n\
           \x20 then replicateM_ 500 (readFile \"a.hs\" >>= putStr . take 1)\n\
           \x20 else replicateM 200 (openFile \"a.hs\" ReadMode) >>= mapM_ hClose\n",
    );
    scratch.run("gmvm --max-heap 2M a.gmb kept").failure(4, "--max-heap");
    scratch.run("gmvm --max-heap 32M a.gmb kept").success();
    assert_eq!(scratch.run("gmvm --max-heap 2M a.gmb").success(), "i".repeat(500));
    for (tool, words) in [("gmvm", "a.gmb"), ("gmc", "eval a.hs")] {
        let mut command = Command::new("sh");
        command.args(["-c", &format!("ulimit -n 12 && exec \"$0\" {words}")]).arg(binary(tool));
        assert_eq!(run(command.current_dir(scratch.path("")), b"").success(), "i".repeat(500));
    }
}

#[test]
fn an_abandoned_lazy_read_gives_up_its_lock() {
    let scratch = built(
        "import System.IO.Error\nmain = do\n  writeFile \"f\" (replicate 100000 'a')\n\
         \x20 readFile \"f\" >>= putStrLn . take 2\n  writeFile \"f\" \"new\"\n  wanted <- readFile \"f\"\n\
         \x20 writeFile \"f\" \"newer\" `catchIOError` print\n  putStrLn wanted\n",
    );
    for command in ["gmvm a.gmb", "gmvm --gc-stress a.gmb", "gmc run -O0 a.hs", "gmc eval a.hs"] {
        let printed = scratch.run(command).success();
        assert_eq!(printed, "aa\nf: openFile: resource busy (file is locked)\nnew\n", "{command}");
    }
}

#[test]
fn input_that_is_not_utf8_is_diagnosed() {
    let scratch = built("main = interact id\n");
    for (input, words) in [
        (&b"caf\xE9 au lait"[..], "0xE9 at offset 3 is not UTF-8; the input looks like a legacy code page"),
        (b"\xFF\xFEh\0i\0", "0xFF at offset 0 is not UTF-8; the input looks like UTF-16"),
        (b"c\0a\0f\0\xE9\0s\0", "0xE9 at offset 6 is not UTF-8; the input looks like UTF-16"),
        (b"\xFF\xFE\0\0h\0\0\0", "looks like UTF-32"),
        (b"ab\xE2\x82", "ends in the middle of a character, which starts with the byte 0xE2 at offset 2"),
        (&[&[b'a'; 50_000][..], b"\x80"].concat(), "at offset 50000"),
    ] {
        let ended = scratch.run_with("gmvm", &["a.gmb"], input).failure(1, words);
        assert!(
            ended.stderr.starts_with("a: <stdin>: hGetContents: invalid argument (invalid byte sequence)\n")
        );
        assert!(input.starts_with(&ended.stdout));
    }
}

#[test]
fn names_that_are_not_utf8_survive() {
    let scratch = built(
        "import System.Environment\nmain = do\n  [name] <- getArgs\n  print . (,) name . (== name) =<< getEnv \"NAME\"\n\
         \x20 putStr =<< readFile name\n",
    );
    let name = OsStr::from_bytes(b"caf\xE9\xC3\xA9");
    std::fs::write(scratch.path("").join(name), "content").unwrap();
    let printed = run(gmvm(&scratch, &[]).arg(name).env("NAME", name), b"").success();
    assert_eq!(printed, "(\"caf\\56553\\233\",True)\ncontent");
}

#[test]
fn a_failure_stays_one_when_nobody_reads_the_message() {
    let scratch = built("import Debug.Trace\nmain = trace \"traced\" (putStr \"out\") >> error \"boom\"\n");
    let ended = gmvm(&scratch, &[]).stderr(closed_pipe()).output().unwrap();
    assert_eq!((ended.status.code(), &ended.stdout[..]), (Some(1), &b"out"[..]));
}

#[test]
fn cleanup_runs_when_the_reader_goes() {
    let scratch = built(
        "import Control.Exception\nmain = mapM_ print [1 .. 200000] `finally` writeFile \"clean\" \"yes\"\n",
    );
    let ended = gmvm(&scratch, &[]).stdout(closed_pipe()).output().unwrap();
    assert_eq!(
        (ended.status.code(), ended.stderr, scratch.read("clean")),
        (Some(0), vec![], b"yes".to_vec())
    );
}

#[test]
fn lost_output_is_a_failure() {
    for source in [NUMBERS, "main = print 1\n"] {
        let scratch = built(source);
        let ended = gmvm(&scratch, &[]).stdout(File::open(scratch.path("a.hs")).unwrap()).output().unwrap();
        assert_eq!(ended.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&ended.stderr).contains("Bad file descriptor"));
    }
}

#[test]
fn streams_that_would_block_are_waited_for() {
    let scratch = built("main = putStrLn \"ready\" >> getLine >>= putStr . concat . replicate 500000\n");
    let (ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let [input, output] = [theirs.try_clone().unwrap(), theirs].map(OwnedFd::from);
    let mut child = gmvm(&scratch, &[]).stdin(input).stdout(output).spawn().unwrap();
    // Taking a few bytes at a time keeps the socket full.
    let mut reader = BufReader::with_capacity(16, &ours);
    assert_eq!(reader.skip_until(b'\n').unwrap(), 6);
    (&ours).write_all(b"abc\n").unwrap();
    assert_eq!((reader.bytes().count(), child.wait().unwrap().code()), (1_500_000, Some(0)));
}

#[test]
fn a_signal_ends_a_wait_and_loses_no_output() {
    for wait in ["getLine >>= putStr", "getContents >>= putStr", "putStr (cycle \"never read\")"] {
        let scratch = built(&format!(
            "import System.IO\nmain = withFile \"log\" WriteMode $ \\h -> do\n\
             \x20 hPutStr h \"kept\"\n  hPutStrLn stderr \"ready\"\n  {wait}\n"
        ));
        let mut command = gmvm(&scratch, &["--stats-json", "s.json"]);
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let _open_input = child.stdin.take();
        BufReader::new(child.stderr.as_mut().unwrap()).skip_until(b'\n').unwrap();
        kill(Pid::from_raw(child.id() as i32), Signal::SIGTERM).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(Signal::SIGTERM as i32));
        assert_eq!(scratch.read("log"), b"kept");
        assert!(scratch.json("s.json")["instructions"].as_u64().unwrap() > 0);
    }
}
