//! Draws the headline ratios as an SVG bar chart.

const WIDTH: usize = 820;
const TOP: usize = 68;
const LINE: usize = 24;
const PEER_X: usize = 400;
const FIGURE_X: usize = 452;
const BARS_X: f64 = 462.0;
const BARS_WIDTH: f64 = 330.0;
/// A longer bar is cut, so that one large ratio does not flatten the rest.
const LONGEST: f64 = 6.0;

pub struct Bar {
    pub work: &'static str,
    pub peer: &'static str,
    pub ratio: f64,
}

/// The chart brings its own background, so it reads the same on a light page and a dark one.
pub fn draw(bars: &[Bar]) -> String {
    let longest = bars.iter().map(|bar| bar.ratio).fold(2.0, f64::max);
    let longest = longest.min(LONGEST);
    let x = |ratio: f64| BARS_X + BARS_WIDTH * ratio.min(longest) / longest;
    let bottom = TOP + LINE * bars.len();
    let height = bottom + 32;

    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="13" fill="#1f2328">
<title>The speed of usher-json as a multiple of its peers'</title>
<rect width="100%" height="100%" rx="8" fill="#f6f8fa"/>
<text x="20" y="30" font-size="16" font-weight="bold">The speed of usher-json as a multiple of its peers'</text>
<text x="20" y="50" fill="#59636e">Geometric means. Bars stop at {LONGEST}.</text>
"##
    );
    for (index, bar) in bars.iter().enumerate() {
        let Bar { work, peer, ratio } = *bar;
        let top = TOP + LINE * index;
        let baseline = top + 16;
        if index == 0 || bars[index - 1].work != work {
            svg += &format!("<text x=\"20\" y=\"{baseline}\">{}</text>\n", work.replace('`', ""));
        }
        svg += &format!(
            r##"<text x="{PEER_X}" y="{baseline}" text-anchor="end" fill="#59636e">{peer}</text>
<rect x="{BARS_X}" y="{bar_top}" width="{width:.1}" height="16" rx="2" fill="#54aeff"/>
<text x="{FIGURE_X}" y="{baseline}" text-anchor="end" font-weight="bold">{ratio:.2}</text>
"##,
            bar_top = top + 4,
            width = x(ratio) - BARS_X,
        );
    }
    svg + &format!(
        r##"<path d="M{level:.1} {TOP}V{bottom}" stroke="#59636e" stroke-dasharray="3 3"/>
<text x="{level:.1}" y="{caption}" text-anchor="middle" fill="#59636e">level with the peer</text>
</svg>
"##,
        level = x(1.0),
        caption = bottom + 16,
    )
}
