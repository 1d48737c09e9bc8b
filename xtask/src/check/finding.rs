//! What a check can find.

use serde::{Deserialize, Serialize};

/// The kind of a finding. These names are part of the JSON report, so they must not change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Description,
    Unplayed,
    Load,
    Interface,
    Refused,
    Crash,
    StackOverflow,
    Hang,
    Panic,
    HeapCall,
    BlockingCall,
    Unwritten,
    NotFinite,
    Overrun,
    InputChanged,
    BadAtom,
    Differs,
    NotReset,
    Latency,
    State,
    Race,
    Leak,
    Silent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    pub severity: Severity,
    pub kind: Kind,
    pub message: String,
    /// What the host was doing.
    pub when: Option<String>,
    pub port: Option<String>,
    /// A backtrace, or what the plugin printed.
    pub details: Vec<String>,
    pub help: Option<String>,
    /// Every case that showed this finding. The message comes from the first.
    pub cases: Vec<String>,
}

impl Finding {
    pub fn new(severity: Severity, kind: Kind, message: impl Into<String>) -> Self {
        Self {
            severity,
            kind,
            message: message.into(),
            when: None,
            port: None,
            details: Vec::new(),
            help: kind.help().map(String::from),
            cases: Vec::new(),
        }
    }

    pub fn error(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, kind, message)
    }

    pub fn warning(kind: Kind, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, kind, message)
    }

    pub fn port(self, symbol: &str) -> Self {
        let port = Some(symbol.into());
        Self { port, ..self }
    }

    pub fn details(self, details: Vec<String>) -> Self {
        Self { details, ..self }
    }

    pub fn help(self, help: &str) -> Self {
        let help = Some(help.into());
        Self { help, ..self }
    }

    /// Whether both are most likely one fault, though they may have been met at other frames.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same_cause = match self.kind {
            Kind::Unwritten | Kind::NotFinite | Kind::Overrun | Kind::BadAtom => true,
            Kind::HeapCall | Kind::BlockingCall => true,
            Kind::Crash | Kind::StackOverflow | Kind::Hang => self.when == other.when,
            _ => self.message == other.message,
        };
        (self.kind, self.severity, &self.port) == (other.kind, other.severity, &other.port)
            && is_same_cause
    }

    /// Whether the finding cut its case short.
    pub fn is_fatal(&self) -> bool {
        use Kind::{Crash, Hang, Load, Panic, Refused, StackOverflow};
        matches!(
            self.kind,
            Load | Refused | Crash | StackOverflow | Hang | Panic
        )
    }
}

impl Kind {
    fn help(self) -> Option<&'static str> {
        Some(match self {
            Self::Hang => "look for a loop or a wait that never ends; `--timeout` allows more time",
            Self::StackOverflow => {
                "keep large arrays in a `Vec`, and look for recursion that never ends"
            }
            Self::Silent => "give it what it needs with `--set NAME=VALUE` or `--preset NAME`",
            Self::HeapCall => "any heap call can drop audio; allocate in `Init` or on a worker",
            Self::BlockingCall => {
                "leave locks, files and printing to a worker, and map URIs at instantiation"
            }
            Self::Unwritten => "an output holds stale data until `run` writes all of it",
            Self::NotFinite => "look for a division by zero or an unstable filter; NaN mutes a mix",
            Self::NotReset => "clear delay lines, filters and voices in `activate`",
            Self::Latency => "set a `Latency` port to the delay in every `run`, even an empty one",
            _ => return None,
        })
    }
}

/// A kind or a severity as the reports spell it.
pub fn word(value: impl Serialize) -> String {
    let value = serde_json::to_value(value).unwrap_or_default();
    value.as_str().unwrap_or_default().into()
}
