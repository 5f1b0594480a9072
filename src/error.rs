//! The one error type, which JavaScript sees as `TsCloudError`.

use serde::{Deserialize, Serialize};

use crate::api::InputError;

/// The most problems that a message spells out. `Error::problems` holds them all.
const PROBLEMS_IN_MESSAGE: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Auth,
    RateLimit,
    Http,
    Network,
    Timeout,
    Service,
    InvalidRequest,
    UnknownTask,
    NotReady,
    Unsupported,
    Aborted,
    Internal,
    /// A part of this package could not be loaded. Callers see `unsupported`, but it is no refusal of their call.
    Unavailable,
}

const NAMES: [(Kind, &str); 12] = [
    (Kind::Auth, "auth"),
    (Kind::RateLimit, "rate-limit"),
    (Kind::Http, "http"),
    (Kind::Network, "network"),
    (Kind::Timeout, "timeout"),
    (Kind::Service, "service"),
    (Kind::InvalidRequest, "invalid-request"),
    (Kind::UnknownTask, "unknown-task"),
    (Kind::NotReady, "not-ready"),
    (Kind::Unsupported, "unsupported"),
    (Kind::Aborted, "aborted"),
    (Kind::Internal, "internal"),
];

impl Kind {
    pub fn as_str(self) -> &'static str {
        NAMES[if self == Self::Unavailable { Self::Unsupported } else { self } as usize].1
    }

    pub fn parse(name: &str) -> Option<Self> {
        NAMES.iter().find(|(_, known)| *known == name).map(|(kind, _)| *kind)
    }
}

/// What the cloud answered.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct HttpAnswer {
    pub status: u16,
    pub status_text: String,
    pub response_text: String,
    /// The wait that `Retry-After` asked for.
    pub retry_after_ms: Option<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Error {
    pub kind: Kind,
    pub message: String,
    pub problems: Vec<InputError>,
    /// The task that the caller can go on with.
    pub task_id: Option<String>,
    pub answer: Option<Box<HttpAnswer>>,
}

impl Error {
    pub fn new(kind: Kind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), problems: Vec::new(), task_id: None, answer: None }
    }

    /// An `invalid-request` error whose message lists `problems`.
    pub fn invalid(problems: Vec<InputError>) -> Self {
        let mut lines: Vec<String> = problems.iter().take(PROBLEMS_IN_MESSAGE).map(line).collect();
        if problems.len() > lines.len() {
            lines.push(format!("(+{})", problems.len() - lines.len()));
        }
        Self { problems, ..Self::new(Kind::InvalidRequest, lines.join("; ")) }
    }

    pub fn invalid_at(path: impl Into<String>, message: impl Into<String>) -> Self {
        Self::invalid(vec![InputError::new(path, message)])
    }

    /// `feature` names something that only the local engine has.
    pub fn not_on_cloud(feature: &str) -> Self {
        let message =
            format!(r#"TourSolver Cloud has no {feature}: it needs a local task, so engine "auto" or "local""#);
        Self::new(Kind::Unsupported, message)
    }

    pub fn with_task(self, task_id: &str) -> Self {
        Self { task_id: Some(task_id.into()), ..self }
    }

    pub fn with_answer(self, answer: HttpAnswer) -> Self {
        Self { answer: Some(Box::new(answer)), ..self }
    }

    pub fn http_status(&self) -> Option<u16> {
        self.answer.as_ref().map(|answer| answer.status)
    }
}

/// An error as it is stored, or sent from a worker. Part of stored format 1: only add to it.
#[derive(Clone, Serialize, Deserialize)]
pub struct PlainError {
    kind: String,
    pub message: String,
    problems: Vec<InputError>,
}

impl From<Error> for PlainError {
    fn from(Error { kind, message, problems, .. }: Error) -> Self {
        Self { kind: kind.as_str().into(), message, problems }
    }
}

impl From<PlainError> for Error {
    fn from(PlainError { kind, message, problems }: PlainError) -> Self {
        Self { problems, ..Self::new(Kind::parse(&kind).unwrap_or(Kind::Internal), message) }
    }
}

fn line(problem: &InputError) -> String {
    if problem.path.is_empty() { problem.message.clone() } else { format!("{}: {}", problem.path, problem.message) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kinds_keep_their_names() {
        for (kind, name) in NAMES {
            assert_eq!((kind.as_str(), Kind::parse(name)), (name, Some(kind)));
        }
    }

    #[test]
    fn a_long_list_of_problems_is_cut_in_the_message_only() {
        let error = Error::invalid((0..23).map(|i| InputError::new(format!("orders[{i}].x"), "is missing")).collect());
        assert!(error.message.starts_with("orders[0].x: is missing; orders[1].x"));
        assert!(error.message.ends_with("orders[19].x: is missing; (+3)"));
        assert_eq!(error.problems.len(), 23);
    }
}
