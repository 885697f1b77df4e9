//! How far an answer must be proved, and which engines may give it.

/// How a question is to be answered.
///
/// It has no default and no public field, so an engine cannot make one up: it passes on the one
/// that it was given, which goes back to the caller's flags.
#[derive(Clone, Copy, Debug)]
pub struct Method {
    certify: bool,
    engine: Choice,
    /// Gives the same input other random choices.
    salt: u64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    Automatic,
    Plain,
    #[cfg(test)]
    Fast,
}

impl Method {
    /// For operations that take no flags.
    pub const PROVED: Self = Self { certify: true, engine: Choice::Automatic, salt: 0 };

    pub const fn requested(flags: crate::Flags) -> Self {
        Self { certify: flags.contains(crate::Flags::CERTIFY), ..Self::PROVED }
    }

    /// For a result that the caller checks, or that only saves it time. Each `attempt` has fresh primes.
    pub fn for_hint(self, attempt: u64) -> Self {
        Self { certify: false, salt: crate::runtime::random::mix(self.salt) ^ attempt, ..self }
    }

    pub const fn with_engine(self, engine: Choice) -> Self {
        Self { engine, ..self }
    }

    /// Whether nothing may rest on chance.
    pub fn certifies(self) -> bool {
        self.certify
    }

    pub(super) fn engine(self) -> Choice {
        self.engine
    }

    pub(super) fn salt(self) -> u64 {
        self.salt
    }
}
