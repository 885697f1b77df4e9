//! Failures: a kind for programs and a message for people.

use std::fmt;

/// Why a call failed. The numbers are the status codes of the C interface.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// An argument makes no sense.
    Argument = 1,
    /// Text cannot be read.
    Parse = 2,
    /// Rings or shapes differ.
    Mismatch = 3,
    /// The operation is not available for this ring or in this build.
    Unsupported = 4,
    /// A documented limit was passed.
    Limit = 5,
    /// The call was cancelled.
    Cancelled = 6,
    /// The time limit was reached.
    Timeout = 7,
    /// The memory limit was reached.
    Memory = 8,
    /// A defect of the library.
    Internal = 9,
}

/// A failed call. Every value that the call received is still usable.
#[derive(Clone, Debug)]
pub struct Error(Box<(ErrorKind, String)>);

/// The result of a call.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error with the given message, as a callback would return it.
    #[cold]
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new((kind, message.into())))
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.0
    }

    /// The cause, in words.
    pub fn message(&self) -> &str {
        &self.0.1
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

/// An [`Error`] of the named kind with a formatted message.
macro_rules! error {
    ($kind:ident, $($message:tt)*) => {
        $crate::runtime::error::Error::new($crate::runtime::error::ErrorKind::$kind, format!($($message)*))
    };
}

/// Returns an [`error!`] unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $kind:ident, $($message:tt)*) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::runtime::error::error!($kind, $($message)*));
        }
    };
}

pub(crate) use {ensure, error};
