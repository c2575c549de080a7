//! Turns a panic into an internal error, which has a message and an exit status of its own.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

use crate::tools::ending::Ending;

thread_local! {
    /// What the latest panic on this thread said, and where.
    static LATEST: Cell<Option<String>> = const { Cell::new(None) };
}

/// Keeps each panic's message for [`catch`] in place of printing it. Under `RUST_BACKTRACE` it is printed too.
pub fn silence_panics() {
    let print = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let payload = panic.payload();
        let message = payload.downcast_ref::<String>().map(String::as_str);
        let message = message.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        LATEST.set(Some(match panic.location() {
            Some(place) => format!("{message} ({}:{})", place.file(), place.line()),
            None => message.to_owned(),
        }));
        if std::env::var_os("RUST_BACKTRACE").is_some_and(|value| value != "0") {
            print(panic);
        }
    }));
}

/// Whatever `work` was changing when it panicked is half done.
pub fn catch<T>(work: impl FnOnce() -> T) -> Result<T, Ending> {
    panic::catch_unwind(AssertUnwindSafe(work))
        .map_err(|_| Ending::internal_error(LATEST.take().as_deref().unwrap_or("a panic")))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tools::ending::Outcome;

    #[test]
    fn a_panic_is_an_internal_error_that_names_its_cause() {
        silence_panics();
        let ending = catch(|| panic!("{} is odd", 3)).unwrap_err();
        drop(panic::take_hook());
        assert_eq!((ending.status, ending.outcome), (5, Outcome::InternalError));
        assert!(ending.message.unwrap().starts_with("internal error: 3 is odd (vm/src/cli/bugs.rs:"));
    }
}
