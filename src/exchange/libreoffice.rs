//! LibreOffice as a second opinion in tests.

use super::book::Book;
use super::files;
use super::source::Source;
use serde_json::Value;
use std::process::Command;

/// The first sheet of each book once LibreOffice has worked out its formulas.
pub fn recalculate(books: &[&Book]) -> Vec<Vec<Vec<Value>>> {
    let folder = std::env::temp_dir()
        .join(format!("onlevel-{}-{:?}", std::process::id(), std::thread::current().id()).replace(['(', ')'], ""));
    std::fs::create_dir_all(&folder).unwrap();
    let names: Vec<String> = (0..books.len()).map(|at| format!("{at}.xlsx")).collect();
    names
        .iter()
        .zip(books)
        .for_each(|(name, book)| std::fs::write(folder.join(name), files::write(book).unwrap()).unwrap());
    // It converts no more than a couple of hundred files in one run.
    for batch in names.chunks(150) {
        let profile = format!("-env:UserInstallation=file://{}/profile", folder.display());
        let arguments = [&profile, "--headless", "--convert-to", "xlsx", "--outdir", "out"];
        assert!(
            Command::new("soffice")
                .current_dir(&folder)
                .args(arguments)
                .args(batch)
                .output()
                .expect("soffice on PATH")
                .status
                .success()
        );
    }
    let first_sheet = |name: &String| match files::read(&std::fs::read(folder.join("out").join(name)).unwrap(), "") {
        Ok(Source::Sheets(mut sheets)) => sheets.remove(0).cells,
        _ => panic!("{name} did not come back as a workbook"),
    };
    let sheets = names.iter().map(first_sheet).collect();
    std::fs::remove_dir_all(folder).unwrap();
    sheets
}
