//! Draws the groups' results as an SVG bar chart.

use crate::board::Group;
use crate::race::{FINDER, MACRO};

const WIDTH: f64 = 760.0;
const PLOT_LEFT: f64 = 200.0;
const PLOT_WIDTH: f64 = 495.0;
const PLOT_TOP: f64 = 92.0;
const ROW_HEIGHT: f64 = 44.0;
const BAR_HEIGHT: f64 = 15.0;

/// The chart brings its own background, so it reads on any page whichever scheme applies.
const STYLE: &str = "\
text { font: 13px system-ui, sans-serif; fill: #1f2328 }
.title { font-size: 17px; font-weight: 600 }
.name { font-weight: 600 }
.note { font-size: 11.5px; fill: #59636e }
.card { fill: #ffffff; stroke: #d1d9e0 }
.grid { stroke: #e4e8ec }
.peer { stroke: #1f2328; stroke-dasharray: 4 3 }
.macro { fill: #2a78d6 }
.finder { fill: #e8a33d }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc }
  .note { fill: #9198a1 }
  .card { fill: #0d1117; stroke: #3d444d }
  .grid { stroke: #262c36 }
  .peer { stroke: #f0f6fc }
}";

/// `caption` says what was searched, and where. It may hold a user's file name.
pub fn draw(groups: &[Group], caption: &str) -> String {
    let mut series = vec![(MACRO, "macro"), (FINDER, "finder")];
    series.retain(|(name, _)| groups.iter().any(|group| group.lead(name).is_some()));
    let leads =
        groups.iter().flat_map(|group| series.iter().filter_map(|(name, _)| group.lead(name)));
    let longest = leads.fold(1.0, f64::max);
    let x = |lead: f64| PLOT_LEFT + lead / longest * PLOT_WIDTH;
    let bottom = PLOT_TOP + ROW_HEIGHT * groups.len() as f64;
    let rule = |class, lead| {
        format!(r#"<path class="{class}" d="M{:.1} {}V{bottom}"/>"#, x(lead), PLOT_TOP - 4.0)
    };

    let (title, height) = ("Times as fast as the fastest peer", bottom + 36.0);
    let mut svg = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">"#
        ),
        format!("<title>{title}</title>\n<style>\n{STYLE}\n</style>"),
        format!(
            r#"<rect class="card" x="0.5" y="0.5" width="{}" height="{}" rx="6"/>"#,
            WIDTH - 1.0,
            height - 1.0
        ),
        text("title", 20.0, 32.0, "start", title),
        text("note", 20.0, 52.0, "start", caption),
        text("note", x(1.0), PLOT_TOP - 10.0, "middle", "peer"),
    ];
    for (index, (name, class)) in series.iter().enumerate() {
        let left = WIDTH - 170.0 + 75.0 * index as f64;
        svg.extend([
            bar(class, left, 20.0, BAR_HEIGHT),
            text("", left + 21.0, 32.0, "start", name),
        ]);
    }
    for tick in ticks(longest) {
        let label = text("note", x(tick), bottom + 18.0, "middle", &format!("{tick}×"));
        svg.extend([rule("grid", tick), label]);
    }
    for (row, group) in groups.iter().enumerate() {
        let top = PLOT_TOP + ROW_HEIGHT * row as f64 + 5.0;
        let peers = Vec::from_iter(group.cases.iter().take(1).flat_map(|case| case.times.peers()));
        svg.push(text("name", 20.0, top + 13.0, "start", group.name));
        svg.push(text("note", 20.0, top + 28.0, "start", &format!("against {}", peers.join(", "))));
        for (index, (name, class)) in series.iter().enumerate() {
            let Some(lead) = group.lead(name) else { continue };
            let top = top + (BAR_HEIGHT + 2.0) * index as f64;
            svg.push(bar(class, PLOT_LEFT, top, x(lead) - PLOT_LEFT));
            // Past the peer's line even where the bar stops short of it.
            svg.push(text("", x(lead.max(1.0)) + 6.0, top + 12.0, "start", &format!("{lead:.1}×")));
        }
    }
    svg.extend([rule("peer", 1.0), "</svg>\n".into()]);
    svg.join("\n")
}

/// At most eight round values, from zero.
fn ticks(longest: f64) -> impl Iterator<Item = f64> {
    let mut steps = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|step| step * 10_f64.powi(power)));
    let step = steps.find(|step| longest / step < 8.0).expect("the steps never end");
    (0..).map(move |index| f64::from(index) * step).take_while(move |&tick| tick <= longest)
}

fn bar(class: &str, x: f64, y: f64, width: f64) -> String {
    format!(
        r#"<rect class="{class}" x="{x}" y="{y}" width="{width:.1}" height="{BAR_HEIGHT}" rx="2"/>"#
    )
}

fn text(class: &str, x: f64, y: f64, anchor: &str, content: &str) -> String {
    let content = content.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text class="{class}" x="{x:.1}" y="{y}" text-anchor="{anchor}">{content}</text>"#)
}
