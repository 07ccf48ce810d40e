//! What a group of cases is about, and the family that it belongs to.

#[derive(Clone, Copy, PartialEq)]
pub enum Family {
    One,
    Several,
    Study,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::One, Self::Several, Self::Study];

    pub fn title(self) -> &'static str {
        match self {
            Self::One => "One needle",
            Self::Several => "Several needles",
            Self::Study => "Studies",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Topic {
    pub family: Family,
    pub name: &'static str,
    /// In words that a stranger knows, since the chart shows them.
    pub about: &'static str,
}

impl Topic {
    /// Whether a word on the command line chooses it.
    pub fn answers_to(self, word: &str) -> bool {
        match word {
            "one" => self.family == Family::One,
            "several" => self.family == Family::Several,
            "studies" => self.family == Family::Study,
            "groups" => self.family != Family::Study,
            _ => word == self.name,
        }
    }
}
