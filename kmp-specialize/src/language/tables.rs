//! Sequences under update, as partially persistent arrays: the fat nodes of Driscoll, Sarnak,
//! Sleator and Tarjan ("Making data structures persistent", 1989).
//!
//! Each cell keeps all that it has held, with the time of each write. So no version ever changes,
//! and yet an update of the newest version takes constant time.

use super::value::{Value, Version};

#[derive(Clone, Default)]
pub struct Tables {
    tables: Vec<Table>,
    /// The writes that all cells remember.
    pub writes: usize,
}

#[derive(Clone)]
struct Table {
    cells: Vec<Vec<(u32, Value)>>,
    newest: Version,
}

impl Tables {
    pub fn add(&mut self, elements: &[Value]) -> Version {
        let (table, len) = (self.tables.len() as u32, elements.len() as u32);
        let newest = Version { table, time: 0, start: 0, len };
        let cells = elements.iter().map(|&element| vec![(0, element)]).collect();
        self.tables.push(Table { cells, newest });
        self.writes += elements.len();
        newest
    }

    pub fn is_newest(&self, version: Version) -> bool {
        self.tables[version.table as usize].newest == version
    }

    pub fn read(&self, version: Version, index: usize) -> Value {
        let history = &self.tables[version.table as usize].cells[version.start as usize + index];
        match history[history.len() - 1] {
            (time, value) if time <= version.time => value,
            _ => history[history.partition_point(|&(time, _)| time <= version.time) - 1].1,
        }
    }

    /// Writes at an index of the newest version, or just past its end.
    pub fn write(&mut self, version: Version, index: usize, value: Value) -> Version {
        debug_assert!(self.is_newest(version) && index <= version.len as usize);
        let Table { cells, newest } = &mut self.tables[version.table as usize];
        newest.time += 1;
        newest.len = newest.len.max(index as u32 + 1);
        if index == cells.len() {
            cells.push(Vec::new());
        }
        cells[index].push((newest.time, value));
        self.writes += 1;
        *newest
    }

    /// Takes the last element off the newest version.
    pub fn pop(&mut self, version: Version) -> Version {
        debug_assert!(self.is_newest(version));
        let newest = &mut self.tables[version.table as usize].newest;
        newest.len -= 1;
        *newest
    }
}
