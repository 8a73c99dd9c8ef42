//! Lists of arrows, of relations and of pairs.

use std::borrow::Cow;

use zlinalg::text::ParseError;

use super::tokens::{Link, Token, Tokens};
use super::{Builder, Notation};
use crate::Result;

pub(super) fn first_link(text: &str) -> Option<Notation> {
    Tokens { rest: text }.find_map(|(token, _)| match token {
        Token::Link(link) => Some(link.notation),
        Token::Undirected => Some(Notation::Arrows),
        _ => None,
    })
}

/// The notation of the first arrow, or of the first other link with a label on each side. A
/// prompt such as `gap> A := …`, a ruled line and a matrix such as `<1, 2>` have neither.
pub(super) fn detect(text: &str) -> Option<Notation> {
    let mut recent = [None, None];
    Tokens { rest: text }.find_map(|(token, _)| {
        let is_between_labels = token.label().is_some()
            && recent[0].as_ref().is_some_and(|before: &Token<'_>| {
                before.label().is_some_and(|label| !["gap", "julia", "gp"].contains(&&*label))
            });
        let found = match (&recent[1], &token) {
            (_, Token::Link(Link { notation: Notation::Arrows, is_backward: false, .. })) => {
                Some(Notation::Arrows)
            }
            (Some(Token::Link(link)), _) if is_between_labels => Some(link.notation),
            (Some(Token::Undirected), Token::Word(word))
                if is_between_labels && !word.starts_with(['-', '+']) =>
            {
                Some(Notation::Arrows)
            }
            _ => None,
        };
        recent = [recent[1].take(), Some(token)];
        found
    })
}

/// The text without an assignment and brackets around it all, as in `Q = {1 -> 2, 2 -> 3}`.
fn unwrapped(text: &str) -> &str {
    let text = text.trim().trim_end_matches(';');
    match text.strip_suffix(['}', ']']).and_then(|inner| inner.split_once(['{', '['])) {
        Some(("Graph", inner)) => inner.trim().trim_matches(['{', '}']),
        Some((head, inner))
            if first_link(head).is_none()
                && (head.is_empty() || head.trim_end().ends_with('=')) =>
        {
            inner
        }
        _ => text,
    }
}

pub(super) fn read_links(builder: &mut Builder<'_>, notation: Notation) -> Result<()> {
    let mut tokens = Tokens { rest: unwrapped(builder.source) };
    let (mut statement, mut after_comma) = (Vec::new(), false);
    loop {
        let next = tokens.next();
        match next {
            Some((Token::Mark('\n' | ';' | ','), _)) | None => {
                let before_comma = matches!(next, Some((Token::Mark(','), _)));
                read_statement(builder, &statement, notation, after_comma || before_comma)?;
                statement.clear();
                after_comma = before_comma;
                if next.is_none() {
                    return Ok(());
                }
            }
            Some(token) => statement.push(token),
        }
    }
}

type Placed<'a> = (Token<'a>, &'a str);

fn read_statement<'a>(
    builder: &mut Builder<'a>,
    statement: &[Placed<'a>],
    notation: Notation,
    is_by_comma: bool,
) -> Result<()> {
    let statement = match statement {
        [] => return Ok(()),
        [(Token::Word(_), _), (Token::Mark(':'), _), named @ ..] if !named.is_empty() => named,
        _ => statement,
    };
    let as_link = |placed: &Placed<'a>| match placed {
        (Token::Link(link), place) => Some((*link, *place)),
        _ => None,
    };
    let links: Vec<(Link, &str)> = statement.iter().filter_map(as_link).collect();
    if links.is_empty() && is_by_comma {
        return Err(builder.fault(statement[0].1, "this label beside a comma is linked to nothing; write each arrow or relation in full, and a lone vertex on its own line"));
    }
    let mut previous = None;
    for (index, words) in statement.split(|placed| as_link(placed).is_some()).enumerate() {
        if words.is_empty() {
            return Err(builder
                .fault(links[index.saturating_sub(1)].1, "a label is missing beside this sign"));
        }
        let label =
            label(words, links.len() == 1).map_err(|(place, why)| builder.fault(place, why))?;
        let vertex = builder.vertex(label);
        let Some(other) = previous.replace(vertex) else { continue };
        let (link, place) = links[index - 1];
        if link.notation != notation {
            return Err(builder.fault(place, "arrows and order relations are mixed; use one kind"));
        }
        if vertex == other && link.notation == Notation::Relations && !link.allows_equal {
            return Err(builder.fault(place, "an element cannot be below itself: that is a cycle"));
        }
        if vertex != other || !link.allows_equal {
            let (source, target) = if link.is_backward { (vertex, other) } else { (other, vertex) };
            builder.arrow(source, target, place)?;
        }
    }
    Ok(())
}

/// Several words make one label only around a single link, where they cannot be two labels.
fn label<'a>(
    words: &[Placed<'a>],
    may_have_spaces: bool,
) -> Result<Cow<'a, str>, (&'a str, String)> {
    if let Some((token, place)) = words.iter().find(|word| word.0.label().is_none()) {
        return Err((
            place,
            match token {
                Token::Undirected => "this edge has no single direction; write `->`".to_owned(),
                _ => format!(
                    "unexpected `{}`; put a label with punctuation in double quotes",
                    ParseError::excerpt(place)
                ),
            },
        ));
    }
    let mut labels: Vec<_> = words.iter().filter_map(|word| word.0.label()).collect();
    match labels.len() {
        1 => Ok(labels.swap_remove(0)),
        _ if may_have_spaces && labels[0].chars().filter(|c| c.is_alphabetic()).count() > 1 => Ok(labels.join(" ").into()),
        _ => Err((words[1].1, "two labels meet here; write one arrow a line, start a comment with `#`, and put a label with spaces in double quotes".to_owned())),
    }
}

pub(super) fn read_pairs(builder: &mut Builder<'_>) -> Result<()> {
    const HEADINGS: [[&str; 2]; 3] = [["source", "target"], ["from", "to"], ["tail", "head"]];
    let is_bracketed = builder.source.trim_start().starts_with(['[', '{', '(']);
    let (mut pair, mut is_first) = (Vec::new(), true);
    let end = (
        Token::Mark(if is_bracketed { ']' } else { '\n' }),
        &builder.source[builder.source.len()..],
    );
    for (token, place) in (Tokens { rest: builder.source }).chain([end]) {
        let ends_pair = if is_bracketed {
            matches!(token, Token::Mark(']' | '}' | ')'))
        } else {
            token == Token::Mark('\n')
        };
        pair.extend(token.label().map(|label| (label, place)));
        if !ends_pair || pair.is_empty() {
            continue;
        }
        match &pair[..] {
            [(a, _), (b, _)] if is_first && HEADINGS.contains(&[&a.to_lowercase(), &b.to_lowercase()]) => {}
            [(source, place), (target, _)] => {
                let [source, target] = [source, target].map(|label| builder.vertex(label.clone()));
                builder.arrow(source, target, place)?;
            }
            [(vertex, _)] => drop(builder.vertex(vertex.clone())),
            _ => return Err(builder.fault(pair[0].1, "an arrow such as `1 -> 2`, a relation such as `a < b`, or a pair of labels is needed here")),
        }
        pair.clear();
        is_first = false;
    }
    Ok(())
}
