// The cut-out of the picked event, which is fetched from the instrument when it is wanted.
import { openCutout, paintCutout } from "./cutout.js";
import { byId, setText } from "./dom.js";
import { SECONDS, unitFor } from "./numbers.js";
import { makePlot } from "./plots.js";
import { sky } from "./sky.js";

const NOT_SENT = "No cut-out of this event has come. The settings product.cutout_classes and product.cutout_budget say which events get one.";
const GONE = "The instrument no longer has this cut-out at hand. It is in the archive.";

/** Frequencies with many digits need more room than the other plots give them. */
const GUTTER_PX = 72;

/** The event whose cut-out was last asked for, and the picture once it has come. */
let asked = {};

const { show } = makePlot("cutout", {
  x: { grid: { show: false } },
  y: { grid: { show: false }, size: GUTTER_PX },
  hooks: { draw: [(plot) => asked.picture && paintCutout(plot, asked.picture)] },
});

export function showCloseUp() {
  const event = sky.picked;
  byId("close-up").hidden = !event;
  if (event && sky.cutoutIds.has(event.id)) {
    if (asked.id !== event.id) fetchCutout(event);
  } else {
    asked = {};
    showNote(NOT_SENT);
  }
}

async function fetchCutout(event) {
  const request = (asked = { id: event.id });
  showNote("Fetching the cut-out.");
  try {
    const reply = await fetch(`api/cutout?id=${event.id}`);
    if (!reply.ok && reply.status !== 404) throw new Error(reply.statusText);
    request.picture = reply.ok ? openCutout(await reply.json()) : undefined;
    if (asked !== request) return;
    if (request.picture) showPicture(event, request.picture);
    else showNote(GONE);
  } catch {
    // The link, or a proxy on it, has failed. Forgetting the request makes the page ask again when it next draws.
    if (asked === request) asked = {};
  }
}

function showNote(note) {
  byId("cutout").hidden = byId("cutout-scale").hidden = true;
  setText(byId("cutout-note"), note);
}

function showPicture({ band, cellSeconds, first_cell: firstCell }, picture) {
  const [from, to] = picture.cells;
  const [size, unit] = band.known ? unitFor((to - from) * cellSeconds, SECONDS) : [cellSeconds, "cells"];
  const times = picture.cells.map((cell) => ((cell - firstCell) * cellSeconds) / size);
  const frequencies = picture.channels.map(band.at);
  byId("cutout").hidden = byId("cutout-scale").hidden = false;
  setText(byId("cutout-note"), picture.note);
  show([`Time from the event's first cell (${unit})`, band.label], times, frequencies, [times, [null, null]]);
  byId("close-up").scrollIntoView({ block: "nearest" });
}
