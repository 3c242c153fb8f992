//! Trying again, where another program is in the way and there is no lock to wait on.

use std::time::{Duration, Instant};

/// Long enough for a virus scanner, or a search from the command line, to be done with a file.
pub(in crate::store) const A_MOMENT: Duration = Duration::from_secs(1);

/// Repeats `attempt` for as long as its error `may_pass`, but for no longer than `limit`.
pub(in crate::store) fn retry<T, E>(
    limit: Duration,
    may_pass: impl Fn(&E) -> bool,
    mut attempt: impl FnMut() -> Result<T, E>,
) -> Result<T, E> {
    #[cfg(test)]
    let limit = crate::store::fault_tests::disk::patience().unwrap_or(limit);
    let mut first_failure = None;
    loop {
        match attempt() {
            Err(error)
                if may_pass(&error)
                    && first_failure.get_or_insert_with(Instant::now).elapsed() < limit =>
            {
                std::thread::sleep(Duration::from_millis(5));
            }
            outcome => return outcome,
        }
    }
}
