//! Rows of a static table of `Vec`s that the source borrows, as in `let row = &table[i]`.
//!
//! No `static` can hold a `Vec`, so such a borrow would build the whole table each time. A row that
//! is only indexed or measured is borrowed as a slice instead, which a `static` can hold.

use crate::graph::{Graph, Tree};
use crate::language::{Operation, Type};

/// Call it before expressions are nested.
pub fn borrow_as_slices(graph: &mut Graph) {
    let mut needs_vec = vec![false; graph.locals.len()];
    for block in &graph.blocks {
        for (_, tree) in &block.statements {
            let Tree::Node(operation, operands, _) = tree else { continue };
            let reads_first = matches!(
                operation,
                Operation::Index | Operation::Subslice { .. } | Operation::Len | Operation::IsEmpty
            );
            for operand in &operands[usize::from(reads_first)..] {
                operand.visit_locals(&mut |local| needs_vec[local] = true);
            }
        }
        block
            .exit
            .operands()
            .iter()
            .for_each(|one| one.visit_locals(&mut |local| needs_vec[local] = true));
    }
    for block in &mut graph.blocks {
        for at in 1..block.statements.len() {
            let [
                (row, Tree::Node(Operation::Index, place, Type::Vec(element))),
                (target, Tree::Node(operation @ Operation::Borrow, borrowed, ty)),
            ] = &mut block.statements[at - 1..=at]
            else {
                continue;
            };
            if matches!(place[0], Tree::Literal(..))
                && borrowed[0].local() == Some(*row)
                && !needs_vec[*target]
            {
                (*operation, *ty) = (Operation::AS_SLICE, Type::slice_of((**element).clone()));
                graph.locals[*target].ty = ty.clone();
            }
        }
    }
}
