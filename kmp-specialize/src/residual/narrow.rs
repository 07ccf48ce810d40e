//! Static tables of `usize`, stored in the narrowest type that holds them.
//!
//! A table of shifts or failure links then takes an eighth of the cache, and its load needs no
//! scaled index, which saves a cycle in a loop that waits on that load.

use std::collections::{HashMap, HashSet};

use crate::graph::{Graph, Tree};
use crate::language::{Integer, Operation, Store, Type, Value};

/// Turns `TABLE[i]` into `TABLE[i] as usize`, for each table that is only ever read so. Call it
/// after expressions are nested.
pub fn narrow_tables(graphs: &mut [Graph], store: &Store) {
    let mut used_otherwise = HashSet::new();
    for_each_use(graphs, &mut |table, read| {
        if read.is_none() {
            used_otherwise.insert(table);
        }
    });
    let mut narrowest = HashMap::new();
    for_each_use(graphs, &mut |table, read| {
        let Some(read) = read.filter(|_| !used_otherwise.contains(&table)) else { return };
        let element = narrowest.entry(table).or_insert_with(|| type_for(store.elements(table)));
        if let Some(element) = element {
            narrow(read, element);
        }
    });
}

fn type_for(numbers: &[Value]) -> Option<Type> {
    let most = numbers.iter().map(|number| number.scalar()).max()?;
    let integers = [8, 16].map(|bits| Integer::new(bits, false));
    integers.into_iter().find(|integer| most <= integer.max()).map(Type::Integer)
}

fn narrow(read: &mut Tree, element: &Type) {
    let mut operands = match read {
        Tree::Node(_, operands, _) => std::mem::take(operands),
        _ => unreachable!("a read is an operation"),
    };
    if let Tree::Literal(table, ty, _) = &mut operands[0] {
        *ty = Type::Array(element.clone().into(), table.len());
    }
    let narrow_read = Tree::Node(Operation::Index, operands, element.clone());
    *read = Tree::Node(Operation::Cast, vec![narrow_read], Type::USIZE);
}

/// Takes a literal, and the tree that copies a `usize` out of it if that is all that this use does.
type Visit<'v> = &'v mut dyn FnMut(Value, Option<&mut Tree>);

fn for_each_use(graphs: &mut [Graph], visit: Visit) {
    for block in graphs.iter_mut().flat_map(|graph| &mut graph.blocks) {
        let statements = block.statements.iter_mut().map(|(_, tree)| tree);
        statements.chain(block.exit.operands_mut()).for_each(|tree| walk(tree, false, visit));
    }
}

fn walk(tree: &mut Tree, may_be_borrowed: bool, visit: Visit) {
    match tree {
        Tree::Local(_) => {}
        Tree::Literal(value, ..) => visit(*value, None),
        Tree::Node(operation, operands, ty) => match operands[..] {
            [Tree::Literal(table, ..), ref mut index]
                if *operation == Operation::Index && *ty == Type::USIZE && !may_be_borrowed =>
            {
                walk(index, false, visit);
                visit(table, Some(tree));
            }
            _ => {
                let borrows = matches!(operation, Operation::Borrow | Operation::Method(_));
                operands.iter_mut().for_each(|operand| walk(operand, borrows, visit));
            }
        },
    }
}
