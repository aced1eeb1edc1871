// Fills the head of the page, and starts each view.
"use strict";

function showSummary() {
  const timed = summary.cell_s !== null;
  const facts = [
    summary.start_utc && `From ${summary.start_utc.replace("T", " ").replace("Z", " UTC")}`,
    summary.skipped_samples && `${timeAxis.text(0)} into the input`,
    `${counted(summary.cells, "cell")} × ${counted(summary.channels, "channel")}`,
    timed && `${withUnit(summary.duration_s, SECONDS, 5)} in cells of ${withUnit(summary.cell_s, SECONDS, 5)}`,
    timed && `channels of ${withUnit(summary.channel_width_hz, HERTZ, 5)}`,
    summary.recording.streams?.replace(/ \(.*/, ""),
    `M = ${summary.accumulation_length}`,
    `SK thresholds ${summary.sk_lower?.toFixed(3)} and ${summary.sk_upper?.toFixed(3)}`,
  ];
  const tile = (figure, className, words) =>
    element("div", { className: "tile" }, element("b", {}, figure), element("span", { className }, words));

  document.title = `${summary.input} – Skua`;
  byId("name").textContent = summary.input;
  byId("facts").textContent = facts.filter(Boolean).join(" · ");
  byId("tiles").append(
    ...Object.entries(CLASSES).map(([kind, { title }]) => tile(grouped(summary.events[kind]), `key ${kind}`, `${title} events`)),
    tile(`${digits(100 * summary.removed_share, 3)} %`, "", "of cells removed"),
  );
  byId("warnings").append(...summary.warnings.map((warning) => element("li", {}, warning)));
  // Options and headers overrule the source settings, so the facts of a recording are shown in their place.
  const read = Object.entries(summary.recording);
  const settings = Object.entries(summary.settings).filter(([key]) => !(read.length && key.startsWith("source.")));
  for (const [key, value] of [...read, ...settings]) {
    byId("settings").append(element("dt", {}, key), element("dd", {}, value));
  }
  byId("version").textContent = `Made by Skua ${summary.skua_version}.`;
}

/** In a recording shorter than this, one burst can leave a channel no quiet cells to take its background from. */
const FEW_CELLS = 16;

function showEvents() {
  byId("few-cells").hidden = summary.cells >= FEW_CELLS || summary.cells_per_spectrum > 1;
  const total = Object.values(summary.events).reduce((sum, count) => sum + count);
  if (data.events.length === 0) {
    byId("event-count").textContent = total ? "No event was listed." : "No event was found.";
    byId("event-views").hidden = true;
    return;
  }
  const shown =
    total > data.events.length
      ? `The ${grouped(data.events.length)} strongest of ${grouped(total)} events, by class; events.csv has the whole list.`
      : `${counted(total, "event")}.`;
  byId("event-count").textContent = `${shown} Pick one to mark it in the waterfall, and to see below why it has its class.`;
  showEventScatter();
  showEventTable();
  picked.listeners.push(showDetail);
  const strength = (event) => (event.snr ?? 0) * Math.sqrt(event.duration ?? 0);
  const pictured = data.events.filter((event) => event.cutout);
  picked.set((pictured.length ? pictured : data.events).reduce((best, event) => (strength(event) > strength(best) ? event : best)));
}

showSummary();
showWaterfall();
showSpectra();
showEvents();
