//! An instance's parameters, and the one way in which they are set.

use std::rc::Rc;
use std::sync::Arc;

use lv2_core::__private::{Access, Fields, NewValue};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Setup};

use crate::change_request::ChangeRequest;
use crate::info::is_parameter;
use crate::{ParameterId, ParameterInfo};

/// The descriptions, which hold no host pointer and so may be in the author's struct.
#[derive(Debug)]
pub(crate) struct Descriptions {
    /// In field order.
    pub(crate) all: Vec<ParameterInfo>,
    /// Each id with its index in `all`, sorted by id.
    by_id: Vec<(ParameterId, usize)>,
}

impl Descriptions {
    pub(crate) fn index_of(&self, id: ParameterId) -> Option<usize> {
        let found = self.by_id.binary_search_by_key(&id, |it| it.0).ok()?;
        Some(self.by_id[found].1)
    }

    pub(crate) fn find(&self, id: ParameterId) -> Option<&ParameterInfo> {
        Some(&self.all[self.index_of(id)?])
    }
}

/// The links of all of this crate's fields in one instance share it.
pub(crate) struct Table {
    pub(crate) descriptions: Arc<Descriptions>,
    request: Option<ChangeRequest>,
}

impl Table {
    pub(crate) fn of(setup: &mut Setup) -> Result<Rc<Self>, Error> {
        setup.local(|setup| {
            let (host, request) = (setup.host(), ChangeRequest::of(setup.host()));
            let entries = host.layout().entries().filter(|&it| is_parameter(it));
            let describe = |it| ParameterInfo::new(it, host.sample_rate(), request.is_some());
            let all: Vec<_> = entries.map(describe).collect();
            let mut by_id: Vec<_> = all.iter().map(ParameterInfo::id).zip(0..).collect();
            by_id.sort_unstable();
            let descriptions = Arc::new(Descriptions { all, by_id });
            Ok(Self {
                descriptions,
                request,
            })
        })
    }

    /// Sets a property at once, or asks the host to set a control. Returns whether that worked.
    pub(crate) fn set(
        &self,
        plugin: &mut dyn Fields,
        info: &ParameterInfo,
        value: f64,
        _: Cycle,
    ) -> bool {
        match (info.entry.index(), self.request) {
            (None, _) => assign(plugin, info.entry.__node(), NewValue::Number(value)),
            // SAFETY: a `Cycle` exists only during the host's call of `run`, on its thread.
            (Some(index), Some(request)) if !value.is_nan() => unsafe {
                request.send(index, info.for_port(value as f32))
            },
            (Some(_), _) => false,
        }
    }
}

/// The number that the field at `node` holds.
pub(crate) fn read(plugin: &mut dyn Fields, node: usize) -> Option<f64> {
    let mut access = Access::default();
    plugin.access(node, &mut access);
    access.number
}

/// Sets the property at `node`, and returns whether it took the value.
pub(crate) fn assign(plugin: &mut dyn Fields, node: usize, value: NewValue) -> bool {
    let mut access = Access {
        new: Some(value),
        ..Access::default()
    };
    plugin.access(node, &mut access);
    access.is_taken
}
