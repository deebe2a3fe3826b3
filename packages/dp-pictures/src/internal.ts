// What the command's plots share with drawChart. Nothing here is published.
export { label, ticksBetween } from "./labels.ts";
export { scaleOf, squaresIn } from "./scale.ts";
export { binOf, type Sheet } from "./survey/sheet.ts";
export { formatNumber, type Square, squareOf } from "./survey/square.ts";
export { type Axis, withAxes } from "./svg/axes.ts";
export { type Block, caption, figure, flow, stack } from "./svg/blocks.ts";
export { ACCENT, element, FAINT, RULE, stroke, svg, text, widthOf } from "./svg/elements.ts";
export { FILLS, heatMaps } from "./svg/heat-map.ts";
export { colourBar, lineKey, shade, swatch } from "./svg/legend.ts";
