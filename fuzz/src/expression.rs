//! Expressions, against a second evaluator that has fractions of any size.

use meter_maps::{Context, Data, Decimal, Space, Value};
use num_rational::BigRational as Exact;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

/// The settings `a`, `b` and `c`.
const SETTINGS: [Decimal; 3] = [Decimal::new(7, 0), Decimal::new(-125, -3), Decimal::ZERO];
const COUNT: u32 = 4_000_000_007;

/// Uses the text as a point's scale. Where that gives a number, the number must be right.
pub fn check(text: &str) {
    if text.contains(|c: char| c.is_control() || c == '\'') || text.trim() == "none" {
        return;
    }
    let yaml = format!(
        "format: 1\nname: x\nprotocol: modbus\nsettings: {{ a: {{}}, b: {{}}, c: {{}} }}\n\
         points: [{{ at: 0, name: x, type: u32, scale: '{text}' }}]"
    );
    let Ok(spec) = meter_maps_codegen::compile("fuzz.yaml", yaml.as_bytes()) else { return };
    let (map, settings, bytes) = (spec.map(), SETTINGS.map(Some), COUNT.to_be_bytes());
    let data = Data::registers(Space::Holding, 0, &bytes);
    let Ok(Value::Number(got, _)) = data.value(map.profile, map.points[0], Context::new(&settings))
    else {
        return;
    };
    let mut reader = Reader(text);
    let scale = reader.expression(0).unwrap_or_else(|| panic!("`{text}` has no value, not {got}"));
    assert_eq!(reader.0.trim(), "", "accepted `{text}`");
    assert!(!scale.is_zero(), "`{text}` makes every reading 0");
    let error = (exact(got) - &scale * whole(COUNT.into())).abs();
    assert!(error * whole(1000) <= scale.abs(), "{COUNT} x `{text}` is not {got}");

    let shown = meter_maps_codegen::emit::csv(&spec);
    let mut table = csv::Reader::from_reader(shown.as_bytes());
    let column = table.headers().expect("a heading").iter().position(|name| name == "scale");
    let row = table.records().next().expect("a row").expect("a whole row");
    let shown = row[column.expect("a column")].trim_start_matches('\'');
    let shown = if shown.is_empty() { "1" } else { shown };
    assert_eq!(Reader(shown).expression(0), Some(scale), "`{text}` is shown as `{shown}`");
}

fn whole(number: i128) -> Exact {
    Exact::from_integer(number.into())
}

fn exact(number: Decimal) -> Exact {
    whole(number.mantissa()) * whole(10).pow(i32::from(number.exponent()))
}

/// Evaluates by precedence climbing. `None` is a value that is undefined, or absurdly large.
struct Reader<'a>(&'a str);

/// Each operator, and how tightly it binds.
const OPERATORS: [(&str, u8); 11] = [
    ("<=", 1),
    (">=", 1),
    ("==", 1),
    ("!=", 1),
    ("<", 1),
    (">", 1),
    ("+", 2),
    ("-", 2),
    ("*", 3),
    ("/", 3),
    ("^", 4),
];

impl Reader<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.0.trim_start().strip_prefix(symbol).map(|rest| self.0 = rest).is_some()
    }

    fn expression(&mut self, above: u8) -> Option<Exact> {
        let mut left = self.operand();
        while let Some(&(symbol, binding)) =
            OPERATORS.iter().find(|(symbol, binding)| *binding > above && self.eat(symbol))
        {
            let right = self.expression(binding.min(3));
            left = left.zip(right).and_then(|(left, right)| apply(symbol, left, right));
        }
        left
    }

    fn operand(&mut self) -> Option<Exact> {
        if self.eat("-") {
            return self.expression(3).map(|value| -value);
        }
        let Some(function) = ["(", "min", "max", "round", "if"].into_iter().find(|f| self.eat(f))
        else {
            return self.leaf();
        };
        let mut operands = vec![];
        assert!(function == "(" || self.eat("("));
        while operands.is_empty() || self.eat(",") {
            operands.push(self.expression(0));
        }
        assert!(self.eat(")"));
        match (function, &operands[..]) {
            ("(", [inner]) => inner.clone(),
            ("round", [inner]) => inner.as_ref().map(Exact::round),
            ("min", [a, b]) => Some(a.clone()?.min(b.clone()?)),
            ("max", [a, b]) => Some(a.clone()?.max(b.clone()?)),
            ("if", [test, a, b]) => if test.as_ref()?.is_zero() { b } else { a }.clone(),
            _ => panic!("{function} took {} operands", operands.len()),
        }
    }

    fn leaf(&mut self) -> Option<Exact> {
        if let Some(index) = ["a", "b", "c"].iter().position(|name| self.eat(name)) {
            return Some(exact(SETTINGS[index]));
        }
        if self.eat("0x") || self.eat("0X") {
            return Some(self.digits(16).0);
        }
        self.eat("+");
        self.0 = self.0.trim_start();
        let mut number = self.digits(10).0;
        if self.eat(".") {
            let (fraction, places) = self.digits(10);
            number += fraction / whole(10).pow(places);
        }
        if self.eat("e") || self.eat("E") {
            let sign = if !self.eat("+") && self.eat("-") { -1 } else { 1 };
            number *= whole(10).pow(sign * self.digits(10).0.to_i32()?);
        }
        Some(number)
    }

    fn digits(&mut self, radix: u32) -> (Exact, i32) {
        let digits: Vec<_> = self.0.chars().map_while(|c| c.to_digit(radix)).collect();
        self.0 = &self.0[digits.len()..];
        let shift = |number, &digit: &u32| number * whole(radix.into()) + whole(digit.into());
        (digits.iter().fold(Exact::zero(), shift), digits.len() as i32)
    }
}

fn apply(symbol: &str, left: Exact, right: Exact) -> Option<Exact> {
    let truth = |holds: bool| if holds { Exact::one() } else { Exact::zero() };
    Some(match symbol {
        "+" => left + right,
        "-" => left - right,
        "*" => left * right,
        "/" if right.is_zero() => return None,
        "/" => left / right,
        "^" => {
            let power = right.to_i32().filter(|_| right.is_integer())?;
            let bits =
                (left.numer().bits() + left.denom().bits()) * u64::from(power.unsigned_abs());
            (bits < 1 << 20 && (power >= 0 || !left.is_zero())).then(|| left.pow(power))?
        }
        "<=" => truth(left <= right),
        ">=" => truth(left >= right),
        "==" => truth(left == right),
        "!=" => truth(left != right),
        "<" => truth(left < right),
        _ => truth(left > right),
    })
}
