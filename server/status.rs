//! How the process ends.

/// The exit status of the process.
#[derive(Clone, Copy)]
pub(crate) enum Status {
    Success = 0,
    Failure = 1,
    BadUsage = 2,
}

impl Status {
    pub(crate) fn of(passes: bool) -> Status {
        if passes { Status::Success } else { Status::Failure }
    }
}
