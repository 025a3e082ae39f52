//! Matching configurations against an attribute list (EGL 1.5 section 3.4.1, GLX 1.4 section 3.3.3).

/// `EGL_DONT_CARE` and `GLX_DONT_CARE`.
pub const DONT_CARE: i32 = -1;

/// How a configuration's value must relate to the one asked for.
#[derive(Clone, Copy)]
pub enum Rule {
    Exact,
    AtLeast,
    Mask,
    Ignored,
}

/// An attribute, its default and its rule.
pub type Criterion = (i32, i32, Rule);

/// The value wanted for each attribute that an API selects by.
pub struct Wanted(Vec<Criterion>);

impl Wanted {
    /// Gives `None` if an attribute is not among `criteria`.
    pub fn new(criteria: &[Criterion], attributes: &[(i32, i32)]) -> Option<Self> {
        let mut wanted = criteria.to_vec();
        for &(name, value) in attributes {
            wanted.iter_mut().find(|criterion| criterion.0 == name)?.1 = value;
        }
        Some(Self(wanted))
    }

    pub fn get(&self, name: i32) -> i32 {
        self.0.iter().find(|criterion| criterion.0 == name).map_or(DONT_CARE, |criterion| criterion.1)
    }

    pub fn ignore(&mut self, is_ignored: impl Fn(i32) -> bool) {
        self.0.retain(|criterion| !is_ignored(criterion.0));
    }

    pub fn accepts(&self, attribute: impl Fn(i32) -> Option<i32>) -> bool {
        self.0.iter().filter(|criterion| criterion.1 != DONT_CARE).all(|&(name, wanted, rule)| {
            let actual = attribute(name).unwrap_or(0);
            match rule {
                Rule::Exact => actual == wanted,
                Rule::AtLeast => actual >= wanted,
                Rule::Mask => actual & wanted == wanted,
                Rule::Ignored => true,
            }
        })
    }

    /// The total size of those of `channels` that were asked for, by which configurations are sorted.
    pub fn requested_bits(&self, channels: &[i32], attribute: impl Fn(i32) -> Option<i32>) -> i32 {
        channels.iter().filter(|&&channel| self.get(channel) > 0).filter_map(|&channel| attribute(channel)).sum()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const CRITERIA: [Criterion; 3] = [(1, 0, Rule::AtLeast), (2, 0b01, Rule::Mask), (3, DONT_CARE, Rule::Exact)];

    fn accepts(attributes: &[(i32, i32)], values: [i32; 3]) -> bool {
        Wanted::new(&CRITERIA, attributes).unwrap().accepts(|name| Some(values[name as usize - 1]))
    }

    #[test]
    fn defaults_apply_until_overridden() {
        assert!(accepts(&[], [8, 0b11, 5]));
        assert!(!accepts(&[], [8, 0b10, 5]));
        assert!(accepts(&[(2, DONT_CARE)], [8, 0b10, 5]));
        assert!(!accepts(&[(1, 9)], [8, 0b11, 5]));
        assert!(!accepts(&[(3, 4)], [8, 0b11, 5]));
    }

    #[test]
    fn an_unknown_attribute_is_refused() {
        assert!(Wanted::new(&CRITERIA, &[(4, 0)]).is_none());
    }
}
