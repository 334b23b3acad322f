//! Gives descriptors that are built at run time the `'static` lifetime of generated ones.
//!
//! Equal values share one allocation for the life of the process, so loading a spec again adds
//! only its table of points.

use std::any::{Any, TypeId};
use std::collections::{BTreeMap, HashSet};
use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

static POOLS: Mutex<BTreeMap<TypeId, Box<dyn Any + Send>>> = Mutex::new(BTreeMap::new());

fn pooled<T>(value: &T, own: impl FnOnce() -> Box<T>) -> &'static T
where
    T: ?Sized + Hash + Eq + Sync + 'static,
{
    let mut pools = POOLS.lock().unwrap_or_else(PoisonError::into_inner);
    let pool = pools.entry(TypeId::of::<T>()).or_insert_with(|| Box::new(HashSet::<&T>::new()));
    let pool: &mut HashSet<&'static T> = pool.downcast_mut().expect("pools are keyed by type");
    pool.get(value).copied().unwrap_or_else(|| {
        let kept = &*Box::leak(own());
        pool.insert(kept);
        kept
    })
}

pub(crate) fn value<T: Copy + Hash + Eq + Sync>(value: T) -> &'static T {
    pooled(&value, || Box::new(value))
}

pub(crate) fn slice<T: Copy + Hash + Eq + Sync>(values: &[T]) -> &'static [T] {
    pooled(values, || values.into())
}

pub(crate) fn text(text: &str) -> &'static str {
    pooled(text, || text.into())
}
