export { drawChart } from "./draw-chart.ts";
export { type FormatChartOptions, formatChart } from "./format-chart.ts";
export type { ChartOptions } from "./survey/survey.ts";
