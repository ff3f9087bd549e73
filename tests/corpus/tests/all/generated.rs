//! The generated types.

use cbor_cddl::{Generator, Schema};
use cbor_runtime::{DecodeOptions, to_vec};
use support::generated::{Echo, disagreements, formatted, notation, round_trip};

use crate::{assert_none, instances, names, text_of};

#[test]
fn valid_instances_round_trip_and_invalid_ones_are_refused() {
    let mut faults = Vec::new();
    for &(name, root, echo) in corpus::ROOTS {
        let rule = Schema::parse(&text_of(name)).unwrap().rule(root).unwrap();
        for instance in instances(name).into_iter().filter(|instance| instance.rule == root) {
            let fault = match instance.is_valid {
                true => round_trip(&rule, echo, &instance.bytes),
                false => echo(&instance.bytes, DecodeOptions::new().exact()).ok().map(|_| "it is read".into()),
            };
            faults.extend(fault.map(|fault| format!("{}: {fault}", instance.name)));
        }
    }
    assert_none(&faults);
}

#[test]
fn the_validator_and_the_types_agree_on_samples_and_their_mutations() {
    let mut faults = Vec::new();
    for &(name, root, echo) in corpus::ROOTS {
        let mut own = disagreements(&text_of(name), root, echo, 300);
        own.sort_by_key(String::len);
        faults.extend(own.iter().take(2).map(|fault| format!("{name} ({} in all) {fault}", own.len())));
    }
    assert_none(&faults);
}

#[test]
fn the_source_is_formatted_and_the_same_each_time() {
    for name in names() {
        let owned = Generator::new().text(name, text_of(name));
        for generator in [owned.clone(), owned.clone().borrowed(), owned.heapless()] {
            let source = generator.generate().unwrap().source().to_owned();
            assert_eq!(generator.generate().unwrap().source(), source, "{name}");
            for edition in ["2021", "2024"] {
                let expected = formatted(&source, edition);
                let difference = source.lines().zip(expected.lines()).find(|(own, other)| own != other);
                assert!(source == expected, "{name}: {difference:?}");
            }
        }
    }
}

#[test]
fn at_most_one_field_in_a_hundred_falls_back_to_value() {
    let (mut fields, mut fallbacks) = (0, 0);
    for name in names() {
        let generated = Generator::new().text(name, text_of(name)).generate().unwrap();
        fields += generated.source().lines().filter(|line| line.starts_with("    pub ") && line.ends_with(',')).count();
        let is_fallback =
            |message: &str| message.contains("kept as any `Value`") || message.contains("wildcards' keys");
        fallbacks += generated.warnings().iter().filter(|warning| is_fallback(warning.message())).count();
    }
    println!("{fallbacks} of {fields} fields");
    assert!(fallbacks * 100 <= fields, "{fallbacks} of {fields} fields");
}

#[test]
fn seeded_schemas_get_types_that_agree_with_the_validator() {
    let (mut faults, mut checked) = (Vec::new(), 0);
    for &(name, text, echo) in corpus::SEEDED {
        let source = Generator::new().text(name, text).generate().unwrap().source().to_owned();
        faults.extend((formatted(&source, "2024") != source).then(|| format!("{name} is not formatted")));
        let is_warned_of = source.contains("some valid arrays may be refused");
        if !is_warned_of && Schema::parse(text).unwrap().rule("root").unwrap().sample(0).is_ok() {
            let own = disagreements(text, "root", echo, 100);
            checked += 1;
            faults.extend(
                own.iter()
                    .min_by_key(|fault| fault.len())
                    .map(|fault| format!("{name} ({} in all) {fault}", own.len())),
            );
        }
    }
    assert_none(&faults);
    assert!(2 * checked > corpus::SEEDED.len(), "only {checked} are checked");
}

/// What the example's own type writes is read by the generated one, whose output the example reads as the same.
fn read_back(module: &str, original: Echo) -> Vec<String> {
    let &(_, text, generated) = corpus::DERIVED.iter().find(|(name, ..)| *name == format!("derived_{module}")).unwrap();
    let (rule, options) = (Schema::parse(text).unwrap().first_rule().unwrap(), DecodeOptions::new());
    let written: Vec<_> = (0..300).filter_map(|seed| original(&rule.sample(seed).unwrap(), options).ok()).collect();
    assert!(written.len() >= 10, "{module} reads {} samples", written.len());
    let fault = |message: &Vec<u8>| {
        let echoed = generated(message, options.exact());
        let back = echoed.clone().and_then(|echoed| generated(&original(&echoed, options)?, options));
        let is_same = back.as_ref().is_ok_and(|back| Ok(back) == echoed.as_ref());
        (!is_same).then(|| format!("{module}: {:?} from {}", back.map(|it| notation(&it)), notation(message)))
    };
    written.iter().filter_map(fault).take(2).collect()
}

#[test]
fn from_rust_to_cddl_to_rust_reads_the_same_bytes() {
    let mut faults = Vec::new();
    macro_rules! check {
        ($name:ident, $ty:ty) => {
            faults.extend(read_back(stringify!($name), |message, options| {
                Ok(to_vec(&options.decode::<$ty>(message)?).unwrap())
            }))
        };
    }
    corpus::for_each_derived!(check);
    assert_none(&faults);
}
