//! Draws the groups' results as an SVG bar chart.
//!
//! Bars start at the peer's speed, so a loss points left. The scale is logarithmic, so that twice
//! as fast and half as fast are equally long, and one large lead does not flatten the rest.

use std::collections::BTreeSet;

use crate::board::Group;
use crate::race::{FINDER, MACRO};
use crate::topic::Family;

const TITLE: &str = "How many times as fast as the fastest other searcher";
/// Each contender, with its class in the style and its legend.
const SERIES: [(&str, &str, &str); 2] = [
    (MACRO, "macro", "Needles fixed at compile time (kmp!, kmp_any!)"),
    (FINDER, "finder", "Needles given at run time (Finder)"),
];

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 20.0;
const PLOT_LEFT: f64 = 320.0;
const PLOT_WIDTH: f64 = 390.0;
const PLOT_TOP: f64 = 96.0;
const ROW_HEIGHT: f64 = 28.0;
const BAR_HEIGHT: f64 = 11.0;

/// The chart brings its own background, so it reads on any page whichever scheme applies.
const STYLE: &str = "\
text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.title { font-size: 17px; font-weight: 600 }
.family { font-size: 14px; font-weight: 600 }
.value { font-size: 10.5px }
.note { font-size: 11.5px; fill: #59636e }
.card { fill: #ffffff; stroke: #d1d9e0 }
.grid { stroke: #e4e8ec }
.peer { stroke: #1f2328 }
.macro { fill: #2a78d6 }
.finder { fill: #e8a33d }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc }
  .note { fill: #9198a1 }
  .card { fill: #0d1117; stroke: #3d444d }
  .grid { stroke: #262c36 }
  .peer { stroke: #f0f6fc }
}";

/// The powers of two at the ends of the axis.
#[derive(Clone, Copy)]
struct Scale(i32, i32);

impl Scale {
    fn around(leads: impl Iterator<Item = f64>) -> Self {
        leads.map(f64::log2).fold(Self(-1, 1), |Self(low, high), power| {
            Self(low.min(power.floor() as i32), high.max(power.ceil() as i32))
        })
    }

    fn x(self, lead: f64) -> f64 {
        PLOT_LEFT + (lead.log2() - f64::from(self.0)) / f64::from(self.1 - self.0) * PLOT_WIDTH
    }
}

/// `setting` says what was searched, and where. It may hold a user's file name.
pub fn draw(groups: &[Group], setting: &str) -> String {
    let groups = Vec::from_iter(groups.iter().filter(|it| it.topic.family != Family::Study));
    let leads = groups.iter().flat_map(|group| SERIES.map(|series| group.lead(series.0)));
    let scale = Scale::around(leads.flatten());

    let (mut rows, mut bottom) = (Vec::new(), PLOT_TOP);
    for family in groups.chunk_by(|a, b| a.topic.family == b.topic.family) {
        rows.push(text("family", MARGIN, bottom + 20.0, "start", family[0].topic.family.title()));
        bottom += ROW_HEIGHT;
        for group in family {
            rows.extend(row(group, scale, bottom));
            bottom += ROW_HEIGHT;
        }
    }
    let cases = groups.iter().flat_map(|group| &group.cases);
    let peers = Vec::from_iter(BTreeSet::from_iter(cases.flat_map(|(_, times)| times.peers())));
    let method = "Each bar is a geometric mean over several cases, each against its fastest rival";
    let notes = format!("{method}.\nRivals: {}.\n{setting}", peers.join(", "));
    let baseline = |line: usize| bottom + 44.0 + 16.0 * line as f64;

    let mut svg = Vec::from(frame(baseline(notes.lines().count())));
    let notes = notes.lines().enumerate();
    let notes = notes.map(|(line, note)| text("note", MARGIN, baseline(line), "start", note));
    svg.extend(legend(&groups).chain(axis(scale, bottom)).chain(rows).chain(notes));
    svg.extend([rule("peer", scale.x(1.0), bottom), "</svg>\n".into()]);
    svg.join("\n")
}

fn frame(height: f64) -> [String; 4] {
    let (inner_width, inner_height) = (WIDTH - 1.0, height - 1.0);
    [
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">"#
        ),
        format!("<title>{TITLE}</title>\n<style>\n{STYLE}\n</style>"),
        format!(
            r#"<rect class="card" x="0.5" y="0.5" width="{inner_width}" height="{inner_height}" rx="6"/>"#
        ),
        text("title", MARGIN, 32.0, "start", TITLE),
    ]
}

fn legend(groups: &[&Group]) -> impl Iterator<Item = String> {
    let shown = SERIES.iter().filter(|it| groups.iter().any(|group| group.lead(it.0).is_some()));
    shown.zip([MARGIN, WIDTH / 2.0]).flat_map(|((_, class, legend), left)| {
        [bar(class, left, 48.0, BAR_HEIGHT), text("", left + 17.0, 58.0, "start", legend)]
    })
}

fn axis(scale: Scale, bottom: f64) -> impl Iterator<Item = String> {
    let (level, top) = (scale.x(1.0), PLOT_TOP - 8.0);
    let ticks = (scale.0..=scale.1).map(|power| 2_f64.powi(power)).flat_map(move |lead| {
        let label = text("note", scale.x(lead), bottom + 16.0, "middle", &format!("{lead}×"));
        [rule("grid", scale.x(lead), bottom), label]
    });
    ticks.chain([
        text("note", level - 8.0, top, "end", "← slower"),
        text("note", level + 8.0, top, "start", "faster →"),
    ])
}

fn row(group: &Group, scale: Scale, top: f64) -> Vec<String> {
    let mut row = vec![text("", MARGIN, top + 16.0, "start", group.topic.about)];
    for ((name, class, _), top) in SERIES.into_iter().zip([top, top + BAR_HEIGHT + 1.0]) {
        let Some(lead) = group.lead(name) else { continue };
        let (left, right) = (scale.x(lead.min(1.0)), scale.x(lead.max(1.0)));
        // A second decimal near 1, where it tells a win from a loss.
        let value = format!("{lead:.0$}×", if lead < 1.1 { 2 } else { 1 });
        row.push(bar(class, left, top, right - left));
        row.push(text("value", right + 5.0, top + 9.5, "start", &value));
    }
    row
}

fn rule(class: &str, x: f64, bottom: f64) -> String {
    format!(r#"<path class="{class}" d="M{x:.1} {PLOT_TOP}V{bottom}"/>"#)
}

fn bar(class: &str, x: f64, y: f64, width: f64) -> String {
    format!(
        r#"<rect class="{class}" x="{x:.1}" y="{y}" width="{width:.1}" height="{BAR_HEIGHT}" rx="2"/>"#
    )
}

fn text(class: &str, x: f64, y: f64, anchor: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text class="{class}" x="{x:.1}" y="{y}" text-anchor="{anchor}">{content}</text>"#)
}
