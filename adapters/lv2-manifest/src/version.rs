//! Converts Cargo's three version numbers to LV2's two.

/// Returns LV2's minor and micro version for a Cargo version, or `None` if its numbers are too
/// large.
///
/// The results sort in the same order as Cargo's versions. Both numbers are even for a release, and
/// one is odd for a pre-release.
pub(crate) fn from_cargo(version: &str) -> Option<(u32, u32)> {
    let version = version.split('+').next()?;
    let (release, suffix) = version.split_once('-').unwrap_or((version, ""));
    let mut numbers = release
        .split('.')
        .map(|it| it.parse::<u32>().ok().filter(|&it| it < 1_000_000));
    let (major, minor, patch) = (numbers.next()??, numbers.next()??, numbers.next()??);
    if minor >= 1000 {
        return None;
    }
    let (minor, micro) = (2 * (1000 * major + minor), 2 * patch);
    Some(match (suffix, micro) {
        ("", _) => (minor, micro),
        (_, 0) => (minor.saturating_sub(1), 0),
        _ => (minor, micro - 1),
    })
}

#[cfg(test)]
mod tests {
    use super::from_cargo;

    #[test]
    fn order_is_kept_and_only_releases_are_even() {
        let versions = "0.0.1 0.1.0-rc.1 0.1.0 0.1.1-beta 0.1.1 0.9.0 0.10.0 0.999.9 1.0.0-rc.1 1.0.0+b-7 1.0.1 2.0.0";
        let mut last = (0, 0);
        for version in versions.split(' ') {
            let (minor, micro) = from_cargo(version).unwrap();
            assert!((minor, micro) > last, "{version}");
            let is_release = !version.split('+').next().unwrap().contains('-');
            assert_eq!(minor % 2 == 0 && micro % 2 == 0, is_release, "{version}");
            last = (minor, micro);
        }
    }

    #[test]
    fn known_values() {
        assert_eq!(from_cargo("0.1.0"), Some((2, 0)));
        assert_eq!(from_cargo("1.2.3"), Some((2004, 6)));
        assert_eq!(from_cargo("0.1000.0"), None);
        assert_eq!(from_cargo("20261221.0.0"), None);
    }
}
