// What the command's plots share with drawChart. Nothing here is published.
export { label, ticksBetween } from "./pictures/labels.ts";
export { scaleOf, squaresIn } from "./pictures/scale.ts";
export { binOf, type Sheet } from "./pictures/survey/sheet.ts";
export { formatNumber, type Square, squareOf } from "./pictures/survey/square.ts";
export { type Axis, withAxes } from "./pictures/svg/axes.ts";
export { type Block, caption, figure, flow, stack } from "./pictures/svg/blocks.ts";
export { ACCENT, element, FAINT, RULE, stroke, svg, text, widthOf } from "./pictures/svg/elements.ts";
export { FILLS, heatMaps } from "./pictures/svg/heat-map.ts";
export { colourBar, lineKey, shade, swatch } from "./pictures/svg/legend.ts";
