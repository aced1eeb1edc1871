// The shape of an event on a waterfall.

/** The boxes of an outline, in order of time. Cells and channels count from the event's first, and end before `to`. */
export function boxesOf(outline) {
  return Array.from({ length: outline.length / 4 }, (_, i) => {
    const [cell, channel, cells, channels] = outline.slice(4 * i, 4 * i + 4);
    return { cells: { from: cell, to: cell + cells }, channels: { from: channel, to: channel + channels } };
  });
}

/**
 * The boxes on a canvas, each as [least, most] pixels along `time` and along `frequency`, and grown by a margin.
 * `pixelOfCell` and `pixelOfChannel` take the numbers of `boxesOf`.
 */
export function placeOutline(outline, pixelOfCell, pixelOfChannel, margin) {
  const span = ({ from, to }, pixelOf) => [Math.min(pixelOf(from), pixelOf(to)) - margin, Math.max(pixelOf(from), pixelOf(to)) + margin];
  return boxesOf(outline).map(({ cells, channels }) => ({ time: span(cells, pixelOfCell), frequency: span(channels, pixelOfChannel) }));
}

/** Strokes one line round each run of placed boxes that touch. `point` turns (time, frequency) into [x, y]. */
export function strokeOutline(context, boxes, point) {
  const meet = (a, b) => a[0] <= b[1] && b[0] <= a[1];
  const runs = [];
  boxes.forEach((box, i) => {
    if (i > 0 && meet(box.time, boxes[i - 1].time) && meet(box.frequency, boxes[i - 1].frequency)) runs.at(-1).push(box);
    else runs.push([box]);
  });
  context.beginPath();
  for (const run of runs) {
    cornersRound(run).forEach((corner, i) => context[i ? "lineTo" : "moveTo"](...point(...corner)));
    context.closePath();
  }
  context.stroke();
}

/**
 * The corners of a polygon round a run of boxes. The run is sliced at each edge in time, and the path goes forward
 * along the low-frequency side of the slices and back along the high side.
 */
function cornersRound(run) {
  const edges = [...new Set(run.flatMap((box) => box.time))].sort((a, b) => a - b);
  const [low, high] = [[], []];
  edges.slice(1).forEach((to, i) => {
    const from = edges[i];
    const sides = run.filter(({ time }) => time[0] <= from && to <= time[1]).flatMap((box) => box.frequency);
    low.push([from, Math.min(...sides)], [to, Math.min(...sides)]);
    high.push([from, Math.max(...sides)], [to, Math.max(...sides)]);
  });
  return [...low, ...high.reverse()];
}
