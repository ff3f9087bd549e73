//! The shortcuts change no value, no byte and no error.

use fastrand::Rng;
use paths::Outcome;
use support::random::damage;
use support::respell::respell;
use support::to_hex;

#[test]
fn shortcuts_agree_with_the_general_path() {
    let mut rng = Rng::with_seed(4);
    for (fast, general) in paths::subjects().iter().zip(general::subjects()) {
        let mut read = 0;
        for round in 0..2000 {
            let seed = rng.u64(..);
            let mut input = (fast.sample)(&mut Rng::with_seed(seed));
            assert_eq!(input, (general.sample)(&mut Rng::with_seed(seed)), "{}", fast.name);
            if round % 2 == 0 {
                input = respell(&input, &mut rng);
            }
            damage(&mut input, &mut rng);
            let (ours, theirs) = ((fast.observe)(&input), (general.observe)(&input));
            assert_eq!(format!("{ours:?}"), format!("{theirs:?}"), "{}: {}", fast.name, to_hex(&input));
            read += usize::from(matches!(ours[0], Outcome::Read { .. }));
        }
        assert!((500..1500).contains(&read), "{}: {read} inputs were read", fast.name);
    }
}

/// With `std` long text goes to another crate, so the general path's own check is compared with the standard one.
#[test]
fn both_paths_know_utf8_as_the_standard_library_does() {
    let edges = [0x00, 0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xf4];
    for first in 0..=255 {
        for tail in 0..edges.len().pow(3) {
            let digit = |place: u32| edges[tail / edges.len().pow(place) % edges.len()];
            let text = [first, digit(0), digit(1), digit(2)];
            for text in (1..=4).map(|len| &text[..len]) {
                let expected = std::str::from_utf8(text).is_ok();
                assert_eq!([paths::is_text(text), general::is_text(text)], [expected; 2], "{}", to_hex(text));
            }
        }
    }
}
