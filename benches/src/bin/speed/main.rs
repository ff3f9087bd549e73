//! Times this codec beside its peers and prints a table. An argument keeps the rows whose name holds it.

mod codecs;
mod documents;
mod race;
mod table;
mod typed;
mod untyped;
mod workloads;

fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    // Another thread has another heap, so what the setup frees leaves no holes in the one that is timed.
    let mut rows = std::thread::spawn(workloads::rows).join().expect("every codec keeps the values");
    rows.retain(|row| format!("{} {}", row.task, row.name).contains(&wanted));
    let results: Vec<_> = rows.into_iter().map(race::Row::run).collect();
    // Cargo names the program's folder after its profile.
    let has_lto = std::env::current_exe().is_ok_and(|path| path.parent().is_some_and(|folder| folder.ends_with("lto")));
    table::print(&results, has_lto);
}
