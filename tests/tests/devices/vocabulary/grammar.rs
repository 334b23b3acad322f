//! The tables of docs/vocabulary.md, read from the page itself so that the two cannot drift.

const PAGE: &str = include_str!("../../../../docs/vocabulary.md");

/// The cells of each row of the table whose first heading is `heading`.
fn table(heading: &str) -> Vec<Vec<&'static str>> {
    let from_heading = PAGE.lines().skip_while(|line| !line.starts_with(&format!("| {heading} |")));
    let rows = from_heading.skip(2).map_while(|line| line.strip_prefix('|')?.strip_suffix('|'));
    let rows: Vec<_> = rows.map(|row| row.split('|').map(str::trim).collect()).collect();
    assert!(!rows.is_empty(), "docs/vocabulary.md has no table `{heading}`");
    rows
}

/// A cell's words in backticks, with a range such as `t1` to `t4` spelled out.
fn words(cell: &str) -> Vec<String> {
    let pieces: Vec<&str> = cell.split('`').collect();
    let mut words = Vec::<String>::new();
    for pair in pieces.chunks_exact(2) {
        let (before, word) = (pair[0], pair[1]);
        if before == " to " {
            let first = words.pop().unwrap();
            let number = |word: &str| word[1..].parse::<u16>().unwrap();
            words.extend((number(&first)..=number(word)).map(|n| format!("{}{n}", &word[..1])));
        } else {
            words.push(word.into());
        }
    }
    words
}

/// The name patterns of a table of exceptions. Each row must give its reason.
pub fn exceptions(heading: &str) -> Vec<String> {
    let rows = table(heading);
    assert!(rows.iter().all(|row| !row[1].is_empty()), "a row of `{heading}` gives no reason");
    rows.iter().flat_map(|row| words(row[0])).collect()
}

/// What is left of `name` after `word`, if it starts with that whole word.
fn after<'a>(name: &'a str, word: &str) -> Option<&'a str> {
    let rest = name.strip_prefix(word)?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix('_') }
}

pub struct Quantity {
    pub name: String,
    pub unit: Option<String>,
}

/// The qualifiers of one name: the row of each, and its word.
pub struct Qualifiers<'a>(Vec<(&'static str, &'a str)>);

impl Qualifiers<'_> {
    pub fn get(&self, row: &str) -> Option<&str> {
        self.0.iter().find(|(own, _)| *own == row).map(|(_, word)| *word)
    }
}

pub struct Grammar {
    quantities: Vec<Quantity>,
    qualifiers: Vec<(&'static str, Vec<String>)>,
}

impl Grammar {
    pub fn from_page() -> Self {
        let quantities = table("Quantity").into_iter().flat_map(|row| {
            words(row[0]).into_iter().map(move |name| Quantity { name, unit: words(row[1]).pop() })
        });
        let qualifiers = table("Qualifier").into_iter().map(|row| (row[0], words(row[1])));
        Self { quantities: quantities.collect(), qualifiers: qualifiers.collect() }
    }

    /// The quantity that a name starts with: `voltage_thd` rather than `voltage`.
    pub fn quantity(&self, name: &str) -> Option<&Quantity> {
        let starts = self.quantities.iter().filter(|own| after(name, &own.name).is_some());
        starts.max_by_key(|own| own.name.len())
    }

    /// Splits the name of a measurement, or says what is wrong with it. A list or record may
    /// leave out its phase or its order.
    pub fn parse(&self, name: &str, has_parts: bool) -> Result<Qualifiers<'_>, String> {
        let quantity = &self.quantity(name).ok_or("it starts with no quantity")?.name;
        let (place, unused) =
            if quantity == "voltage" { ("Conductors", "Phase") } else { ("Phase", "Conductors") };
        let mut rest = after(name, quantity).unwrap();
        let mut found = Qualifiers(Vec::new());
        for (row, words) in self.qualifiers.iter().filter(|(row, _)| *row != unused) {
            let starts = words.iter().filter_map(|word| Some((word, after(rest, word)?)));
            if let Some((word, left)) = starts.max_by_key(|(word, _)| word.len()) {
                found.0.push((row, word));
                rest = left;
            }
        }
        let has_phases = quantity != "frequency" && !quantity.ends_with("_unbalance");
        let has_order = quantity.ends_with("_harmonic") && !has_parts;
        if !rest.is_empty() {
            Err(format!("`{rest}` is no qualifier, or is out of order"))
        } else if has_phases && !has_parts && found.get(place).is_none() {
            Err(format!("it names no {}", place.to_lowercase()))
        } else if has_order != found.get("Harmonic").is_some() {
            Err("a harmonic, and nothing else, names an order".into())
        } else if found.get("Block").is_some() && found.get("Period") != Some("stored") {
            Err("only a stored value has a block".into())
        } else {
            Ok(found)
        }
    }
}

#[test]
fn names_against_the_grammar_are_refused() {
    let grammar = Grammar::from_page();
    for (name, why) in [
        ("active_energy_total_import", "`import` is no qualifier, or is out of order"),
        ("active_energy_import_total_t5", "`t5` is no qualifier, or is out of order"),
        ("current_l1_min_max", "`max` is no qualifier, or is out of order"),
        ("voltage_l1", "`l1` is no qualifier, or is out of order"),
        ("current_l1_n", "`n` is no qualifier, or is out of order"),
        ("active_power", "it names no phase"),
        ("voltage_harmonic_l1", "a harmonic, and nothing else, names an order"),
        ("current_l1_max_b2", "only a stored value has a block"),
        ("currents_l1", "it starts with no quantity"),
    ] {
        assert_eq!(grammar.parse(name, false).err().as_deref(), Some(why), "{name}");
    }
}
