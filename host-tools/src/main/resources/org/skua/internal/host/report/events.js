// All listed events: SNR against duration, and a table that sorts by any column.
"use strict";

const channelsOf = (event) => event.lastChannel - event.firstChannel + 1;

function durationText({ duration, durationSigma, ongoing }) {
  if (duration === null) return "–";
  return (ongoing ? "≥ " : "") + measuredText(durationAxis.at(duration), ongoing ? 0 : durationAxis.at(durationSigma));
}

function eventDriftText(event) {
  const { drift } = event;
  const inHertz = drift !== null && summary.cell_s !== null;
  const travel = drift * (event.lastCell - event.firstCell + 1) * spectraPerCell;
  const shown = inHertz ? (drift * summary.channel_width_hz * spectraPerCell) / summary.cell_s : drift;
  return driftText(shown, inHertz, travel, channelsOf(event));
}

function showEventTable() {
  const columns = [
    ["Class", (e) => e.kind, (e) => element("span", { className: `key ${e.kind}` }, CLASSES[e.kind].title)],
    ["Basis", (e) => (e.basis === "none" ? null : basisName(e.basis).toLowerCase()), (e) => basisName(e.basis)],
    [`Start (${timeAxis.unit})`, (e) => e.start, (e) => timeAxis.at(e.start / spectraPerCell).toFixed(decimalsFor(timeAxis.step / 10))],
    [frequencyAxis.label, (e) => e.channel, (e) => frequencyAxis.number(e.channel)],
    ["Channels", channelsOf, channelsOf],
    ["Drift", (e) => e.drift, eventDriftText],
    [durationAxis.label, (e) => e.duration, durationText],
    ["SNR", (e) => e.snr, (e) => measuredText(e.snr, e.snrSigma)],
    ["Evidence", (e) => e.evidence, (e) => measuredText(e.evidence)],
  ];
  const table = byId("events");
  const rows = new Map(data.events.map((event) => [event, rowOf(event)]));
  const headers = columns.map(([title, key], i) =>
    element("th", { scope: "col" }, element("button", { onclick: () => sortBy(headers[i], key) }, title)),
  );

  function rowOf(event) {
    const cells = columns.map(([, , text]) => element("td", {}, text(event)));
    const onkeydown = ({ key }) => key === "Enter" && picked.set(event);
    return element("tr", { tabIndex: 0, onclick: () => picked.set(event), onkeydown }, ...cells);
  }

  /** What is not known comes last, in either direction. */
  function sortBy(header, key) {
    const sign = header.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    headers.forEach((other) => other.removeAttribute("aria-sort"));
    header.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const order = (a, b) => (a === null) - (b === null) || sign * ((a > b) - (a < b));
    const sorted = [...data.events].sort((a, b) => order(key(a), key(b)));
    table.tBodies[0].replaceChildren(...sorted.map((event) => rows.get(event)));
  }

  table.tHead.append(element("tr", {}, ...headers));
  sortBy(headers[2], columns[2][1]);
  picked.listeners.push((event) => {
    rows.forEach((row, other) => row.setAttribute("aria-current", other === event));
    const [row, frame] = [rows.get(event), table.parentElement];
    const above = row.offsetTop - frame.scrollTop;
    if (above < row.offsetHeight || above > frame.clientHeight - row.offsetHeight) {
      frame.scrollTop = row.offsetTop - frame.clientHeight / 2;
    }
  });
}

function powerOfTen(exponent) {
  if (Math.abs(exponent) <= 3) return digits(10 ** exponent, 1);
  return `10${String(exponent).replace(/./g, (character) => "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"["-0123456789".indexOf(character)])}`;
}

function showEventScatter() {
  const events = data.events.filter(({ snr, duration }) => snr > 0 && duration > 0);
  if (events.length === 0) {
    byId("scatter").append(element("p", { className: "note" }, "No event has both an SNR and a duration to plot."));
    return;
  }
  const durationOf = (event) => durationAxis.at(event.duration);
  const snrOf = (event) => event.snr;
  // The axes run in powers of ten, whole ones at both ends.
  const decades = (of) => {
    const powers = events.map((event) => Math.log10(of(event)));
    return [Math.floor(Math.min(...powers) - 0.05), Math.ceil(Math.max(...powers) + 0.05)];
  };
  const logAxis = (label, vertical) => ({
    ...axisLook(label, { vertical, values: (_, ticks) => ticks.map((tick) => powerOfTen(tick)) }),
    incrs: [1, 2, 5, 10, 20, 50],
    space: 40,
  });
  const [x, y] = [decades(durationOf), decades(snrOf)];
  const pointOf = (plot, event) => [
    plot.valToPos(Math.log10(durationOf(event)), "x", true),
    plot.valToPos(Math.log10(event.snr), "y", true),
  ];

  /** Shape tells the class too: a disc, a square, a ring. */
  function mark(context, kind, [left, top], radius) {
    context.beginPath();
    context.fillStyle = context.strokeStyle = CLASSES[kind].colour;
    if (kind === "coherent") context.rect(left - radius, top - radius, 2 * radius, 2 * radius);
    else context.arc(left, top, radius, 0, 2 * Math.PI);
    if (kind === "unresolved") context.stroke();
    else context.fill();
  }

  const draw = (plot) =>
    drawInside(plot, (context) => {
      context.lineWidth = 1.25 * devicePixelRatio;
      context.globalAlpha = 0.8;
      events.forEach((event) => mark(context, event.kind, pointOf(plot, event), 3.2 * devicePixelRatio));
      if (!events.includes(picked.event)) return;
      context.globalAlpha = 1;
      context.strokeStyle = colour("text");
      context.beginPath();
      context.arc(...pointOf(plot, picked.event), 8 * devicePixelRatio, 0, 2 * Math.PI);
      context.stroke();
    });

  const options = {
    legend: { show: false },
    cursor: { show: false },
    scales: { x: { time: false, range: x }, y: { range: y } },
    axes: [logAxis(durationAxis.label, false), logAxis("SNR", true)],
    series: [{}, { paths: () => null, points: { show: false } }],
    hooks: { draw: [draw] },
  };
  const plot = makePlot(byId("scatter"), 340, options, [x, y]);
  plot.over.addEventListener("click", (click) => {
    const [left, top] = canvasPoint(plot, click);
    const event = nearest(events, (candidate) => {
      const [eventLeft, eventTop] = pointOf(plot, candidate);
      return Math.hypot(eventLeft - left, eventTop - top);
    });
    if (event) picked.set(event);
  });
  picked.listeners.push(() => plot.redraw(false));
}
