//! The grammar of expressions.

use meter_maps_core::descriptor::{Expr, Operator};
use meter_maps_core::{Context, Decimal};

use crate::intern;
use crate::limits::{EXPRESSION_DEPTH, EXPRESSION_TERMS};

/// Why the text is no expression; `None` where a name in it failed, which has been reported.
type Parsed = Result<&'static Expr, Option<String>>;
type Lookup<'a> = &'a mut dyn FnMut(&str) -> Option<&'static Expr>;

/// The binary operators, loosest first. Longer symbols come before their prefixes.
const LEVELS: [&[Operator]; 3] = {
    use Operator::*;
    [&[AtMost, AtLeast, Equal, Unequal, Less, Greater], &[Add, Subtract], &[Multiply, Divide]]
};
const FUNCTIONS: [(Operator, usize); 4] =
    [(Operator::Min, 2), (Operator::Max, 2), (Operator::Round, 1), (Operator::If, 3)];

pub(super) fn parse(text: &str, lookup: Lookup<'_>) -> Parsed {
    if let Ok(number) = text.trim().parse::<Decimal>() {
        return Ok(constant(number));
    }
    let mut parser = Parser { rest: text, lookup, depth: 0, terms: 0 };
    let expr = parser.binary(0)?;
    match parser.rest.trim() {
        "" => Ok(expr),
        rest if rest.starts_with(',') => Err(Some("write a decimal point, not a comma".into())),
        rest => Err(Some(format!("expected an operator before `{rest}`"))),
    }
}

fn constant(number: Decimal) -> &'static Expr {
    intern::value(Expr::Number(number.normalized()))
}

/// Applies an operator, and works it out at once if that is possible and exact.
fn apply(operator: Operator, operands: &[&'static Expr]) -> Parsed {
    let expr = Expr::Apply(operator, intern::slice(operands));
    if !operands.iter().all(|operand| matches!(operand, Expr::Number(_))) {
        return Ok(intern::value(expr));
    }
    let value = expr.exact_value(Context::default()).map_err(|_| {
        "it divides by zero, has a power that is not whole, or is too large".to_string()
    })?;
    Ok(value.map_or_else(|| intern::value(expr), constant))
}

struct Parser<'a> {
    rest: &'a str,
    lookup: Lookup<'a>,
    depth: usize,
    terms: usize,
}

impl Parser<'_> {
    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.trim_start().strip_prefix(symbol).map(|rest| self.rest = rest).is_some()
    }

    fn expect(&mut self, symbol: &str) -> Result<(), Option<String>> {
        if self.eat(symbol) { Ok(()) } else { Err(Some(format!("a `{symbol}` is missing"))) }
    }

    fn binary(&mut self, level: usize) -> Parsed {
        let Some(operators) = LEVELS.get(level) else { return self.unary() };
        let mut left = self.binary(level + 1)?;
        while let Some(&operator) = operators.iter().find(|operator| self.eat(operator.name())) {
            left = apply(operator, &[left, self.binary(level + 1)?])?;
        }
        Ok(left)
    }

    fn unary(&mut self) -> Parsed {
        (self.depth, self.terms) = (self.depth + 1, self.terms + 1);
        if self.depth > EXPRESSION_DEPTH || self.terms > EXPRESSION_TERMS / 4 {
            return Err(Some(format!(
                "it is over the limit of {EXPRESSION_DEPTH} levels or {} terms",
                EXPRESSION_TERMS / 4
            )));
        }
        let expr = if self.eat("-") {
            apply(Operator::Subtract, &[self.unary()?])?
        } else {
            let base = self.atom()?;
            if self.eat("^") { apply(Operator::Power, &[base, self.unary()?])? } else { base }
        };
        self.depth -= 1;
        Ok(expr)
    }

    fn atom(&mut self) -> Parsed {
        if self.eat("(") {
            let inner = self.binary(0)?;
            return self.expect(")").map(|()| inner);
        }
        let text = self.rest.trim_start();
        let word;
        (word, self.rest) = text.split_at(word_length(text));
        match word.chars().next() {
            None => Err(Some("expected a number, a name or `(`".into())),
            Some('0'..='9' | '.') => {
                word.parse().map(constant).map_err(|_| Some(format!("`{word}` is not a number")))
            }
            Some(_) if self.eat("(") => self.call(word),
            Some(_) => (self.lookup)(word).ok_or(None),
        }
    }

    fn call(&mut self, name: &str) -> Parsed {
        let function = FUNCTIONS.iter().find(|(function, _)| function.name() == name);
        let &(function, arity) =
            function.ok_or_else(|| format!("`{name}` is not one of min, max, round and if"))?;
        let mut operands = Vec::new();
        for position in 1..=arity {
            operands.push(self.binary(0)?);
            self.expect(if position < arity { "," } else { ")" })?;
        }
        apply(function, &operands)
    }
}

/// The length of the name or number at the start, where `1e-3` is one number.
fn word_length(text: &str) -> usize {
    let run = |text: &str| {
        text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '.')
            .unwrap_or(text.len())
    };
    let length = run(text);
    let mantissa = text[..length]
        .strip_suffix(['e', 'E'])
        .filter(|digits| !digits.starts_with("0x") && digits.parse::<Decimal>().is_ok());
    match text[length..].strip_prefix(['-', '+']) {
        Some(exponent) if mantissa.is_some() => length + 1 + run(exponent),
        _ => length,
    }
}
