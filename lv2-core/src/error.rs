//! The error type that a plugin's own fallible code returns.

use std::fmt;

/// An error message that says why a plugin cannot be instantiated, or why a file cannot be loaded.
/// The SDK writes it to the host's log, or to standard error if the host has none.
///
/// Creating one allocates, so do not do it on the audio thread.
///
/// `?` and `into` convert text or any standard error into this type. The causes of a standard error
/// are appended to the message.
///
/// ```
/// # use lv2_sdk::Error;
/// fn first_number(text: &str) -> Result<f32, Error> {
///     Ok(text.lines().next().ok_or("the file is empty")?.parse()?)
/// }
/// assert_eq!(first_number("").unwrap_err().to_string(), "the file is empty");
/// assert_eq!(first_number("x").unwrap_err().to_string(), "invalid float literal");
/// ```
#[derive(Debug)]
pub struct Error(Box<str>);

impl Error {
    /// Creates an error with the given message.
    pub fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string().into())
    }

    /// The text of the error message.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Creates an error which says that the host lacks the required feature with this URI.
    pub fn missing_feature(uri: &str) -> Self {
        Self::new(format_args!("the host lacks the required feature <{uri}>"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl<'a, E: Into<Box<dyn std::error::Error + 'a>>> From<E> for Error {
    fn from(error: E) -> Self {
        let error = error.into();
        let mut message = error.to_string();
        for cause in std::iter::successors(error.source(), |cause| cause.source()) {
            message = format!("{message}: {cause}");
        }
        Self(message.into())
    }
}
