//! The command's calls and options, their help, and reading them with clap.

use super::call::{Call, USAGE};
use crate::scenario::{Errors, refusal};
use clap::error::ErrorKind;
use clap::{Arg, ArgAction, Command};
use std::io::IsTerminal;

fn operand(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).help(help).required(true).allow_hyphen_values(true)
}

fn option(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help).allow_hyphen_values(true)
}

fn one_of(name: &'static str, values: &'static [&'static str], help: &'static str) -> Arg {
    option(name, "HOW", help).value_parser(values.to_vec())
}

fn calls() -> Command {
    let scenario = || operand("FILE", "A scenario, as JSON");
    let calls = [
        Command::new("solve").about("Work a scenario, and print its answers, figures and warnings").arg(scenario()),
        Command::new("methods").about("List the methods, each with its topic, source and named mistakes"),
        Command::new("examples").about("Print every built-in scenario"),
        Command::new("problem").about("Set a practice problem").args([
            Arg::new("METHOD").help("A method's id, as `methods` lists it").required_unless_present("from"),
            option("seed", "N", "The same seed gives the same problem [default: 0]"),
            option("level", "LEVEL", "warm-up, exam or hard [default: exam]"),
            option("from", "FILE", "Set a scenario of your own instead")
                .conflicts_with_all(["METHOD", "seed", "level"]),
        ]),
        Command::new("case").about("Set a question in lettered parts, on one book of business").args([
            option("seed", "N", "The same seed gives the same case [default: 0]"),
            option("topic", "ID", "A topic's id, as `methods` lists it"),
        ]),
        Command::new("paper").about("Set a full mock exam").arg(option(
            "seed",
            "N",
            "The same seed gives the same paper [default: 0]",
        )),
        Command::new("mark").about("Mark answers to a problem, or the work in a spreadsheet").args([
            operand("PROBLEM", "A problem, as `problem` or `case` prints it"),
            Arg::new("ANSWERS").help("A JSON object of figure ids and numbers").required_unless_present("sheet"),
            option("sheet", "FILE", "An .xlsx or .ods workbook, laid out any way").conflicts_with("ANSWERS"),
        ]),
        Command::new("questions").about("List the concept questions, and one draw of each exhibit question"),
        Command::new("export")
            .about("Write a solution as a workbook with live formulas, or as a page")
            .args([scenario(), operand("OUT", "The file to write, ending in .xlsx or .html")]),
        Command::new("table").about("Read a table as the page's Import does").args([
            operand("FILE", "Delimited or spaced text, .xlsx or .ods"),
            option("into", "METHOD.INPUT", "Print it as this input of a scenario, with notes on what was assumed"),
            option("sheet", "NAME", "The sheet of a workbook"),
            option("pick", "N", "Which of several tables, from 1 in reading order"),
            option("where", "COLUMN=VALUE", "Keep only these rows; may be repeated").action(ArgAction::Append),
            one_of("decimal", &["point", "comma"], "The decimal mark"),
            one_of("dates", &["month-first", "day-first"], "The order of dates"),
            option("code-page", "NAME", "For text that is not Unicode [default: windows-1252]"),
            option("column", "KEY=HEADING", "The column that fills a key; in a triangle, origin, age or amount")
                .action(ArgAction::Append)
                .requires("into"),
            one_of("thousands", &["scale", "keep"], "Whether to multiply out amounts headed ($000)").requires("into"),
            one_of("percents", &["fraction", "percent", "factor"], "What a number with no % sign is").requires("into"),
            one_of("amounts", &["cumulative", "incremental"], "What a triangle's file holds").requires("into"),
            one_of("ages", &["months", "quarters", "half-years", "years"], "The unit of its ages").requires("into"),
        ]),
        Command::new("time").about("Print the best time for one solve of a scenario").arg(scenario()),
    ];
    Command::new("onlevel")
        .version(env!("CARGO_PKG_VERSION"))
        .about(env!("CARGO_PKG_DESCRIPTION"))
        .after_help("Results are JSON, and any file that is read may be - for standard input.\nBad input exits 1 with {\"errors\": [{\"field\", \"message\"}]}.")
        .no_binary_name(true)
        .bin_name("onlevel")
        .subcommand_required(true)
        .args_override_self(true)
        .subcommands(calls)
}

/// Help and the version come as a call to show their text.
pub fn read(arguments: &[String]) -> Result<Call, Errors> {
    // A program that asks for `--help` has always had JSON.
    if matches!(arguments, [only] if only == "--help" || only == "-h") && !std::io::stdout().is_terminal() {
        return Ok(Call { name: "usage".into(), ..Call::default() });
    }
    let matches = match calls().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(shown) if matches!(shown.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) => {
            return Ok(Call { name: "show".into(), arguments: vec![("text".into(), shown.to_string())] });
        }
        Err(_) => return Err(refusal("command", USAGE)),
    };
    let (name, matches) = matches.subcommand().ok_or_else(|| refusal("command", USAGE))?;
    let values = |id: &clap::Id| {
        let given = matches.get_raw(id.as_str()).into_iter().flatten();
        given.map(|value| (id.to_string(), value.to_string_lossy().into())).collect::<Vec<_>>()
    };
    Ok(Call { name: name.into(), arguments: matches.ids().flat_map(values).collect() })
}
