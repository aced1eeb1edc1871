// The look of a uPlot plot, and drawing on one.
import { colour } from "./dom.js";
import { decimalsFor } from "./numbers.js";

/** As many decimals as the step between ticks needs, and no separator between thousands. */
export function plainTicks(plot, ticks, axis, space, step) {
  const decimals = decimalsFor(step);
  const exact = Math.abs(Number(step.toFixed(decimals)) - step) < step / 100;
  return ticks.map((tick) => tick.toFixed(exact ? decimals : decimals + 1));
}

/** The options that every axis starts from. */
export function plainAxis() {
  const line = { stroke: colour("line"), width: 1 };
  return {
    label: "",
    values: plainTicks,
    stroke: colour("faint"),
    font: "12px system-ui, sans-serif",
    labelFont: "13px system-ui, sans-serif",
    labelSize: 20,
    grid: line,
    ticks: { ...line, size: 4 },
    gap: 3,
  };
}

/** Draws on a plot's canvas, inside its axes, in device pixels. */
export function drawInside(plot, draw) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
  ctx.setLineDash([]);
  draw(ctx);
  ctx.restore();
}
