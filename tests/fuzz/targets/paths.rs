#![no_main]

// The first byte picks a type, and the shortcuts must make of the rest what the general path does.
libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((&pick, input)) = input.split_first() else { return };
    let (fast, general) = (paths::subjects(), general::subjects());
    let pick = usize::from(pick) % fast.len();
    assert_eq!(format!("{:?}", (fast[pick].observe)(input)), format!("{:?}", (general[pick].observe)(input)));
    assert_eq!([paths::is_text(input), general::is_text(input)], [std::str::from_utf8(input).is_ok(); 2]);
});
