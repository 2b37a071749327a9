//! Floats are read exactly and written shortest.

use crate::generate::{self, cases};
use crate::routes::read;
use usher_json::{ErrorKind, Floats, Options, from_str, to_string, to_string_with_options};

#[track_caller]
fn assert_nearest(text: &str) {
    let wide = text.parse::<f64>().ok().filter(|it| it.is_finite());
    let narrow = text.parse::<f32>().ok().filter(|it| it.is_finite());
    // A number that is not near the end of the input is read by other code.
    for text in [text, &format!("{text}{:40}", "")] {
        assert_eq!(from_str::<f64>(text).ok().map(f64::to_bits), wide.map(f64::to_bits), "{text}");
        assert_eq!(
            from_str::<f32>(text).ok().map(f32::to_bits),
            narrow.map(f32::to_bits),
            "{text}"
        );
    }
}

#[test]
fn known_hard_cases_give_the_nearest_float() {
    let cases = "2.2250738585072011e-308 2.2250738585072014e-308 4.9e-324 2.4703282292062327e-324 \
        2.4703282292062328e-324 1.7976931348623157e308 1.7976931348623158e308 \
        1.7976931348623159e308 9007199254740993 9007199254740993.0 9007199254740993.0000001 1e23 \
        1.00000017881393432617187499 3.4028235e38 3.4028236e38 1.4e-45 7e-46 7.1e-46 -0 -0.0 0e999 \
        18446744073709551616 -9223372036854775809 1e-999 1e-99999999999999999999999 \
        0.00000000000000000000000000000001 18446744073709551616.0 1E+2 16777217 16777217.0";
    cases.split(' ').for_each(assert_nearest);
    assert_eq!(read::<f32>("1.00000017881393432617187499").unwrap(), 1.000_000_1);
}

#[test]
fn random_digits_give_the_nearest_float() {
    for mut rng in cases(60_000) {
        let most = generate::pick(&mut rng, &[3, 16, 16, 18, 18, 18, 22, 40]);
        let mut text: String = (0..rng.usize(1..=most)).map(|_| rng.digit(10)).collect();
        text.insert(rng.usize(..text.len()), '.');
        let range = generate::pick(&mut rng, &[5, 50, 345]);
        assert_nearest(&format!("{}{text}e{}", rng.u8(1..10), rng.i32(-range..range)));
    }
}

#[test]
fn decimals_with_no_exponent_give_the_nearest_float() {
    for mut rng in cases(30_000) {
        let whole = rng.u32(..100_000_000) / 10_u32.pow(rng.u32(..9));
        let fraction: String = (0..rng.usize(1..17)).map(|_| rng.digit(10)).collect();
        assert_nearest(&format!("{whole}.{fraction}"));
        assert_nearest(&format!("-9.{}", &"9".repeat(17)[..fraction.len()]));
        // Rounded to 15 digits, the midpoint of two `f32`s often has it as its nearest `f64`.
        let below = 1.0 + 9.0 * rng.f32();
        assert_nearest(&format!("{:.14}", f64::from(below).midpoint(below.next_up().into())));
    }
}

#[test]
fn zeros_before_the_digits_give_the_nearest_float() {
    for mut rng in cases(30_000) {
        let (sign, zeros) = (generate::pick(&mut rng, &["", "-"]), "0".repeat(rng.usize(..12)));
        let digits: String = (0..rng.usize(1..24)).map(|_| rng.digit(10)).collect();
        let exponent = generate::pick(&mut rng, &["", "", "e5", "E-12"]);
        assert_nearest(&format!("{sign}0.{zeros}{digits}{exponent}"));
    }
}

/// The exact decimal digits of `odd × 2^power`, and the power of ten that goes with them.
fn exact(odd: u64, power: i32) -> (String, i32) {
    let mut digits: Vec<u8> = odd.to_string().bytes().rev().map(|digit| digit - b'0').collect();
    for _ in 0..power.abs() {
        let mut carry = 0;
        for digit in &mut digits {
            carry += *digit * if power < 0 { 5 } else { 2 };
            (*digit, carry) = (carry % 10, carry / 10);
        }
        digits.extend((carry > 0).then_some(carry));
    }
    (digits.iter().rev().map(|digit| char::from(digit + b'0')).collect(), power.min(0))
}

#[test]
fn halfway_cases_round_to_even_and_their_neighbours_do_not() {
    for mut rng in cases(400) {
        let ranges =
            [(53, -1075..971), (53, -1075..-1074), (53, -4..11), (24, -150..104), (24, -9..30)];
        let (bits, powers) = generate::pick(&mut rng, &ranges);
        let (digits, power) = exact(rng.u64(1 << bits..2 << bits) | 1, rng.i32(powers));
        assert_nearest(&format!("{digits}e{power}"));
        assert_nearest(&format!("{digits}.{}e{power}", "0".repeat(800)));
        assert_nearest(&format!("{digits}.{}1e{power}", "0".repeat(800)));
        for kept in [17, 18, 19, 20].into_iter().filter(|&kept| kept < digits.len()) {
            let power = power + (digits.len() - kept) as i32;
            assert_nearest(&format!("{}e{power}", &digits[..kept]));
            assert_nearest(&format!("{}e{power}", digits[..kept].parse::<u128>().unwrap() + 1));
        }
    }
}

#[test]
fn a_number_has_no_length_limit() {
    let zeros = "0".repeat(100_000);
    assert_eq!(read::<f64>(format!("1{zeros}e-100000")).unwrap(), 1.0);
    assert_eq!(read::<f64>(format!("0.{zeros}25e100001")).unwrap(), 2.5);
    assert_eq!(read::<f64>(format!("0.{zeros}")).unwrap(), 0.0);
    assert_eq!(read::<f64>(format!("1e{zeros}2")).unwrap(), 100.0);
    assert_eq!(read::<f64>(format!("1{zeros}")).unwrap_err().kind(), ErrorKind::NumberOutOfRange);
}

#[test]
fn floats_are_written_as_serde_json_writes_them() {
    let powers = (-324..=308).flat_map(|power| ["1", "1.5"].map(|it| format!("{it}e{power}")));
    let powers = powers.map(|text| text.parse::<f64>().unwrap());
    for wide in cases(30_000).map(|mut rng| generate::float(&mut rng)).chain(powers) {
        let all = (wide, -wide, wide as f32, f32::from_bits(wide.to_bits() as u32));
        assert_eq!(to_string(&all).unwrap(), serde_json::to_string(&all).unwrap());
    }
}

/// Those of few digits have a printer of their own, so each is written first, and again in a run.
#[test]
fn short_decimals_and_their_neighbours_are_written_shortest() {
    let ecma = Options::new().floats(Floats::Ecma);
    let edges = [0.0, 1e-7, 9.9e-6, 1e-5, 1.01e-5, 1.0, 99_999_999.999_999_9, 1e8, 4.5e8, 1e12];
    let random = cases(30_000).map(|mut rng| {
        let most = 10_u64.pow(rng.u32(1..=16));
        format!("{}e-{}", rng.u64(..most), rng.u8(..10)).parse().unwrap()
    });
    for short in random.chain::<[f64; 10]>(edges) {
        for wide in [short, -short, short.next_up(), short.next_down()] {
            let run = [wide, short, wide];
            assert_eq!(to_string(&run).unwrap(), serde_json::to_string(&run).unwrap());
            // Here the forms differ only by a `.0`, and in where an exponent starts.
            let theirs = serde_json::to_string(&wide).unwrap();
            let expected = match (1e-6..1e-5).contains(&wide.abs()) {
                true => wide.to_string(),
                false => theirs.strip_suffix(".0").unwrap_or(&theirs).to_owned(),
            };
            assert_eq!(to_string_with_options(&wide, &ecma).unwrap(), expected);
        }
    }
}

#[test]
fn ecma_floats_use_an_exponent_only_when_very_large_or_small() {
    let ecma = Options::new().floats(Floats::Ecma);
    let cases = "0 -0 1 -1.5 100 10000000000000000 123456789012345680000 1e+21 -1.5e+21 0.000001 \
        0.0000015 -0.00001234 1e-7 1.5e-7 5e-324 1.7976931348623157e+308";
    for text in cases.split(' ') {
        assert_eq!(to_string_with_options(&text.parse::<f64>().unwrap(), &ecma).unwrap(), text);
    }
    for text in ["0.1", "16777216", "100000000000000000000", "1e+21", "0.000001", "1e-7"] {
        assert_eq!(to_string_with_options(&text.parse::<f32>().unwrap(), &ecma).unwrap(), text);
    }
}

#[test]
fn ecma_floats_read_back_exactly() {
    let ecma = Options::new().floats(Floats::Ecma);
    for wide in cases(20_000).map(|mut rng| generate::float(&mut rng)) {
        let text = to_string_with_options(&wide, &ecma).unwrap();
        assert_eq!(from_str::<f64>(&text).unwrap().to_bits(), wide.to_bits(), "{text}");
        assert_eq!(
            text.contains('e'),
            wide != 0.0 && !(1e-6..1e21).contains(&wide.abs()),
            "{text}"
        );
    }
}
