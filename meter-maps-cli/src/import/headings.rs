//! What the columns hold, by their headings.

use std::collections::HashMap;
use std::sync::LazyLock;

use meter_maps_codegen::emit::facts::KEYS;
use meter_maps_codegen::input::Numbering;

use super::Options;
use super::cells::words;
use super::grid::Row;

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
#[expect(missing_docs, reason = "docs/import.md has the table")]
pub enum Role {
    Address,
    HexAddress,
    LastAddress,
    Name,
    Description,
    Type,
    Signed,
    Size,
    Registers,
    Bytes,
    Bits,
    Scale,
    Multiplier,
    Divisor,
    Exponent,
    Offset,
    Unit,
    Access,
    Order,
    WordOrder,
    Space,
    Function,
    Object,
    Min,
    Max,
    Range,
    Unavailable,
    Section,
    Note,
    Ignore,
}

/// The usual headings, in lower case and without spaces or punctuation.
const USUAL: [(Role, &str); 28] = [
    (Role::LastAddress, "end endaddress endregister lastaddress lastregister"),
    (Role::Name, "name label tag parameter parametername variable variablename signal signalname"),
    (Role::Name, "registername registertag tagname pointname identifier symbol measurement"),
    (Role::Description, "description desc descr meaning designation content  contents"),
    (Role::Description, "registerdescription parameterdescription definition"),
    (Role::Type, "type format datatype dataformat valuetype encoding numberformat"),
    (Role::Signed, "signed sign"),
    (Role::Size, "size length len datalength datasize"),
    (Role::Registers, "registers regs words word wordcount registercount numberofregisters"),
    (Role::Bytes, "bytes bytecount numberofbytes"),
    (Role::Bits, "bit bitnumber bitposition"),
    (Role::Scale, "scale scaling factor scalefactor scalingfactor"),
    (Role::Multiplier, "multiplier mult multiply multiplyby resolution res scale1count"),
    (Role::Divisor, "divisor divider divide divideby"),
    (Role::Offset, "valueoffset"),
    (Role::Unit, "unit units uom mu um engineeringunit engineeringunits unitofmeasure"),
    (Role::Access, "access rw rorw readwrite accesstype accessmode permission permissions"),
    (Role::Order, "order byteorder endian endianness"),
    (Role::WordOrder, "wordorder registerorder"),
    (Role::Space, "space registertype regtype addressspace"),
    (Role::Function, "function functions functioncode functioncodes fc modbusfunction"),
    (Role::Object, "object objectvar objectvariation objectgroup"),
    (Role::Min, "min minimum minvalue minimumvalue"),
    (Role::Max, "max maximum maxvalue maximumvalue"),
    (Role::Range, "range valuerange optionsrange"),
    (Role::Unavailable, "unavailable notavailable invalidvalue"),
    (Role::Section, "section group category"),
    (Role::Note, "note notes remark remarks comment comments details values options"),
];

static ROLES: LazyLock<HashMap<&str, Role>> = LazyLock::new(|| {
    USUAL.iter().flat_map(|&(role, all)| all.split(' ').map(move |key| (key, role))).collect()
});

/// Headings that are in use for opposite things: why, and the roles to choose from.
const AMBIGUOUS: [(&str, &str, [&str; 2]); 4] = [
    (
        "quantity",
        "it may be what is measured, or a number of registers",
        ["description", "registers"],
    ),
    ("gain", "some makers multiply by it, and others divide", ["multiplier", "divisor"]),
    ("ratio", "it may multiply or divide", ["multiplier", "divisor"]),
    ("offset", "it may be an address, or be added to the value", ["address", "offset"]),
];

/// Columns that have no bearing on a value.
const HARMLESS: &str = "no nr num item row page default defaultvalue example sample variation";

const ADDRESS_WORDS: &str = "address addr adr addresses register reg index point";
/// What an address's heading may also say.
const ADDRESS_QUALIFIERS: &str = "modbus start starting first data number no nr dec decimal hex \
    hexadecimal wire pdu modicon based zero one 0 1 in holding input object";

/// The rows that hold anything, among which the first header must be.
pub(super) const SEARCHED_ROWS: usize = 1000;

/// The columns that every CSV of ours starts with.
const OUR_FIXED_COLUMNS: usize = 13;

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A heading as it is compared.
pub(super) fn key(heading: &str) -> String {
    words(heading).concat()
}

#[derive(Clone, Debug)]
pub(super) struct Column {
    pub index: usize,
    pub heading: String,
    pub role: Option<Role>,
    /// The position in `Options::columns` of the flag that gave the role.
    pub flag: Option<usize>,
    /// The column of our own CSV that has this heading.
    pub our_key: Option<&'static str>,
}

impl Column {
    fn new(index: usize, heading: String, options: &Options) -> Self {
        let (own_key, position) = (key(&heading), format!("#{}", index + 1));
        let flags = || options.columns.iter().map(|(named, _)| named);
        let is_named = |named: &String| match key(named) {
            _ if *named == heading => true,
            named_key => !named.starts_with('#') && !own_key.is_empty() && named_key == own_key,
        };
        let flag = flags().rposition(|named| *named == position).or(flags().rposition(is_named));
        let role = flag.map(|flag| options.columns[flag].1).or_else(|| usual_role(&heading));
        let is_ours = |ours: &&str| ours.chars().filter(|&c| c != '_').eq(own_key.chars());
        let our_key = KEYS.iter().copied().find(is_ours);
        Self { index, heading, role, flag, our_key }
    }

    /// The numbering that the heading itself states.
    pub fn numbering(&self) -> Option<Numbering> {
        let (words, key) = (words(&self.heading), key(&self.heading));
        let says = |list| words.iter().any(|word| is_among(word, list));
        if says("wire pdu") || key.contains("0based") || key.contains("zerobased") {
            Some(Numbering::Wire)
        } else if key.contains("1based") || key.contains("onebased") {
            Some(Numbering::OneBased)
        } else {
            says("modicon").then_some(Numbering::Modicon)
        }
    }

    /// Why the heading could mean two things, and the two roles.
    pub fn ambiguity(&self) -> Option<(&'static str, [&'static str; 2])> {
        let own = key(&self.heading);
        AMBIGUOUS.iter().find(|(key, ..)| *key == own).map(|&(_, why, roles)| (why, roles))
    }

    pub fn is_harmless(&self) -> bool {
        self.heading == "#" || is_among(&key(&self.heading), HARMLESS)
    }
}

fn usual_role(heading: &str) -> Option<Role> {
    if heading.len() > 64 {
        return None;
    }
    let words = words(heading);
    let (key, says) = (words.concat(), |list| words.iter().any(|word| is_among(word, list)));
    let fits_address =
        |word: &String| is_among(word, ADDRESS_WORDS) || is_among(word, ADDRESS_QUALIFIERS);
    let is_address = says(ADDRESS_WORDS) || is_among(&key, "hex dec start");
    if let Some(&role) = ROLES.get(key.as_str()) {
        Some(role)
    } else if is_address && words.iter().all(fits_address) {
        Some(if says("hex hexadecimal") { Role::HexAddress } else { Role::Address })
    } else if words.len() > 1 && says("size length len no of") {
        // `Length (bytes)`, `No. of registers`
        let rest = words.iter().filter(|word| !is_among(word, "size length len in no of data"));
        usual_role(&rest.cloned().collect::<String>())
            .filter(|role| matches!(role, Role::Registers | Role::Bytes))
    } else {
        None
    }
}

/// A row, read as headings.
#[derive(Clone, Debug)]
pub(super) struct Header {
    pub row: usize,
    pub columns: Vec<Column>,
    /// Whether it has the columns of the CSV that meter-maps writes.
    pub is_our_own: bool,
}

impl Header {
    pub fn of(row: &Row, options: &Options) -> Self {
        let columns: Vec<_> =
            row.texts().map(|(index, heading)| Column::new(index, heading, options)).collect();
        let has = |name: &&str| columns.iter().any(|column| column.our_key == Some(name));
        let is_our_own = KEYS[..OUR_FIXED_COLUMNS].iter().all(has);
        Self { row: row.number, columns, is_our_own }
    }

    pub fn with(&self, role: Role) -> impl Iterator<Item = &Column> {
        self.columns.iter().filter(move |column| column.role == Some(role))
    }

    pub fn column(&self, role: Role) -> Option<&Column> {
        self.with(role).next()
    }

    pub fn addresses(&self) -> impl Iterator<Item = &Column> {
        self.with(Role::Address).chain(self.with(Role::HexAddress))
    }

    pub fn known(&self) -> usize {
        self.columns.iter().filter(|column| column.role.is_some()).count()
    }

    /// Whether it has an address and a label, which is what makes a row a header.
    pub fn is_complete(&self) -> bool {
        let is_number = |column: &Column| column.heading.parse::<f64>().is_ok();
        let label = self.column(Role::Name).or(self.column(Role::Description));
        label.is_some() && self.addresses().next().is_some_and(|column| !is_number(column))
    }

    /// Whether a row repeats this header.
    pub fn is_repeated_by(&self, row: &Row) -> bool {
        let own = self.columns.iter().map(|column| (column.index, key(&column.heading)));
        own.eq(row.texts().map(|(index, text)| (index, key(&text))))
    }
}
