//! Ending a run in good order on SIGINT, SIGTERM or SIGHUP.
//!
//! The handler only sets the machine's interrupt flag. The machine stops at its next safe point, the output
//! is flushed and the reports are written. Then the process dies of the same signal, so that a shell sees
//! what it would have seen without a handler.
//!
//! A safe point may be far off: one huge multiplication has none, nor has a loop that neither allocates nor
//! counts instructions. So the handler also starts a watchdog timer, which kills the process at once.
//!
//! A program may catch a signal instead. The handler then notes it and sets the same flag, and the machine tells
//! the program's listener. A Ctrl-C that the program is slow to take still wakes the watchdog.
#![allow(unsafe_code)]

pub(super) use handlers::{end_process_if_signalled, listen, of_process, received, stop_watchdog};

#[cfg(unix)]
mod handlers {
    use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU64, Ordering};
    use std::sync::{Arc, OnceLock};
    use std::time::Duration;
    use std::{mem, ptr};

    use libc::c_int;

    use crate::system::{Disposition, KEYBOARD_SIGNAL, Signals};

    /// The signals that end a run in good order.
    const ORDERLY: [c_int; 3] = [libc::SIGINT, libc::SIGTERM, libc::SIGHUP];
    /// How long a program has to take a Ctrl-C that it has asked for. A large collection may come first.
    const KEYBOARD_GRACE: Duration = Duration::from_secs(1);
    /// How long the watchdog waits for a machine that is sure to notice the flag, and for one that is not.
    const LONG_GRACE: Duration = Duration::from_secs(3);
    const SHORT_GRACE: Duration = Duration::from_millis(200);

    struct Listener {
        interrupt: Arc<AtomicBool>,
        /// The `pthread_t` that runs the machine.
        thread: usize,
        grace: Duration,
    }

    static LISTENER: OnceLock<Listener> = OnceLock::new();
    /// The first signal that came, or 0.
    static RECEIVED: AtomicI32 = AtomicI32::new(0);
    /// Sets of signals, a bit for each: those that the program catches, catches only once, and has yet to take.
    static CAUGHT: AtomicU64 = AtomicU64::new(0);
    static ONCE: AtomicU64 = AtomicU64::new(0);
    static PENDING: AtomicU64 = AtomicU64::new(0);

    struct Process;

    pub fn of_process() -> Option<&'static dyn Signals> {
        Some(&Process)
    }

    impl Signals for Process {
        fn set(&self, signal: i32, disposition: Disposition) -> bool {
            use libc::{SIGBUS, SIGFPE, SIGILL, SIGKILL, SIGSEGV, SIGSTOP};
            if !(1..64).contains(&signal)
                || [SIGKILL, SIGSTOP, SIGSEGV, SIGBUS, SIGILL, SIGFPE].contains(&signal)
            {
                return false;
            }
            let is_once = disposition == Disposition::CatchOnce;
            for (set, is_member) in
                [(&ONCE, is_once), (&CAUGHT, is_once || disposition == Disposition::Catch)]
            {
                set.fetch_and(!(1 << signal), Ordering::Relaxed);
                set.fetch_or(u64::from(is_member) << signal, Ordering::Relaxed);
            }
            match disposition {
                // Every program asks for this, so it must not undo the parent's choice.
                Disposition::CatchOnce if signal == KEYBOARD_SIGNAL => handle_unless_ignored(signal),
                Disposition::Ignore => _ = set_action(signal, libc::SIG_IGN),
                Disposition::Default if !ORDERLY.contains(&signal) => _ = set_action(signal, libc::SIG_DFL),
                _ => _ = set_action(signal, on_signal as extern "C" fn(c_int) as usize),
            }
            true
        }

        fn has_caught(&self) -> bool {
            PENDING.load(Ordering::Relaxed) != 0
        }

        fn take_caught(&self) -> Option<i32> {
            let signal =
                self.has_caught().then(|| PENDING.load(Ordering::Relaxed).trailing_zeros() as i32)?;
            PENDING.fetch_and(!(1 << signal), Ordering::Relaxed);
            if signal == KEYBOARD_SIGNAL && !self.is_ending() {
                set_timer(Duration::ZERO);
                if CAUGHT.load(Ordering::Relaxed) >> libc::SIGALRM & 1 == 1 {
                    set_action(libc::SIGALRM, on_signal as extern "C" fn(c_int) as usize);
                }
            }
            Some(signal)
        }

        fn is_ending(&self) -> bool {
            received().is_some()
        }

        fn end_with(&self, signal: i32) {
            _ = RECEIVED.compare_exchange(0, signal, Ordering::Relaxed, Ordering::Relaxed);
        }
    }

    /// Gives the flag that a signal will set. The machine must run on the calling thread.
    pub fn listen(counts_instructions: bool) -> Arc<AtomicBool> {
        let grace = if counts_instructions { LONG_GRACE } else { SHORT_GRACE };
        let listener =
            LISTENER.get_or_init(|| Listener { interrupt: Arc::default(), thread: this_thread(), grace });
        for signal in ORDERLY {
            handle_unless_ignored(signal);
        }
        listener.interrupt.clone()
    }

    /// A signal that the parent has chosen to ignore, as `nohup` does, stays ignored.
    fn handle_unless_ignored(signal: c_int) {
        if set_action(signal, on_signal as extern "C" fn(c_int) as usize) == libc::SIG_IGN {
            set_action(signal, libc::SIG_IGN);
        }
    }

    pub fn received() -> Option<u8> {
        u8::try_from(RECEIVED.load(Ordering::Relaxed)).ok().filter(|&signal| signal != 0)
    }

    /// The machine has stopped, and the reports may take their time.
    pub fn stop_watchdog() {
        if PENDING.load(Ordering::Relaxed) >> KEYBOARD_SIGNAL & 1 == 1
            && ONCE.load(Ordering::Relaxed) >> KEYBOARD_SIGNAL & 1 == 1
        {
            Process.end_with(KEYBOARD_SIGNAL);
        }
        if received().is_some() {
            set_timer(Duration::ZERO);
        }
    }

    pub fn end_process_if_signalled() {
        if let Some(signal) = received() {
            set_action(signal.into(), libc::SIG_DFL);
            // SAFETY: `raise` has no preconditions.
            unsafe { libc::raise(signal.into()) };
        }
    }

    extern "C" fn on_signal(signal: c_int) {
        let Some(listener) = LISTENER.get() else { return };
        // Only a signal to the machine's own thread wakes it from a read or a write.
        if this_thread() != listener.thread {
            // SAFETY: a thread that has listened ends only as the process does, and is not joined before.
            unsafe { libc::pthread_kill(listener.thread as libc::pthread_t, signal) };
            return;
        }
        let (bit, once) = (1 << signal, ONCE.load(Ordering::Relaxed));
        let grace = if CAUGHT.fetch_and(!(bit & once), Ordering::Relaxed) & bit != 0 {
            PENDING.fetch_or(bit, Ordering::Relaxed);
            (signal == KEYBOARD_SIGNAL && bit & once != 0).then(|| listener.grace.max(KEYBOARD_GRACE))
        } else {
            let is_first = RECEIVED.compare_exchange(0, signal, Ordering::Relaxed, Ordering::Relaxed).is_ok();
            is_first.then_some(listener.grace)
        };
        listener.interrupt.store(true, Ordering::Relaxed);
        if let Some(grace) = grace {
            set_action(libc::SIGALRM, on_alarm as extern "C" fn(c_int) as usize);
            set_timer(grace);
        }
    }

    extern "C" fn on_alarm(_: c_int) {
        Process.end_with(KEYBOARD_SIGNAL);
        crate::system::restore_terminal_abruptly();
        end_process_if_signalled();
    }

    fn this_thread() -> usize {
        // SAFETY: `pthread_self` has no preconditions.
        unsafe { libc::pthread_self() as usize }
    }

    /// Gives the handler from before. Without `SA_RESTART`, a system call that waits returns on the signal.
    fn set_action(signal: c_int, handler: libc::sighandler_t) -> libc::sighandler_t {
        // SAFETY: all zeros are a valid `sigaction`, and both pointers are valid. The handlers of this
        // module use only atomics and system calls that are safe in a handler.
        unsafe {
            let (mut new, mut old): (libc::sigaction, libc::sigaction) = mem::zeroed();
            new.sa_sigaction = handler;
            libc::sigaction(signal, &new, &mut old);
            old.sa_sigaction
        }
    }

    /// Asks for SIGALRM after this long, or for none if it is zero.
    fn set_timer(delay: Duration) {
        let time = |time: Duration| libc::timeval {
            tv_sec: time.as_secs() as libc::time_t,
            tv_usec: time.subsec_micros() as libc::suseconds_t,
        };
        let timer = libc::itimerval { it_interval: time(Duration::ZERO), it_value: time(delay) };
        // SAFETY: `timer` is valid for reading, and the old value is not asked for.
        unsafe { libc::setitimer(libc::ITIMER_REAL, &timer, ptr::null_mut()) };
    }
}

/// Elsewhere a signal ends the process at once.
#[cfg(not(unix))]
mod handlers {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    pub fn listen(_counts_instructions: bool) -> Arc<AtomicBool> {
        Arc::default()
    }

    pub fn of_process() -> Option<&'static dyn crate::system::Signals> {
        None
    }

    pub fn received() -> Option<u8> {
        None
    }

    pub fn stop_watchdog() {}

    pub fn end_process_if_signalled() {}
}
