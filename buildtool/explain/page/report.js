"use strict";

const MOST_ROWS = 400, HEADING = 16, SMALLEST_TILE = 3;
const data = JSON.parse(document.getElementById("data").textContent);
const view = { memory: "flash", list: "kept", zoom: data.image, selected: null, query: "" };
const kept = [];

const byId = id => document.getElementById(id);
const count = number => number.toLocaleString("en");
const signed = number => (number < 0 ? "" : "+") + count(number);
const matches = entry => entry.name.toLowerCase().includes(view.query);

function element(tag, text = "", className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function index(part, parent, depth) {
  part.parent = parent;
  if (depth === 1) {
    part.hue = (parent.parts.indexOf(part) * 137 + 210) % 360;
    part.isGroup = part.parts.every(owner => owner.name === part.name);
  }
  if (depth > 1) Object.assign(part, { hue: parent.hue, isGroup: parent.isGroup });
  if (depth === 2 && part.name.startsWith(parent.name + ".")) part.short = part.name.slice(parent.name.length + 1);
  if (depth > 1) kept.push(part);
  // A group such as the runtime has no classes of its own.
  if (depth === 1 && part.isGroup) part.parts = part.parts.flatMap(owner => owner.parts);
  for (const child of part.parts || []) index(child, part, depth + 1);
}

// Lays rows along the shorter side, each as long as that makes its tiles squarer.
function squarify(parts, { x, y, width, height }) {
  const size = part => part[view.memory];
  const rest = parts.filter(size).sort((a, b) => size(b) - size(a));
  const scale = width * height / rest.reduce((sum, part) => sum + size(part), 0);
  const tiles = [];
  for (let first = 0, end; first < rest.length; first = end) {
    const side = Math.min(width, height);
    let area = 0, worst = Infinity;
    for (end = first; end < rest.length; end++) {
      const next = size(rest[end]) * scale, square = ((area + next) / side) ** 2;
      const ratio = Math.max(size(rest[first]) * scale / square, square / next);
      if (ratio > worst) break;
      worst = ratio;
      area += next;
    }
    const thickness = area / side, isColumn = width >= height;
    let along = 0;
    for (const part of rest.slice(first, end)) {
      const length = size(part) * scale / thickness;
      tiles.push([part, isColumn
        ? { x, y: y + along, width: thickness, height: length }
        : { x: x + along, y, width: length, height: thickness }]);
      along += length;
    }
    if (isColumn) [x, width] = [x + thickness, width - thickness];
    else [y, height] = [y + thickness, height - thickness];
  }
  return tiles;
}

const holdsMatch = part => matches(part) || (part.parts || []).some(holdsMatch);

function drawTiles(parts, box, level, into) {
  for (const [part, { x, y, width, height }] of squarify(parts, box)) {
    if (level && Math.min(width, height) < SMALLEST_TILE) continue;
    const hasLabel = width > 30 && height >= HEADING;
    const tile = element("div", hasLabel ? `${part.short || part.name} ${count(part[view.memory])}` : "", `tile level${level}`);
    Object.assign(tile.style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
    tile.style.setProperty("--hue", part.hue);
    tile.style.setProperty("--saturation", part.isGroup ? "10%" : "55%");
    tile.classList.toggle("selected", part === view.selected);
    tile.classList.toggle("unmatched", !holdsMatch(part));
    tile.title = `${part.name}: ${count(part[view.memory])} bytes`;
    tile.onclick = () => update({ selected: part, zoom: part.parts ? part : view.zoom });
    into.append(tile);
    if (part.parts && width > 40 && height > 2 * HEADING) {
      drawTiles(part.parts, { x: x + 2, y: y + HEADING, width: width - 4, height: height - HEADING - 2 }, level + 1, into);
    }
  }
}

function drawTreemap() {
  const map = byId("treemap"), tiles = document.createDocumentFragment();
  drawTiles(view.zoom.parts, { x: 0, y: 0, width: map.clientWidth, height: map.clientHeight }, 0, tiles);
  map.replaceChildren(tiles.childElementCount ? tiles : element("p", "Nothing here takes any of this memory.", "note"));
  const path = [];
  for (let part = view.zoom; part; part = part.parent) {
    const button = element("button", part.parent ? part.short || part.name : "Image");
    button.onclick = () => update({ zoom: part });
    path.unshift(button);
  }
  byId("path").replaceChildren(...path);
}

function figures(part) {
  const change = data.hasPrevious ? ` (${signed(part.change[0])} and ${signed(part.change[1])} since the last build)` : "";
  return `${count(part.flash)} bytes of flash and ${count(part.ram)} of RAM${change}`;
}

function drawDetail() {
  const entry = view.selected, detail = byId("detail");
  if (!entry) {
    detail.replaceChildren(element("p", "Click a tile or a row to see why it is there. A click on a package or class zooms in.", "note"));
    return;
  }
  const notes = entry.notes || [figures(entry)], chain = element("ol");
  for (let step = entry.step; step >= 0; step = data.steps[step][0]) {
    chain.prepend(element("li", data.steps[step].slice(1).join("\n")));
  }
  detail.replaceChildren(element("h2", entry.name), ...notes.map(note => element("p", `${note}.`)), chain);
}

function drawList() {
  const found = { kept: kept.filter(matches), deleted: deleted.filter(matches) };
  found.kept.sort((a, b) => b[view.memory] - a[view.memory]);
  byId("show-kept").textContent = `In the image (${count(found.kept.length)})`;
  byId("show-deleted").textContent = `Deleted methods (${count(found.deleted.length)})`;
  const entries = found[view.list];
  const rows = entries.slice(0, MOST_ROWS).map(entry => {
    const row = element("li"), button = element("button", "", entry === view.selected ? "selected" : "");
    button.append(element("span", entry.name), element("span", entry.origin ?? count(entry[view.memory]), "figure"));
    button.onclick = () => {
      byId("list").querySelector(".selected")?.classList.remove("selected");
      button.classList.add("selected");
      update({ selected: entry });
    };
    row.append(button);
    return row;
  });
  if (entries.length > MOST_ROWS) rows.push(element("li", `Search to find the other ${count(entries.length - MOST_ROWS)}.`, "note"));
  byId("list").replaceChildren(...(rows.length ? rows : [element("li", "Nothing matches.", "note")]));
}

function update(change) {
  Object.assign(view, change);
  for (const name of ["flash", "ram", "kept", "deleted"]) {
    byId(`show-${name}`).setAttribute("aria-pressed", name === view.memory || name === view.list);
  }
  // Redrawing the list at a click would lose the keyboard's focus.
  if (!change.selected) drawList();
  drawDetail();
  drawTreemap();
}

index(data.image, null, 0);
for (const [name, step] of data.withoutBytes) {
  const notes = ["It has no bytes of its own: it was inlined, has no effect, or shares the code of an equal method"];
  kept.push({ name, step, flash: 0, ram: 0, notes });
}
const deleted = data.deleted.map(([name, isOwn, notes]) => ({ name, notes, origin: isOwn ? "project" : "library" }));

const share = data.capacity ? `, ${(100 * data.image.flash / data.capacity).toFixed(1)}% of the flash` : "";
byId("summary").textContent = `${data.target}: ${figures(data.image)}${share}. ${count(data.reachable)} methods are reachable under ${data.analysis}.`;
Object.assign(byId("overflow"), { hidden: !data.overflow, textContent: data.overflow ? `It does not fit: ${data.overflow}` : "" });
for (const memory of ["flash", "ram"]) byId(`show-${memory}`).onclick = () => update({ memory });
for (const list of ["kept", "deleted"]) byId(`show-${list}`).onclick = () => update({ list });
byId("search").oninput = event => update({ query: event.target.value.trim().toLowerCase() });
window.onresize = drawTreemap;
update({});
