// @ts-check
// The parcel map. Far out, each parcel is a few pixels written straight into an image; close in, the few in view get their outlines.
(() => {
  "use strict";

  /** @typedef {{labels: string[], colours: string[], classes: string}} Layer */
  /** @typedef {{name: string, texts: string[], rows: number[]}} Column */
  /** @typedef {{unit: string, unitSize: number, x: number[], y: number[], cornerCounts: number[], corners: number[], layers: Layer[], details: Column[]}} City */

  /** @type {(name: string) => HTMLElement} */
  const part = (name) => /** @type {HTMLElement} */ (document.getElementById(`map-${name}`));

  /** @type {(tag: string, text: string) => HTMLElement} */
  const element = (tag, text) => Object.assign(document.createElement(tag), { textContent: text });

  /** @type {City} */
  const city = JSON.parse(part("data").textContent ?? "");
  const canvas = /** @type {HTMLCanvasElement} */ (part("canvas"));
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const chooser = /** @type {HTMLSelectElement} */ (part("layer"));
  const mostOutlines = 4000, pointRadius = 100, paper = 0xfffbf9f8;
  const placed = city.x.map((_, parcel) => parcel).filter((parcel) => city.cornerCounts[parcel] >= 0);

  // Where each parcel's corners start, and how far they reach east and north of its centre. Lengths are decimetres.
  const starts = new Int32Array(city.x.length + 1);
  const reachX = new Float32Array(city.x.length), reachY = new Float32Array(city.x.length);
  city.cornerCounts.forEach((count, parcel) => {
    starts[parcel + 1] = starts[parcel] + 2 * Math.max(0, count);
    reachX[parcel] = reachY[parcel] = count > 0 ? 0 : pointRadius;
    for (let at = starts[parcel]; at < starts[parcel + 1]; at += 2) {
      reachX[parcel] = Math.max(reachX[parcel], Math.abs(city.corners[at]));
      reachY[parcel] = Math.max(reachY[parcel], Math.abs(city.corners[at + 1]));
    }
  });

  // The middle of the view, and its pixels to a decimetre.
  const view = { x: 0, y: 0, scale: 1, least: 0 };
  let chosen = -1, isDrawDue = false;
  let image = context.createImageData(1, 1);

  /** @type {(x: number) => number} */
  const left = (x) => (x - view.x) * view.scale + canvas.width / 2;
  /** @type {(y: number) => number} */
  const top = (y) => (view.y - y) * view.scale + canvas.height / 2;
  /** @type {(parcel: number) => number} */
  const classOf = (parcel) => city.layers[chooser.selectedIndex].classes.charCodeAt(parcel) - 97;

  /** @param {number} parcel */
  function trace(parcel) {
    const x = left(city.x[parcel]), y = top(city.y[parcel]);
    context.beginPath();
    if (city.cornerCounts[parcel] === 0) context.arc(x, y, Math.max(3, pointRadius * view.scale), 0, 2 * Math.PI);
    for (let at = starts[parcel]; at < starts[parcel + 1]; at += 2) {
      context.lineTo(x + city.corners[at] * view.scale, y - city.corners[at + 1] * view.scale);
    }
    context.closePath();
  }

  /** @param {number[]} parcels */
  function drawPixels(parcels) {
    const { width, height } = canvas, pixels = new Uint32Array(image.data.buffer).fill(paper);
    const colours = city.layers[chooser.selectedIndex].colours.map((hex) => parseInt(`ff${hex.slice(5, 7)}${hex.slice(3, 5)}${hex.slice(1, 3)}`, 16));
    const classes = city.layers[chooser.selectedIndex].classes;
    for (const parcel of parcels) {
      // A pixel more, or rounding would leave streaks between neighbours.
      const across = Math.ceil(2 * reachX[parcel] * view.scale) + 1, down = Math.ceil(2 * reachY[parcel] * view.scale) + 1;
      const x = Math.round(left(city.x[parcel]) - across / 2), y = Math.round(top(city.y[parcel]) - down / 2);
      const colour = colours[classes.charCodeAt(parcel) - 97], right = Math.min(width, x + across), bottom = Math.min(height, y + down);
      for (let row = Math.max(0, y); row < bottom; row++) {
        for (let column = Math.max(0, x); column < right; column++) pixels[row * width + column] = colour;
      }
    }
    context.putImageData(image, 0, 0);
  }

  function drawScaleBar() {
    const ratio = devicePixelRatio, wanted = (120 * ratio) / view.scale / city.unitSize, decade = 10 ** Math.floor(Math.log10(wanted));
    const length = decade * ([5, 2, 1].find((factor) => factor * decade <= wanted) ?? 1), pixels = length * city.unitSize * view.scale;
    context.fillStyle = "#ffffffd9";
    context.fillRect(6 * ratio, canvas.height - 34 * ratio, Math.max(pixels, 110 * ratio) + 12 * ratio, 28 * ratio);
    context.fillStyle = "#1c2530";
    context.fillRect(12 * ratio, canvas.height - 13 * ratio, pixels, 3 * ratio);
    context.font = `${11 * ratio}px sans-serif`;
    context.fillText(`${length.toLocaleString("en")} ${city.unit}, north up`, 12 * ratio, canvas.height - 19 * ratio);
  }

  function draw() {
    isDrawDue = false;
    const halfWidth = canvas.width / 2 / view.scale, halfHeight = canvas.height / 2 / view.scale;
    const seen = placed.filter((parcel) =>
      Math.abs(city.x[parcel] - view.x) < halfWidth + reachX[parcel] && Math.abs(city.y[parcel] - view.y) < halfHeight + reachY[parcel]);
    drawPixels(seen.length > mostOutlines ? seen : []);
    Object.assign(context, { lineWidth: 0.5, strokeStyle: "#1c253080" });
    for (const parcel of seen.length > mostOutlines ? [] : seen) {
      trace(parcel);
      context.fillStyle = city.layers[chooser.selectedIndex].colours[classOf(parcel)];
      context.fill();
      if (reachX[parcel] * view.scale > 5) context.stroke();
    }
    if (chosen >= 0 && city.cornerCounts[chosen] >= 0) {
      trace(chosen);
      for (const pen of [{ lineWidth: 6, strokeStyle: "#fff" }, { lineWidth: 3, strokeStyle: "#000" }]) Object.assign(context, pen).stroke();
    }
    drawScaleBar();
  }

  function redraw() {
    if (!isDrawDue) requestAnimationFrame(draw);
    isDrawDue = true;
  }

  function showAll() {
    const bounds = placed.reduce(
      (box, parcel) => [
        Math.min(box[0], city.x[parcel] - reachX[parcel]), Math.max(box[1], city.x[parcel] + reachX[parcel]),
        Math.min(box[2], city.y[parcel] - reachY[parcel]), Math.max(box[3], city.y[parcel] + reachY[parcel])],
      [-1, 1, -1, 1]);
    const scale = 0.92 * Math.min(canvas.width / (bounds[1] - bounds[0]), canvas.height / (bounds[3] - bounds[2]));
    Object.assign(view, { x: (bounds[0] + bounds[1]) / 2, y: (bounds[2] + bounds[3]) / 2, scale, least: scale / 4 });
    redraw();
  }

  function resize() {
    canvas.width = Math.max(1, Math.round(canvas.clientWidth * devicePixelRatio));
    canvas.height = Math.max(1, Math.round(canvas.clientHeight * devicePixelRatio));
    image = context.createImageData(canvas.width, canvas.height);
    if (view.least === 0) showAll();
    draw();
  }

  /** Keeps the place under a pixel where it is. @param {number} factor */
  function zoom(factor, x = canvas.width / 2, y = canvas.height / 2) {
    const scale = Math.min(Math.max(view.scale * factor, view.least), Math.max(5, 8 * view.least)), change = 1 / view.scale - 1 / scale;
    Object.assign(view, { x: view.x + (x - canvas.width / 2) * change, y: view.y - (y - canvas.height / 2) * change, scale });
    redraw();
  }

  /** @param {number} x @param {number} y */
  function pan(x, y) {
    Object.assign(view, { x: view.x - x / view.scale, y: view.y + y / view.scale });
    redraw();
  }

  /** The parcel that holds a pixel or, failing that, the nearest within a fingertip; -1 for none. @param {number} x @param {number} y */
  function parcelAt(x, y) {
    let nearest = -1, least = Infinity;
    const slack = 6 * devicePixelRatio;
    for (const parcel of placed) {
      const east = Math.abs(left(city.x[parcel]) - x), north = Math.abs(top(city.y[parcel]) - y);
      if (east > reachX[parcel] * view.scale + slack || north > reachY[parcel] * view.scale + slack) continue;
      trace(parcel);
      const distance = Math.hypot(east, north) - (context.isPointInPath(x, y) ? 1e9 : 0);
      if (distance < least) [nearest, least] = [parcel, distance];
    }
    return nearest;
  }

  /** @param {number} parcel @param {string} remark */
  function choose(parcel, remark) {
    chosen = parcel;
    const list = document.createElement("dl");
    for (const column of parcel < 0 ? [] : city.details) {
      const text = column.texts[column.rows[parcel]];
      if (text !== "") list.append(element("dt", column.name), Object.assign(element("dd", text), { dir: "auto" }));
    }
    part("details").replaceChildren(remark, list);
    redraw();
  }

  /** An exact name comes first; searching again goes on to the next match. */
  function find() {
    const query = /** @type {HTMLInputElement} */ (part("query")).value.trim().toLowerCase(), names = city.details[0];
    const nameOf = (/** @type {number} */ parcel) => names.texts[names.rows[parcel]].toLowerCase();
    const matches = city.x.map((_, parcel) => parcel).filter((parcel) => nameOf(parcel).includes(query))
      .sort((one, other) => Number(nameOf(other) === query) - Number(nameOf(one) === query));
    const order = nameOf(matches[0] ?? 0) === query && part("details").dataset.query !== query ? 0 : (matches.indexOf(chosen) + 1) % matches.length;
    part("details").dataset.query = query;
    choose(matches[order] ?? -1, matches.length === 0 ? "No parcel has that in its name." : matches.length > 1 ? `Match ${order + 1} of ${matches.length}` : "");
    if (chosen >= 0 && city.cornerCounts[chosen] >= 0) {
      Object.assign(view, { x: city.x[chosen], y: city.y[chosen], scale: Math.max(view.scale, (18 * devicePixelRatio) / Math.max(reachX[chosen], 20)) });
    }
  }

  function showLegend() {
    const layer = city.layers[chooser.selectedIndex], counts = layer.labels.map(() => 0);
    city.x.forEach((_, parcel) => counts[classOf(parcel)]++);
    part("legend").replaceChildren(...layer.labels.flatMap((label, index) => {
      const entry = element("li", `${label} (${counts[index].toLocaleString("en")})`), swatch = element("i", "");
      swatch.style.background = layer.colours[index];
      entry.prepend(swatch);
      return counts[index] > 0 || index < counts.length - 1 ? [entry] : [];
    }));
    redraw();
  }

  /** @type {(event: MouseEvent) => [number, number]} */
  const pixelOf = (event) => {
    const box = canvas.getBoundingClientRect();
    return [((event.clientX - box.left) * canvas.width) / box.width, ((event.clientY - box.top) * canvas.height) / box.height];
  };

  /** @type {{at: [number, number], travelled: number} | null} */
  let drag = null;
  canvas.addEventListener("pointerdown", (event) => (drag = { at: pixelOf(event), travelled: 0 }));
  addEventListener("pointermove", (event) => {
    if (drag === null) return;
    const at = pixelOf(event), x = at[0] - drag.at[0], y = at[1] - drag.at[1];
    drag = { at, travelled: drag.travelled + Math.hypot(x, y) };
    pan(x, y);
  });
  addEventListener("pointerup", (event) => {
    if (drag !== null && drag.travelled < 5) choose(parcelAt(...pixelOf(event)), "");
    drag = null;
  });
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.06)), ...pixelOf(event));
  }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    /** @type {Record<string, () => void>} */
    const keys = {
      ArrowLeft: () => pan(80, 0), ArrowRight: () => pan(-80, 0), ArrowUp: () => pan(0, 80), ArrowDown: () => pan(0, -80),
      "+": () => zoom(1.5), "=": () => zoom(1.5), "-": () => zoom(1 / 1.5),
    };
    if (event.key in keys && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      keys[event.key]();
    }
  });
  part("in").addEventListener("click", () => zoom(2));
  part("out").addEventListener("click", () => zoom(0.5));
  part("all").addEventListener("click", showAll);
  part("search").addEventListener("submit", (event) => {
    event.preventDefault();
    find();
  });
  chooser.addEventListener("change", showLegend);
  addEventListener("resize", resize);
  resize();
  showLegend();
})();
