//! Prints Markdown tables whose columns also line up in a terminal.

/// Prints a titled table. The first line is the header; short lines are filled with empty cells.
pub fn print_table(title: &str, lines: &[Vec<String>]) {
    let widths: Vec<usize> = (0..lines[0].len())
        .map(|column| {
            let cells = lines.iter().filter_map(|line| line.get(column));
            cells.map(|cell| cell.chars().count()).fold(3, usize::max)
        })
        .collect();
    let rule: Vec<String> = (widths.iter().enumerate())
        .map(|(column, width)| "-".repeat(width - 1) + if column == 0 { "-" } else { ":" })
        .collect();

    println!("### {title}\n");
    for line in [&lines[0], &rule].into_iter().chain(&lines[1..]) {
        for (column, &width) in widths.iter().enumerate() {
            let cell = line.get(column).map_or("", String::as_str);
            match column {
                0 => print!("| {cell:<width$} |"),
                _ => print!(" {cell:>width$} |"),
            }
        }
        println!();
    }
    println!();
}

/// A target with its verdict, as a cell.
pub fn verdict(target: &str, met: bool) -> String {
    format!("{target}: {}", if met { "met" } else { "**missed**" })
}
