//! How a row is found in redb, by readers and writers alike.

use redb::{ReadableTable, TableDefinition};

use crate::store::blocks::rows::Visitor;
use crate::store::blocks::table::Table;
use crate::store::pages::failure::contain;
use crate::types::error::{DamageKind, Result};

pub(super) fn definition(table: Table) -> TableDefinition<'static, u32, &'static [u8]> {
    TableDefinition::new(table.name())
}

pub(super) fn visit_in(
    source: &impl ReadableTable<u32, &'static [u8]>,
    table: Table,
    number: u32,
    visit: &mut Visitor<'_>,
) -> Result<()> {
    let row =
        contain(|| source.get(number))?.ok_or_else(|| table.damage(number, DamageKind::Missing))?;
    let row = contain(|| Ok::<_, redb::Error>(row.value()))?;
    visit(table.checked_body(number, row)?);
    Ok(())
}
