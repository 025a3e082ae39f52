//! Finding a resource by name (GL 4.6 section 7.3.1.1).

/// A resource that has a name.
pub trait Named {
    fn name(&self) -> &str;

    /// The number of elements that a subscript may choose from.
    fn elements(&self) -> u32 {
        1
    }
}

/// `glGetProgramResourceIndex`: the name must match exactly, or would if `[0]` were appended.
pub fn find<T: Named>(resources: &[T], name: &str) -> Option<usize> {
    resources
        .iter()
        .position(|resource| matches!(resource.name().strip_prefix(name), Some("" | "[0]")))
        .filter(|_| !name.is_empty())
}

/// The resource and the array element that a name passed to `glGetProgramResourceLocation` chooses.
pub fn find_element<T: Named>(resources: &[T], name: &str) -> Option<(usize, u32)> {
    if let Some(index) = find(resources, name) {
        return Some((index, 0));
    }
    let (array, element) = split_subscript(name)?;
    let index = resources.iter().position(|resource| resource.name().strip_prefix(array) == Some("[0]"))?;
    (element < resources[index].elements()).then_some((index, element))
}

/// Splits `a[12]` into `a` and 12. GL allows no sign, space or extra leading zero.
pub(crate) fn split_subscript(name: &str) -> Option<(&str, u32)> {
    let (array, digits) = name.strip_suffix(']')?.rsplit_once('[')?;
    let plain = digits.bytes().all(|byte| byte.is_ascii_digit()) && (digits == "0" || !digits.starts_with('0'));
    Some((array, digits.parse().ok().filter(|_| plain)?))
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Named for (&str, u32) {
        fn name(&self) -> &str {
            self.0
        }

        fn elements(&self) -> u32 {
            self.1
        }
    }

    const RESOURCES: [(&str, u32); 3] = [("scale", 1), ("bones[0]", 4), ("grid[1][0]", 2)];

    #[test]
    fn an_index_takes_the_name_with_or_without_its_last_zero() {
        assert_eq!(find(&RESOURCES, "bones"), Some(1));
        assert_eq!(find(&RESOURCES, "bones[0]"), Some(1));
        assert_eq!(find(&RESOURCES, "grid[1]"), Some(2));
        assert_eq!(find(&RESOURCES, "bones[1]"), None);
    }

    #[test]
    fn a_location_takes_plain_subscripts_in_range() {
        assert_eq!(find_element(&RESOURCES, "bones[3]"), Some((1, 3)));
        assert_eq!(find_element(&RESOURCES, "grid[1][1]"), Some((2, 1)));
        for name in ["bones[4]", "bones[01]", "bones[+1]", "bones[ 1]", "bones[]", "scale[0]"] {
            assert_eq!(find_element(&RESOURCES, name), None, "{name}");
        }
    }
}
