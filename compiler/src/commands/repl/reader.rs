//! Where inputs come from: a line editor on a terminal, and plain lines otherwise.

use std::collections::VecDeque;
use std::io::{self, BufRead, IsTerminal};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use gmc_frontend::Session;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{CompletionType, Config, Editor};

use super::completion::Completion;
use crate::driver::Finder;

const HISTORY_LINES: usize = 1000;

pub(super) struct Reader {
    editor: Option<Editor<Completion, FileHistory>>,
    /// The lines of a pasted text that are yet to be read.
    pasted: VecDeque<String>,
}

impl Reader {
    /// On a terminal, Ctrl-C sets `interrupt` from now on. Elsewhere it ends the process, as usual.
    pub fn new(interrupt: &Arc<AtomicBool>) -> Result<Reader, ReadlineError> {
        if !io::stdin().is_terminal() {
            return Ok(Reader { editor: None, pasted: VecDeque::new() });
        }
        // Looking at the cursor keeps the prompt from erasing output that ends without a line break.
        let config = Config::builder().completion_type(CompletionType::List).check_cursor_position(true);
        let mut editor = Editor::with_config(config.max_history_size(HISTORY_LINES)?.build())?;
        signal_hook::flag::register(signal_hook::consts::SIGINT, interrupt.clone())?;
        if let Some(path) = history_file() {
            // There is none before the first session.
            editor.load_history(&path).ok();
        }
        Ok(Reader { editor: Some(editor), pasted: VecDeque::new() })
    }

    pub fn is_interactive(&self) -> bool {
        self.editor.is_some()
    }

    /// A line, or the lines between `:{` and `:}`. It gives nothing at the end of the input.
    pub fn read(
        &mut self,
        prompt: &str,
        session: &mut Session<Finder>,
    ) -> Result<Option<String>, ReadlineError> {
        if let Some(editor) = &mut self.editor {
            editor.set_helper(Some(Completion::new(session.names(), session.modules())));
        }
        match self.lines(prompt) {
            Ok(input) => Ok(Some(input)),
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(error) => Err(error),
        }
    }

    fn lines(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        let first = self.line(prompt)?;
        if first.trim() != ":{" {
            return Ok(first);
        }
        let (prompt, mut lines) = (prompt.replace('>', "|"), Vec::new());
        loop {
            match self.line(&prompt) {
                Ok(line) if line.trim() == ":}" => return Ok(lines.join("\n")),
                Err(ReadlineError::Eof) => return Err(io::Error::other("the input ends before `:}`").into()),
                line => lines.push(line?),
            }
        }
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        let Some(editor) = &mut self.editor else {
            let mut bytes = Vec::new();
            let length = io::stdin().lock().read_until(b'\n', &mut bytes)?;
            let line = String::from_utf8_lossy(&bytes).trim_end_matches(['\r', '\n']).into();
            return if length == 0 { Err(ReadlineError::Eof) } else { Ok(line) };
        };
        if self.pasted.is_empty() {
            self.pasted.extend(editor.readline(prompt)?.lines().map(String::from));
        }
        let line = self.pasted.pop_front().unwrap_or_default();
        if editor.add_history_entry(&line)?
            && let Some(path) = history_file()
        {
            // A home that cannot be written to only loses the history.
            editor.append_history(&path).ok();
        }
        Ok(line)
    }
}

fn history_file() -> Option<PathBuf> {
    Some(std::env::home_dir()?.join(".gmc_history"))
}
