// What the plots of the live page share: their size, and one zoom in frequency.
import uPlot from "./uplot.js";
import { plainAxis } from "./chart.js";
import { byId } from "./dom.js";
import { sky } from "./sky.js";

/** The width of the y axis. It is the same for every plot, so that plots above each other line up in frequency. */
const GUTTER_PX = 42;

let redraw = () => {};
let focus;

/**
 * A plot that fills the element with this id. It is empty until `show` gives it labels, ranges and series.
 * `x` and `y` add to the options of its axes, and the rest are uPlot's own.
 */
export function makePlot(id, { x, y, yScale, series = [{}], hooks, zooms = false }) {
  const container = byId(id);
  const size = () => ({ width: container.clientWidth, height: container.clientHeight });
  let ranges = { x: [null, null], y: [null, null] };
  const plot = new uPlot(
    {
      ...size(),
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { x: zooms, y: false, points: { show: false }, drag: { x: zooms, setScale: false } },
      scales: { x: { time: false, range: () => ranges.x }, y: { ...yScale, range: () => ranges.y } },
      axes: [{ ...plainAxis(), space: 68, size: 24, ...x }, { ...plainAxis(), space: 28, size: GUTTER_PX, ...y }],
      series: [{}, ...series.map((each) => ({ points: { show: false }, ...each }))],
      hooks: { ...hooks, setSelect: [zoomToSelection] },
    },
    [[], ...series.map(() => [])],
    container,
  );
  new ResizeObserver(() => plot.setSize(size())).observe(container);
  if (zooms) followPointer(plot);

  return {
    plot,
    show(labels, xRange, yRange, data) {
      [plot.axes[0].label, plot.axes[1].label] = labels;
      Object.assign(container, { role: "img", ariaLabel: `${labels[1]} against ${labels[0]}` });
      ranges = { x: xRange, y: yRange };
      plot.setData(data);
    },
  };
}

/** The values on both axes at the place of a pointer event. */
export function pointedAt(plot, pointer) {
  const area = plot.over.getBoundingClientRect();
  return [plot.posToVal(pointer.clientX - area.left, "x"), plot.posToVal(pointer.clientY - area.top, "y")];
}

/** Makes the zoom buttons work. They close in on the place that was last tapped. */
export function onZoom(listener) {
  redraw = listener;
  byId("zoom-in").onclick = () => zoomBy(1 / 3);
  byId("zoom-out").onclick = () => zoomBy(3);
}

function zoomBy(factor) {
  if (!sky.newest) return;
  const [low, high] = sky.range;
  sky.zoomTo(focus > low && focus < high ? focus : (low + high) / 2, factor * (high - low));
  redraw();
}

function followPointer(plot) {
  plot.over.addEventListener("pointerdown", (pointer) => ([focus] = pointedAt(plot, pointer)));
  plot.over.addEventListener("dblclick", () => zoomBy(Infinity));
}

function zoomToSelection(plot) {
  const { left, width } = plot.select;
  plot.setSelect({ width: 0, height: 0 }, false);
  if (!sky.newest || width < 4) return;
  const [low, high] = [plot.posToVal(left, "x"), plot.posToVal(left + width, "x")];
  focus = undefined;
  sky.zoomTo((low + high) / 2, high - low);
  redraw();
}
