//! The parse tree: drawn from the top down while that fits, and as an outline beyond.

use std::io;

use unicode_width::UnicodeWidthStr;

use super::{Escaped, each, remark};
use crate::parsing::{Branch, Parse, Shape};

/// How many nodes the page holds.
const MOST_NODES: usize = 10_000;
/// Deeper nodes of an outline are indented no further.
const DEEPEST_INDENT: usize = 64;

// In pixels.
const WIDEST_DRAWING: usize = 720;
const CHARACTER_WIDTH: usize = 8;
const LEVEL_HEIGHT: usize = 38;
const NODE_HEIGHT: usize = 22;
const GAP: usize = 10;

pub(super) fn tree(parse: &Parse) -> io::Result<String> {
    let (mut branches, mut count) = (Vec::new(), 0);
    parse.walk(&mut |branch| {
        count += 1;
        branches.extend((count <= MOST_NODES).then_some(branch));
        Ok(())
    })?;
    let places = lay_out(&branches);
    let body = match places[0].room <= WIDEST_DRAWING && count <= MOST_NODES {
        true => drawing(&branches, &places),
        false => each(&branches, outline_line),
    };
    let cut = each((count > MOST_NODES).then_some(count), |count| {
        remark(format_args!("These are the first {MOST_NODES} of {count} nodes."))
    });
    Ok(format!("<div class=\"frame scrolls tree\">{body}</div>{cut}"))
}

/// Where a node stands. Each has room to itself for all that is under it.
#[derive(Clone, Copy, Default)]
struct Place {
    parent: Option<usize>,
    width: usize,
    /// The room of its children together, and its own, which is no less.
    inner_room: usize,
    room: usize,
    centre: usize,
}

fn lay_out(branches: &[Branch]) -> Vec<Place> {
    let (mut places, mut ancestors) = (Vec::new(), Vec::new());
    for (index, branch) in branches.iter().enumerate() {
        ancestors.truncate(branch.depth);
        let width = branch.label().width() * CHARACTER_WIDTH + 14;
        places.push(Place { parent: ancestors.last().copied(), width, ..Place::default() });
        ancestors.push(index);
    }
    for index in (0..places.len()).rev() {
        let Place { parent, width, inner_room, .. } = places[index];
        let room = inner_room.max(width + GAP);
        places[index].room = room;
        parent.into_iter().for_each(|parent| places[parent].inner_room += room);
    }
    // For each node, where its next child's room begins.
    let mut free = vec![0; places.len()];
    for (index, place) in places.iter_mut().enumerate() {
        let left = place.parent.map_or(0, |parent| free[parent]);
        place.parent.into_iter().for_each(|parent| free[parent] += place.room);
        place.centre = left + place.room / 2;
        free[index] = place.centre - place.inner_room / 2;
    }
    places
}

fn drawing(branches: &[Branch], places: &[Place]) -> String {
    let top = |branch: &Branch| GAP + branch.depth * LEVEL_HEIGHT;
    let nodes =
        each(branches.iter().zip(places), |(branch, &Place { parent, width, centre, .. })| {
            let (y, label) = (top(branch), branch.label());
            let edge = each(parent, |parent| {
                let (from_x, from_y) =
                    (places[parent].centre, top(&branches[parent]) + NODE_HEIGHT);
                format!("<path d=\"M{from_x} {from_y}L{centre} {y}\"/>")
            });
            format!(
                "{edge}<g {}><rect x=\"{}\" y=\"{y}\" width=\"{width}\" height=\"{NODE_HEIGHT}\"/>\
             <text x=\"{centre}\" y=\"{}\">{}</text></g>\n",
                attributes(branch),
                centre - width / 2,
                y + NODE_HEIGHT / 2,
                Escaped(&label),
            )
        });
    let height = branches.iter().map(top).max().unwrap_or(0) + NODE_HEIGHT + GAP;
    format!("<svg width=\"{}\" height=\"{height}\">{nodes}</svg>", places[0].room)
}

fn outline_line(branch: &Branch) -> String {
    let text = each(&branch.text, |text| format!(" {}", Escaped(text)));
    let (depth, name) = (branch.depth.min(DEEPEST_INDENT), Escaped(&branch.name));
    format!("<p style=\"--depth:{depth}\"><code {}>{name}</code>{text}</p>\n", attributes(branch))
}

fn attributes(branch: &Branch) -> String {
    match branch.shape {
        Shape::Rule => "class=\"rule\"".to_owned(),
        Shape::Token => format!("class=\"token\" data-offset=\"{}\"", branch.offset),
        Shape::Empty => "class=\"empty\"".to_owned(),
        Shape::Error => "class=\"error\"".to_owned(),
    }
}
