//! LaTeX's matrix environments.

use super::ParseError;
use super::entries::{Entries, Parsed, Rows};
use super::number::{ELLIPSIS, Number, Scale};

/// Markup that changes only the look. Longer commands come before their prefixes.
const DECORATION: [&str; 22] = [
    "\\hphantom{-}",
    "\\phantom{-}",
    "\\phantom-",
    "\\phantom{0}",
    "\\displaystyle",
    "\\hline",
    "\\mathbf",
    "\\textbf",
    "\\qquad",
    "\\quad",
    "\\left",
    "\\right",
    "\\bigl",
    "\\bigr",
    "\\,",
    "\\;",
    "\\!",
    "\\ ",
    "\\[",
    "\\]",
    "~",
    "$",
];
const SURROUNDINGS: [&str; 7] =
    ["equation", "align", "displaymath", "gather", "math", "center", "document"];

/// `None` unless the text has a matrix, array or tabular environment.
pub(super) fn matrix(source: &str, scale: Scale) -> Option<Result<Parsed, ParseError>> {
    source.match_indices("\\begin{").find_map(|(start, mark)| {
        let rest = &source[start + mark.len()..];
        let (name, body) =
            rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic() && c != '*')?);
        let has_columns = ["array", "tabular"].contains(&name);
        (has_columns || name.contains("matrix")).then(|| {
            let Some((body, after)) = body.split_once(&format!("\\end{{{name}}}")) else {
                return Err(ParseError::at(source, start, format!("`\\end{{{name}}}` is missing")));
            };
            let before = &source[..start];
            for side in [before.rsplit(['=', ':']).next().unwrap_or(before), after] {
                check_outside(source, side)?;
            }
            let body = skip_argument(body.strip_prefix('}').unwrap_or(body), ['[', ']']);
            read_body(
                source,
                if has_columns { skip_argument(body, ['{', '}']) } else { body },
                scale,
            )
        })
    })
}

fn undecorated(text: &str) -> String {
    DECORATION.iter().fold(text.to_owned(), |text, markup| text.replace(markup, ""))
}

/// A factor, a sign or an exponent beside the environment would change the matrix.
fn check_outside(source: &str, side: &str) -> Result<(), ParseError> {
    let mut rest = undecorated(side).replace('*', "");
    for name in SURROUNDINGS {
        rest = rest
            .replace(&format!("\\begin{{{name}}}"), "")
            .replace(&format!("\\end{{{name}}}"), "");
    }
    let rest = rest.trim_matches(|c: char| c.is_whitespace() || "()[]{}|\\.,;&".contains(c));
    if rest.is_empty() {
        return Ok(());
    }
    let why = format!(
        "`{}` stands beside the matrix and could change it; give the matrix alone",
        ParseError::excerpt(rest)
    );
    Err(ParseError::within(source, side.trim_start(), why))
}

fn skip_argument(text: &str, [open, close]: [char; 2]) -> &str {
    let Some(inside) = text.trim_start().strip_prefix(open) else { return text };
    let mut depth = 1;
    let mut is_last = |c: char| {
        depth += i64::from(c == open) - i64::from(c == close);
        depth == 0
    };
    inside.char_indices().find(|&(_, c)| is_last(c)).map_or(text, |(end, _)| &inside[end + 1..])
}

fn read_body(source: &str, body: &str, scale: Scale) -> Result<Parsed, ParseError> {
    let mut rows = Rows::default();
    for line in body.split("\\\\").flat_map(|line| line.split("\\cr")) {
        let line = skip_argument(line, ['[', ']']).trim();
        if undecorated(line).trim().is_empty() {
            continue;
        }
        let mut row = Entries::default();
        for cell in line.split('&').map(str::trim) {
            row.push(read_cell(cell, scale).map_err(|why| ParseError::within(source, cell, why))?);
        }
        rows.push(row).map_err(|why| ParseError::within(source, line, why))?;
    }
    Ok(rows.finish())
}

fn read_cell(cell: &str, scale: Scale) -> Result<Number, String> {
    if let Ok(number) = Number::parse(cell, scale) {
        return Ok(number);
    }
    let mut plain = undecorated(cell);
    if plain.contains("dots") {
        return Err(ELLIPSIS.to_owned());
    }
    // Papers on Gram matrices write a hat for a minus sign.
    for hat in ["\\widehat", "\\hat"] {
        plain = plain.replace(hat, "-");
    }
    for command in ["\\frac", "\\tfrac", "\\dfrac"] {
        if let Some((sign, parts)) = plain
            .split_once(command)
            .filter(|(sign, _)| !sign.contains(|c: char| c.is_ascii_digit()))
        {
            let parts =
                if parts.trim() == "12" { "1/2".to_owned() } else { parts.replace("}{", "/") };
            plain = format!("{sign}{parts}");
        }
    }
    match plain.replace(['{', '}'], "").trim() {
        "" => Err("this cell is empty; write 0 if that is meant".to_owned()),
        plain => Number::parse(plain, scale),
    }
}
