// The waterfall: axes, zoom, the outlines of events, and picking one.
"use strict";

function showWaterfall() {
  const WHOLE = { cells: [0, summary.cells], channels: [-0.5, summary.channels - 0.5] };
  const LEAST_SPAN = 4;
  const MOST_OUTLINES_AT_FIRST = 150; // more of them hide the picture
  const isOn = (id) => byId(id).checked;
  const picture = element("canvas", {});
  let view = WHOLE;
  let focus;
  let dragged = false;

  byId("show-events").checked = data.events.length <= MOST_OUTLINES_AT_FIRST;
  const container = byId("waterfall");
  const exact = { time: false, auto: false, range: (plot, low, high) => [low, high] };
  const plot = makePlot(
    container,
    clamp(Math.round(container.clientWidth * 0.42), 340, 560),
    {
      legend: { show: false },
      cursor: { drag: { x: true, y: true, dist: 6, setScale: false }, points: { show: false }, bind: { dblclick: () => null } },
      scales: { x: exact, y: exact },
      axes: [
        axisLook(timeAxis.label, { grid: false }),
        axisLook(frequencyAxis.label, { vertical: true, grid: false }),
      ],
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [draw], setSelect: [zoomToSelection], setCursor: [readOut] },
    },
    [WHOLE.cells.map(timeAxis.at), WHOLE.channels.map(frequencyAxis.at)],
  );

  /** Moves a span so that it lies within [least, most], keeping its length where it can. */
  function fitted([from, to], [least, most]) {
    const span = Math.min(most - least, Math.max(to - from, LEAST_SPAN));
    const start = clamp((from + to - span) / 2, least, most - span);
    return [start, start + span];
  }

  function show(cells, channels) {
    view = { cells: fitted(cells, WHOLE.cells), channels: fitted(channels, WHOLE.channels) };
    plot.batch(() => {
      plot.setScale("x", { min: timeAxis.at(view.cells[0]), max: timeAxis.at(view.cells[1]) });
      plot.setScale("y", { min: frequencyAxis.at(view.channels[0]), max: frequencyAxis.at(view.channels[1]) });
    });
  }

  function zoom(factor) {
    const scaled = ([from, to], middle = (from + to) / 2) => [-1, 1].map((side) => middle + (side * factor * (to - from)) / 2);
    show(scaled(view.cells, focus?.cell), scaled(view.channels, focus?.channel));
  }

  function placeAt(left, top) {
    return { cell: timeAxis.indexOf(plot.posToVal(left, "x")), channel: frequencyAxis.indexOf(plot.posToVal(top, "y")) };
  }

  function zoomToSelection() {
    const { left, top, width, height } = plot.select;
    if (width === 0 && height === 0) return;
    const [low, high] = [placeAt(left, top + height), placeAt(left + width, top)];
    plot.setSelect({ width: 0, height: 0 }, false);
    [dragged, focus] = [true, undefined];
    // A drag along one axis zooms that axis alone.
    show(width < 8 ? view.cells : [low.cell, high.cell], height < 8 ? view.channels : [low.channel, high.channel]);
  }

  /** The boxes of an event's outline on the canvas. */
  function placed(event, margin) {
    const x = (cell) => plot.valToPos(timeAxis.at(event.firstCell + cell), "x", true);
    const y = (channel) => plot.valToPos(frequencyAxis.at(event.firstChannel + channel - 0.5), "y", true);
    return placeOutline(event.outline, x, y, margin * devicePixelRatio);
  }

  function draw(drawn) {
    const { left, top, width, height } = drawn.bbox;
    const flat = isOn("flatten");
    picture.width = Math.max(1, Math.round(width / devicePixelRatio));
    picture.height = Math.max(1, Math.round(height / devicePixelRatio));
    const image = raster.paint(view, picture.width, picture.height, { flat, showFlags: isOn("show-flags") });
    picture.getContext("2d").putImageData(image, 0, 0);
    drawInside(drawn, (context) => {
      context.imageSmoothingEnabled = false;
      context.drawImage(picture, left, top, width, height);
      if (isOn("show-events")) data.events.forEach((event) => drawOutline(context, event, CLASSES[event.kind].colour, 2, 1));
      if (picked.event) drawOutline(context, picked.event, colour("text"), 5, 2);
    });
    const [low, high] = raster.ranges.get(flat);
    byId("scale-low").textContent = low.toFixed(1);
    byId("scale-high").textContent = `${high.toFixed(1)} dB${flat ? " over the median" : ""}`;
  }

  function drawOutline(context, event, stroke, margin, lineWidth) {
    context.strokeStyle = stroke;
    context.lineWidth = lineWidth * devicePixelRatio;
    // The margin must not carry the line out of sight where an event reaches the edge of the data.
    const [left, right] = WHOLE.cells.map((cell) => plot.valToPos(timeAxis.at(cell), "x", true));
    const [bottom, top] = WHOLE.channels.map((channel) => plot.valToPos(frequencyAxis.at(channel), "y", true));
    const inset = context.lineWidth / 2;
    const point = (time, frequency) => [clamp(time, left + inset, right - inset), clamp(frequency, top + inset, bottom - inset)];
    strokeOutline(context, placed(event, margin), point);
  }

  function readOut({ cursor }) {
    if (!(cursor.left >= 0)) return byId("readout").replaceChildren();
    const place = placeAt(cursor.left, cursor.top);
    const channel = clamp(Math.round(place.channel), 0, summary.channels - 1);
    const { db, flag } = raster.at(place.cell, channel, isOn("flatten"));
    const power = db === null ? "no data" : `${db.toFixed(1)} dB`;
    byId("readout").textContent = [timeAxis.text(place.cell), frequencyAxis.text(channel), power, flag].join(" · ");
  }

  function pickAt(click) {
    if (dragged) return;
    const [x, y] = canvasPoint(plot, click);
    focus = placeAt((x - plot.bbox.left) / devicePixelRatio, (y - plot.bbox.top) / devicePixelRatio);
    // Of boxes that lie in one another, the smallest wins.
    const distance = ({ time: [left, right], frequency: [top, bottom] }) =>
      Math.hypot(x - clamp(x, left, right), y - clamp(y, top, bottom)) + (right - left + bottom - top) / 1000;
    const event = nearest(data.events, (candidate) => Math.min(...placed(candidate, 0).map(distance)));
    if (event) picked.set(event);
  }

  function locate({ firstCell, lastCell, firstChannel, lastChannel }) {
    const cells = Math.max(lastCell - firstCell, 16 * raster.cellsPerPixel);
    const channels = Math.max(lastChannel - firstChannel, 16 * raster.channelsPerPixel);
    focus = undefined;
    show([firstCell - cells, lastCell + 1 + cells], [firstChannel - channels, lastChannel + channels]);
    container.scrollIntoView({ block: "center" });
  }

  const showAll = () => show(WHOLE.cells, WHOLE.channels);
  plot.over.addEventListener("pointerdown", () => (dragged = false));
  plot.over.addEventListener("click", pickAt);
  plot.over.addEventListener("dblclick", showAll);
  byId("zoom-in").onclick = () => zoom(1 / 2);
  byId("zoom-out").onclick = () => zoom(2);
  byId("zoom-reset").onclick = showAll;
  byId("locate").onclick = () => locate(picked.event);
  for (const id of ["show-flags", "show-events", "flatten"]) byId(id).onchange = () => plot.redraw(false);
  picked.listeners.push(() => plot.redraw(false));
  if (raster.cellsPerPixel * raster.channelsPerPixel > 1) {
    const block = `${counted(raster.cellsPerPixel, "cell")} by ${counted(raster.channelsPerPixel, "channel")}`;
    byId("resolution").textContent = `Each point is the strongest of ${block}.`;
  }
  if (summary.cells_per_spectrum > 1) {
    byId("resolution").append(` Power is the mean of ${summary.cells_per_spectrum} cells, so a burst is wider than its flags.`);
  }
  showAll();
}
