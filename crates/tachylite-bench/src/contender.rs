//! What is timed: the layer, its limits and its peers.

use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::workloads::{Work, Workload};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Layer,
    Twin,
    Memcpy,
    Peer,
}

#[derive(Clone, Debug)]
pub struct Contender {
    pub name: String,
    pub role: Role,
    /// The libEGL of a GL.
    pub library: Option<PathBuf>,
    pub environment: Vec<(String, String)>,
    /// What it calls itself, once it has run.
    pub renderer: Option<String>,
}

impl Contender {
    fn new(name: &str, role: Role, library: Option<PathBuf>) -> Self {
        Self { name: name.to_owned(), role, library, environment: Vec::new(), renderer: None }
    }

    /// The layer comes first.
    pub fn layer_and_limits(library: PathBuf) -> Vec<Self> {
        vec![
            Self::new("Tachylite", Role::Layer, Some(library)),
            Self::new("Vulkan", Role::Twin, None),
            Self::new("memcpy", Role::Memcpy, None),
        ]
    }

    pub fn parse_peer(text: &str) -> Result<Self> {
        let mut words = text.split_whitespace();
        let (name, library) = words.next().zip(words.next()).context("a peer needs a name and a libEGL")?;
        let mut peer = Self::new(name, Role::Peer, Some(library.into()));
        for word in words {
            let (variable, value) = word.split_once('=').with_context(|| format!("`{word}` is not VARIABLE=VALUE"))?;
            peer.environment.push((variable.to_owned(), value.to_owned()));
        }
        Ok(peer)
    }

    pub fn is_peer(&self) -> bool {
        self.role == Role::Peer
    }

    pub fn runs(&self, workload: &Workload) -> bool {
        match self.role {
            Role::Layer => true,
            Role::Twin => matches!(workload.work, Work::Twinned(_)),
            Role::Memcpy => workload.memcpy.is_some(),
            Role::Peer => !matches!(workload.work, Work::Host(_)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_peer_is_a_name_a_library_and_variables() {
        let peer = Contender::parse_peer("Zink libEGL.so.1 FLAGS=a=b").unwrap();
        assert_eq!((peer.name.as_str(), peer.library), ("Zink", Some("libEGL.so.1".into())));
        assert_eq!(peer.environment, [("FLAGS".to_owned(), "a=b".to_owned())]);
        assert!(Contender::parse_peer("Zink").is_err());
        assert!(Contender::parse_peer("Zink libEGL.so.1 FLAGS").is_err());
    }
}
