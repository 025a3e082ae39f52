//! Which debug messages are wanted (section 20.4).

use super::{Message, MessageSource, MessageType, Severity};

/// A class of messages. `None` is `GL_DONT_CARE`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Selector {
    pub source: Option<MessageSource>,
    pub kind: Option<MessageType>,
    pub severity: Option<Severity>,
}

impl Selector {
    fn selects(self, message: &Message) -> bool {
        self.source.is_none_or(|source| source == message.source)
            && self.kind.is_none_or(|kind| kind == message.kind)
            && self.severity.is_none_or(|severity| severity == message.severity)
    }
}

#[derive(Clone)]
struct Rule {
    selector: Selector,
    id: Option<u32>,
    enabled: bool,
}

/// The latest rule that matches a message decides.
#[derive(Clone, Default)]
pub struct Filter(Vec<Rule>);

impl Filter {
    pub fn set(&mut self, selector: Selector, ids: &[u32], enabled: bool) {
        let every_id = ids.is_empty().then_some(None);
        for id in ids.iter().copied().map(Some).chain(every_id) {
            // Dropping the rule that this one replaces keeps the list bounded.
            self.0.retain(|rule| (rule.selector, rule.id) != (selector, id));
            self.0.push(Rule { selector, id, enabled });
        }
    }

    pub fn passes(&self, message: &Message) -> bool {
        let matches = |rule: &&Rule| rule.selector.selects(message) && rule.id.is_none_or(|id| id == message.id);
        self.0.iter().rfind(matches).map_or(message.severity != Severity::Low, |rule| rule.enabled)
    }
}
