//! What an implementation table says of a request.

use super::{Function, Qualifier};
use crate::Object;
use crate::descriptor::{ControlRule, Dnp3};

impl Dnp3 {
    /// Whether some row lets a request with this function name this object in this way.
    #[doc(hidden)]
    pub fn lists(&self, function: Function, object: Object, qualifier: Qualifier) -> bool {
        self.objects.iter().any(|rule| {
            rule.object == object
                && rule.functions.contains(&function.0)
                && rule.qualifiers.contains(&qualifier.code())
        })
    }
}

impl ControlRule {
    /// Whether the output takes this function and qualifier, given that the table lists them.
    #[doc(hidden)]
    pub fn takes(&self, function: Function, qualifier: u8) -> bool {
        let among = |own: &[u8], code| own.is_empty() || own.contains(&code);
        among(self.functions, function.0) && among(self.qualifiers, qualifier)
    }
}
