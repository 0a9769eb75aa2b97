// Axes and line charts, as SVG.

// A range that is no wider than round-off is widened, so that noise is not drawn as if it were a result.
function visibleRange(least, greatest, margin = 0) {
  const size = Math.max(Math.abs(least), Math.abs(greatest));
  const pad = greatest - least > Math.max(1e-11 * size, 1e-300) ? margin * (greatest - least) : size > 1e-290 ? 0.01 * size : 1;
  return [least - pad, greatest + pad];
}

// Maps a range onto pixels, with about so many round values for ticks.
function scale([least, greatest], from, to, wanted) {
  const rough = (greatest - least) / wanted;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find(multiple => 1.4 * multiple * decade >= rough);
  const first = Math.ceil(least / step - 1e-9);
  const length = Math.floor(greatest / step + 1e-9) - first + 1;
  const values = Array.from({ length }, (_, index) => (first + index) * step);
  const largest = Math.max(...values.map(Math.abs));
  return {
    at: value => from + (to - from) * (value - least) / (greatest - least),
    ticks: values.map(value => ({ value, label: number(value, 14, largest) })),
  };
}

const label = (text, x, y, anchor, more = {}) => svg("text", { x, y, "text-anchor": anchor, ...more }, text);

const uprightLabel = (text, x, y) => label(text, x, y, "middle", { transform: `rotate(-90 ${x} ${y})` });

const line = (x1, y1, x2, y2, kind) => svg("line", { x1, y1, x2, y2, class: kind });

const bottomTicks = (axis, y) => axis.ticks.flatMap(tick =>
  [line(axis.at(tick.value), y, axis.at(tick.value), y + 4, "edge"), label(tick.label, axis.at(tick.value), y + 17, "middle")]);

// Calls back with the pointer's place in the drawing's own units, or with nothing when it leaves.
function onPointer(drawing, moved) {
  drawing.onpointermove = event =>
    moved(new DOMPoint(event.clientX, event.clientY).matrixTransform(drawing.getScreenCTM().inverse()));
  drawing.onpointerleave = () => moved(null);
}

// `bands` shade parts of the horizontal axis, each as { start, end, colour } in fractions of its length.
function lineChart({ xs, ys, xName, xBase, xRange, yRange, title = "", bands = [], width = 250, height = 180 }) {
  const [top, bottom, right] = [20, height - 36, width - 10];
  const unit = unitFor(xRange[1] - xRange[0], xBase);
  const y = scale(visibleRange(...(yRange ?? [Math.min(...ys), Math.max(...ys)]), 0.05), bottom, top, height / 55 + 1);
  const left = 12 + (width > 400 ? 7.8 : 6.6) * Math.max(4, ...y.ticks.map(tick => tick.label.length));
  const x = scale(visibleRange(...xRange.map(end => end * unit.factor)), left, right, width / 70);
  const places = Array.from(xs, (value, index) => [x.at(value * unit.factor), y.at(ys[index])]);
  const points = (places.length > 1 ? places : [...places, ...places]).map(place => place.map(pixel => pixel.toFixed(1)))
    .join(" ");
  const dot = svg("circle", { r: 0, class: "dot" });
  const readout = label("", right, 11, "end", { class: "readout" });
  const drawing = svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": `${title} against ${xName}` },
    ...bands.map(band => svg("rect", {
      x: left + band.start * (right - left), width: (band.end - band.start) * (right - left), y: top, height: bottom - top,
      fill: band.colour, stroke: band.colour, "fill-opacity": 0.16, "stroke-opacity": 0.6,
    })),
    ...y.ticks.flatMap(tick =>
      [line(left, y.at(tick.value), right, y.at(tick.value), "rule"), label(tick.label, left - 7, y.at(tick.value) + 4, "end")]),
    line(left, bottom, right, bottom, "edge"), ...bottomTicks(x, bottom),
    label(withUnit(xName, unit.name), (left + right) / 2, height - 2, "middle"),
    label(width > 400 ? title : "", left, 11, "start", { class: "readout" }),
    svg("polyline", { points, class: "curve" }), dot, readout);
  onPointer(drawing, pointer => {
    const distances = places.map(place => Math.abs(place[0] - pointer?.x));
    const nearest = pointer ? distances.indexOf(Math.min(...distances)) : -1;
    fill(dot, nearest < 0 ? { r: 0 } : { r: 3.5, cx: places[nearest][0], cy: places[nearest][1] }, []);
    readout.textContent = nearest < 0 ? "" : `${number(ys[nearest], 5)} at ${measure(xs[nearest], xBase)}`;
  });
  return drawing;
}
