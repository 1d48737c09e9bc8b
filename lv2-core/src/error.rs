//! Why a plugin could not be instantiated.

use std::fmt;

/// Why a plugin cannot start. The message goes to the host's log, or to standard error.
///
/// `?` converts any standard error into this.
#[derive(Debug)]
pub struct Error(Box<str>);

impl Error {
    /// An error that says `message`.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string().into())
    }

    /// The host lacks the feature with this URI.
    pub fn missing_feature(uri: &str) -> Self {
        Self::new(format_args!("the host lacks the required feature <{uri}>"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl<E: std::error::Error> From<E> for Error {
    fn from(error: E) -> Self {
        let mut message = error.to_string();
        for cause in std::iter::successors(error.source(), |cause| cause.source()) {
            message = format!("{message}: {cause}");
        }
        Self(message.into())
    }
}
