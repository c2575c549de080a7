//! The commands, which start with a colon.

use std::path::PathBuf;
use std::process;

use super::State;
use crate::commands::failure::Failure;

/// Whether the session goes on.
pub(super) enum Flow {
    Continue,
    Quit,
}

pub(super) struct Command {
    pub name: &'static str,
    pub argument: Argument,
    usage: &'static str,
    help: &'static str,
    run: fn(&mut State, &str) -> Result<Flow, Failure>,
}

/// What completes a command's argument.
#[derive(Clone, Copy)]
pub(super) enum Argument {
    Name,
    Module,
    File,
}

macro_rules! commands {
    ($($name:literal $usage:literal $argument:ident $run:expr, $help:literal;)*) => {
        /// A prefix means the first command that has it.
        pub(super) const COMMANDS: &[Command] =
            &[$(Command { name: $name, argument: Argument::$argument, usage: $usage, help: $help, run: $run }),*];
    };
}

commands! {
    "type" "EXPRESSION" Name State::show_type, "show its type";
    "kind" "TYPE" Name State::show_kind, "show its kind";
    "info" "NAME..." Name State::show_info, "show declarations, fixities and instances";
    "browse" "[MODULE]" Module State::browse, "list what a module exports";
    "load" "[FILE]" File State::load_named, "load a file, in place of all definitions";
    "reload" "" File |state, _| state.load(state.file.clone()), "load that file again";
    "module" "[+|-] MODULE..." Module State::change_imports, "add or remove imports";
    "main" "[ARGUMENT...]" File State::run_main, "run main with these arguments";
    "set" "OPTION..." Name |state, options| state.set(options, true), "+s (time), +t (types), -XEXTENSION, prompt TEXT";
    "unset" "OPTION..." Name |state, options| state.set(options, false), "undo +s, +t or -XEXTENSION";
    "!" "COMMAND" File State::run_shell, "run a shell command";
    "help" "" Name State::help, "show this list";
    "quit" "" Name |_, _| Ok(Flow::Quit), "leave, as Ctrl-D does";
}

const INPUTS: &str = "\
Type an expression, a definition, an import, or `pattern <- action`. `it` is the last result.
Several lines go between :{ and :}. Ctrl-C stops an evaluation. Commands may be abbreviated.
";

pub(super) fn find(prefix: &str) -> Option<&'static Command> {
    let prefix = if prefix == "?" { "help" } else { prefix };
    COMMANDS.iter().find(|command| !prefix.is_empty() && command.name.starts_with(prefix))
}

impl State {
    pub(super) fn obey(&mut self, input: &str) -> Result<Flow, Failure> {
        let Some(line) = input.trim().strip_prefix(':') else {
            return if input.trim().is_empty() { Ok(Flow::Continue) } else { self.evaluate(input) };
        };
        let (name, argument) = match line.strip_prefix('!') {
            Some(command) => ("!", command),
            None => line.split_once(char::is_whitespace).unwrap_or((line, "")),
        };
        let unknown =
            || Failure::usage(format!("there is no command :{name}; :help lists those that there are"));
        let command = find(name).ok_or_else(unknown)?;
        if argument.is_empty() && command.usage.starts_with(char::is_uppercase) {
            return Err(Failure::usage(format!("usage: :{} {}", command.name, command.usage)));
        }
        (command.run)(self, argument.trim())
    }

    /// Prints the answer to a question, or the errors that there are in place of one.
    fn answer(&mut self, lines: Option<Vec<String>>) -> Result<Flow, Failure> {
        self.engine.report();
        self.say(lines.unwrap_or_default())
    }

    fn show_type(&mut self, expression: &str) -> Result<Flow, Failure> {
        let ty = self.engine.session.type_of(expression);
        self.answer(ty.map(|ty| vec![format!("{expression} :: {ty}")]))
    }

    fn show_kind(&mut self, ty: &str) -> Result<Flow, Failure> {
        let kind = self.engine.session.kind_of(ty);
        self.answer(kind.map(|kind| vec![format!("{ty} :: {kind}")]))
    }

    fn show_info(&mut self, names: &str) -> Result<Flow, Failure> {
        let lines =
            names.split_whitespace().filter_map(|name| self.engine.session.info(name)).flatten().collect();
        self.answer(Some(lines))
    }

    fn browse(&mut self, module: &str) -> Result<Flow, Failure> {
        let lines = self.engine.session.browse(Some(module).filter(|module| !module.is_empty()));
        self.answer(lines)
    }

    /// The extension may be left off, and the path may be in quotes or start with `~/`.
    fn load_named(&mut self, written: &str) -> Result<Flow, Failure> {
        if written.is_empty() {
            return self.load(None);
        }
        let written = written.trim_matches('"').replace("\\ ", " ");
        let in_home = written.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = in_home.unwrap_or_else(|| PathBuf::from(written));
        let completed = ["hs", "lhs"].map(|extension| path.with_extension(extension));
        let found = completed.into_iter().find(|file| path.extension().is_none() && file.is_file());
        self.load(Some(found.unwrap_or(path)))
    }

    fn change_imports(&mut self, argument: &str) -> Result<Flow, Failure> {
        let modules = argument.trim_start_matches(['+', '-']).split_whitespace();
        if !argument.starts_with('+') {
            let is_listed = |module: &str| modules.clone().any(|listed| listed == module);
            self.engine.session.forget_imports(|module| !argument.starts_with('-') || is_listed(module));
        }
        if argument.starts_with('-') {
            return Ok(Flow::Continue);
        }
        self.evaluate(&modules.map(|module| format!("import {module}\n")).collect::<String>())
    }

    fn run_main(&mut self, arguments: &str) -> Result<Flow, Failure> {
        self.engine.arguments =
            shlex::split(arguments).ok_or_else(|| Failure::usage("a quote is not closed"))?;
        let flow = self.evaluate("main");
        self.engine.arguments.clear();
        flow
    }

    fn run_shell(&mut self, command: &str) -> Result<Flow, Failure> {
        let (shell, option) = if cfg!(windows) { ("cmd", "/C") } else { ("sh", "-c") };
        let ended = process::Command::new(shell).args([option, command]).status();
        ended.map(|_| Flow::Continue).map_err(|error| Failure::error(format!("cannot run {shell}: {error}")))
    }

    fn set(&mut self, options: &str, is_on: bool) -> Result<Flow, Failure> {
        if let Some(prompt) = options.strip_prefix("prompt ") {
            self.prompt = prompt.trim_start().trim_matches('"').into();
            return Ok(Flow::Continue);
        }
        for option in options.split_whitespace() {
            match (option, option.strip_prefix("-X")) {
                ("+s", _) => self.shows_time = is_on,
                ("+t", _) => self.shows_types = is_on,
                (_, Some(extension)) => {
                    let name = if is_on { extension.into() } else { format!("No{extension}") };
                    self.engine.session.switch(&name).map_err(Failure::usage)?;
                    self.options.extensions.push(name);
                }
                _ => {
                    return Err(Failure::usage(format!(
                        "there is no option {option}; :help lists the options"
                    )));
                }
            }
        }
        Ok(Flow::Continue)
    }

    fn help(&mut self, _: &str) -> Result<Flow, Failure> {
        let line = |command: &Command| {
            format!("  {:<26}{}", format!(":{} {}", command.name, command.usage), command.help)
        };
        self.say(std::iter::once(INPUTS.into()).chain(COMMANDS.iter().map(line)))
    }
}
