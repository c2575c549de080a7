//! The powers over processes and terminals.

use std::fs::File;
use std::io::{Read, Write};
use std::process::{Child, Command};

use gmachine_tests::{Scratch, binary};
use gmachine_vm::{Bytecode, Limits, Machine};
use nix::sys::signal::{Signal, kill};
use nix::sys::termios::{Termios, tcgetattr};
use nix::unistd::Pid;

use crate::running::built;

#[test]
fn processes_are_a_power_of_their_own() {
    let scratch = built(
        "import System.Directory\nimport System.IO.Error\nimport System.Posix\nimport System.Process\n\
         refused action = (False <$ action) `catchIOError` (pure . isPermissionError)\n\
         main = print =<< sequence [refused (readProcess \"true\" [] \"\"), refused createPipe,\n\
         \x20 refused (raiseSignal nullSignal), refused (listDirectory \".\"), refused (installHandler sigTERM Ignore Nothing)]\n",
    );
    assert_eq!(scratch.run("gmvm a.gmb").success(), "[False,False,False,False,False]\n");
    assert_eq!(scratch.run("gmvm --sandbox a.gmb").success(), "[True,True,True,True,True]\n");
    let bytecode = Bytecode::load(&scratch.read("a.gmb")).unwrap();
    let printed = |grant: fn(&mut Machine) -> &mut Machine| {
        let mut machine = Machine::new(&bytecode, Limits::default()).unwrap();
        assert_eq!(grant(&mut machine).run(), Ok(0));
        String::from_utf8(machine.take_output()).unwrap()
    };
    assert_eq!(printed(|machine| machine), "[True,True,True,True,True]\n");
    assert_eq!(printed(Machine::allow_files), "[True,True,True,False,False]\n");
    assert_eq!(printed(Machine::allow_processes), "[False,False,False,True,True]\n");
}

#[test]
fn the_current_folder_is_the_programs_own() {
    let scratch = built(
        "import System.Directory\nmain = createDirectory \"in\" >> setCurrentDirectory \"in\" >> writeFile \"f\" \"x\"\n",
    );
    scratch.run("gmvm --stats-json s.json a.gmb").success();
    assert_eq!(scratch.read("in/f"), b"x");
    assert_eq!(scratch.json("s.json")["status"], 0);
}

/// A run of `a.gmb` on a terminal of its own.
struct Session {
    child: Child,
    keyboard: File,
    terminal: File,
    at_first: Termios,
}

impl Session {
    fn start(scratch: &Scratch, options: &[&str]) -> Session {
        let ends = nix::pty::openpty(None, None).unwrap();
        let (keyboard, terminal) = (File::from(ends.master), File::from(ends.slave));
        let at_first = tcgetattr(&terminal).unwrap();
        let end = || terminal.try_clone().unwrap();
        let mut command = Command::new(binary("gmvm"));
        command.args(options).arg("a.gmb").current_dir(scratch.path("")).env("TERM", "xterm");
        let child = command.stdin(end()).stdout(end()).stderr(end()).spawn().unwrap();
        Session { child, keyboard, terminal, at_first }
    }

    /// What is shown up to the first `mark`, without that.
    fn shown_before(&mut self, mark: &str) -> String {
        let mut shown = Vec::new();
        while !shown.ends_with(mark.as_bytes()) {
            let mut byte = [0];
            self.keyboard.read_exact(&mut byte).unwrap();
            shown.extend(byte);
        }
        String::from_utf8_lossy(&shown[..shown.len() - mark.len()]).into_owned()
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Checks that the terminal is left as it was found.
    fn end(mut self) -> Option<i32> {
        let status = self.child.wait().unwrap();
        assert_eq!(tcgetattr(&self.terminal).unwrap().local_flags, self.at_first.local_flags);
        status.code()
    }
}

#[test]
fn keys_come_at_once_and_unseen_and_the_terminal_is_restored_on_every_way_out() {
    let scratch = built(
        "import System.IO\nspin :: Int -> Int\nspin n = if n < 0 then n else spin (3 * n `mod` 1000)\nmain = do\n\
         \x20 hSetBuffering stdin NoBuffering >> hSetEcho stdin False\n\
         \x20 (,) <$> hGetEcho stdin <*> hReady stdin >>= print\n  key <- getChar\n  putStrLn [key, '!']\n\
         \x20 case key of { 'q' -> pure (); 'e' -> error \"boom\"; 'w' -> getChar >>= print; _ -> print (spin (fromEnum key)) }\n",
    );
    let fuel = ["--fuel", "1000000"];
    for (key, options, status) in [
        ("q", &[][..], Some(0)),
        ("e", &[], Some(1)),
        ("s", &fuel, Some(4)),
        ("w", &[], None),
        ("s", &[], None),
    ] {
        let mut session = Session::start(&scratch, options);
        assert_eq!(session.shown_before("\r\n"), "(False,False)");
        session.press(key);
        assert_eq!(session.shown_before("!"), key);
        if status.is_none() {
            kill(Pid::from_raw(session.child.id() as i32), Signal::SIGINT).unwrap();
        }
        assert_eq!(session.end(), status, "{key}");
    }
}

#[test]
fn one_end_of_input_from_a_terminal_is_enough() {
    for read in ["getContents >>= putStr . reverse", "T.getContents >>= T.putStr . T.reverse"] {
        let scratch = built(&format!(
            "import qualified Data.Text as T\nimport qualified Data.Text.IO as T\nmain = {read}\n"
        ));
        let mut session = Session::start(&scratch, &[]);
        session.press("abc\n\x04");
        session.shown_before("cba");
        assert_eq!(session.end(), Some(0));
    }
}

#[test]
fn haskeline_edits_recalls_and_completes() {
    let scratch = built(
        "import System.Console.Haskeline\nmain = runInputT defaultSettings (withInterrupt loop)\n\
         loop = handleInterrupt (pure (Just \"stopped\")) (getInputLine \"? \")\n\
         \x20 >>= mapM_ (\\line -> outputStrLn (\"{\" ++ line ++ \"}\") >> loop)\n",
    );
    let mut session = Session::start(&scratch, &[]);
    for (keys, line) in [
        ("ac\x1b[Db\x05é\r", "abcé"),
        ("one two\x17\x01\x19 \r", "two one "),
        ("\x1b[A\x1b[A\x7f\x1b[H\x1b[3~\r", "bc"),
        ("\x12two\r", "two one "),
        ("cat a.h\t\r", "cat a.hs "),
        ("lost\x03", "stopped"),
    ] {
        session.shown_before("? ");
        session.press(keys);
        session.shown_before("{");
        assert_eq!(session.shown_before("}"), line);
    }
    session.shown_before("? ");
    session.press("\x04");
    assert_eq!(session.end(), Some(0));
}
