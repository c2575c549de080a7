// Draws one step: the stack and the dump in a column on the left, and the heap in layers to their right.
// A box has a title and a row for each slot. A slot is a string, or the number of the node it points to.

const ROW = 20, CHARACTER = 7.3, PADDING = 8, LAYER_GAP = 40, BOX_GAP = 14, MARGIN = 16, MOST_CHARACTERS = 24;
const LEAST_SCALE = 0.75;

function addShape(parent, tag, attributes, text) {
  const shape = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  if (text !== undefined) shape.textContent = text;
  return parent.appendChild(shape);
}

// A box leaves out the module and the hash of a name, and the middle of a long text. Its tooltip has all.
function shorten(text) {
  const characters = [...text.replace(/^([A-Z][\w']*\.)+(?=.)/, "").replace(/'[\da-f]{10}/g, "")];
  if (characters.length <= MOST_CHARACTERS) return characters.join("");
  return `${characters.slice(0, 11).join("")}…${characters.slice(12 - MOST_CHARACTERS).join("")}`;
}

function makeBox(title, note, slots, classes) {
  const lengths = slots.map(slot => (typeof slot === "string" ? shorten(slot).length + 2 : 0));
  const width = Math.max(shorten(title).length + note.length + 1, ...lengths) * CHARACTER + 2 * PADDING;
  return { title, note, slots, classes, width, height: ROW * (slots.length + 1), layer: 0, edges: [], sources: [] };
}

function nodeBox(node, change) {
  const title = !node.caf ? node.label : node.caf === node.label ? node.caf : `${node.caf} ${node.label}`;
  return { ...makeBox(title, `#${node.id}`, node.slots, `node ${node.kind} ${change}`), id: node.id };
}

// Links the boxes depth first, marking the edges that close a cycle, and gives the nodes in the order of
// their discovery. Each node lies in the layer after the last that points to it.
function link(frames, nodes) {
  const discovered = [], finished = [], path = new Set();
  const visit = box => {
    path.add(box);
    box.slots.forEach((slot, row) => {
      const target = nodes.get(slot);
      if (!target) return;
      box.edges.push({ row, target, isCycle: path.has(target) });
      if (target.sources.push(box) > 1) return;
      discovered.push({ box: target, parent: box, row });
      visit(target);
    });
    path.delete(box);
    finished.push(box);
  };
  frames.forEach(visit);
  for (const box of finished.reverse()) {
    for (const { target, isCycle } of box.edges) if (!isCycle) target.layer = Math.max(target.layer, box.layer + 1);
  }
  return discovered;
}

// Puts each node level with the slot that first led to it, or else as much lower as it takes to keep a lane
// free for the edges that come to it across other layers.
function place(frames, discovered) {
  const frameWidth = Math.max(130, ...frames.map(frame => frame.width));
  const widths = [frameWidth], bottoms = [];
  let y = MARGIN;
  frames.forEach((frame, index) => {
    if (index < 2) y += ROW + 4;
    Object.assign(frame, { x: MARGIN, y, width: frameWidth });
    y += frame.height + (index === 0 ? BOX_GAP : 6);
  });
  for (const { box, parent, row } of discovered) {
    const level = parent.y + ROW * (parent.layer === 0 ? row + 1 : row);
    const firstLayer = Math.min(...box.sources.map(source => source.layer)) + 1;
    box.y = Math.max(level, ...bottoms.slice(firstLayer, box.layer + 1).filter(Boolean));
    for (let layer = firstLayer; layer < box.layer; layer++) bottoms[layer] = box.y + ROW + 4;
    bottoms[box.layer] = box.y + box.height + BOX_GAP;
    widths[box.layer] = Math.max(widths[box.layer] ?? 0, box.width);
  }
  const lefts = [MARGIN];
  widths.forEach((width, layer) => lefts.push(lefts[layer] + width + LAYER_GAP + (layer === 0 ? 20 : 0)));
  for (const { box } of discovered) box.x = lefts[box.layer];
  return { lefts, widths, width: lefts.at(-1), height: Math.max(y + ROW, ...bottoms.filter(Boolean)) + MARGIN, dumpEnd: y };
}

// An edge changes its height only in the gap after its own layer.
function drawEdge(drawing, box, { row, target, isCycle }, { lefts, widths }) {
  const [x, y] = [box.x + box.width - PADDING, box.y + ROW * (row + 1.5)];
  let path;
  if (isCycle) {
    const [endX, top] = [target.x + target.width / 2, Math.min(target.y, box.y) - 22];
    const side = box.x + box.width + 18;
    path = `M${x} ${y}Q${side} ${y} ${side} ${y - 16}V${top + 14}Q${side} ${top} ${side - 14} ${top}` +
      `H${endX + 10}Q${endX} ${top} ${endX} ${top + 10}V${target.y - 1}`;
  } else {
    const [from, to, endY] = [lefts[box.layer] + widths[box.layer], lefts[box.layer + 1] - 8, target.y + ROW / 2];
    const middle = (from + to) / 2;
    path = `M${x} ${y}H${from}C${middle} ${y} ${middle} ${endY} ${to} ${endY}H${target.x - 1}`;
  }
  const kind = isCycle ? "cycle" : target.sources.length > 1 ? "shared" : "";
  const edge = addShape(drawing, "path", { d: path, class: `edge ${kind} ${box.isWaiting ? "waiting" : ""}` });
  for (const end of [box, target]) (end.drawnEdges ??= []).push(edge);
}

function drawBox(drawing, box) {
  const { width, height } = box;
  const group = addShape(drawing, "g", { class: box.classes, transform: `translate(${box.x} ${box.y})` });
  addShape(group, "title", {}, [box.title, ...box.slots.map(slot => (typeof slot === "string" ? slot : `#${slot}`))].join("\n"));
  addShape(group, "rect", { class: "body", width, height, rx: 5 });
  addShape(group, "rect", { class: "head", width, height: ROW, rx: 5 });
  addShape(group, "text", { class: "title", x: PADDING, y: ROW / 2 }, shorten(box.title));
  addShape(group, "text", { class: "note", x: width - 5, y: ROW / 2 }, box.note);
  box.slots.forEach((slot, row) => {
    const y = ROW * (row + 1.5);
    if (row > 0) addShape(group, "line", { class: "rule", x2: width, y1: y - ROW / 2, y2: y - ROW / 2 });
    if (box.layer === 0) addShape(group, "text", { class: "note", x: PADDING + 6, y }, row);
    const x = PADDING + (box.layer === 0 ? 14 : 0);
    if (box.edges.some(edge => edge.row === row)) addShape(group, "circle", { class: "port", cx: width - PADDING, cy: y, r: 3 });
    else addShape(group, "text", { x, y }, typeof slot === "string" ? shorten(slot) : "…");
  });
  addShape(group, "rect", { class: "outline", width, height, rx: 5 });
  const light = isLit => () => box.drawnEdges?.forEach(edge => edge.classList.toggle("lit", isLit));
  group.addEventListener("mouseenter", light(true));
  group.addEventListener("mouseleave", light(false));
}

// `changes` maps the number of a node to "new" or "updated".
function drawGraph(svg, { frames, nodes, deeper }, changes) {
  const frameBoxes = frames.map((frame, index) => ({
    ...makeBox(frame.label, "", frame.slots, index === 0 ? "frame running" : "frame"),
    isWaiting: index > 0,
  }));
  const discovered = link(frameBoxes, new Map(nodes.map(node => [node.id, nodeBox(node, changes.get(node.id) ?? "")])));
  const layout = place(frameBoxes, discovered);
  const width = Math.max(layout.width, 400);
  const scale = Math.max(LEAST_SCALE, Math.min(1, svg.parentElement.clientWidth / width));
  svg.setAttribute("viewBox", `0 0 ${width} ${layout.height}`);
  svg.setAttribute("width", width * scale);
  svg.setAttribute("height", layout.height * scale);

  const drawing = svg.querySelector("#drawing");
  drawing.replaceChildren();
  const heading = (text, x, y) => addShape(drawing, "text", { class: "heading", x, y }, text);
  heading("Stack", MARGIN, MARGIN + ROW / 2);
  heading("Heap", MARGIN + frameBoxes[0].width + LAYER_GAP + 20, MARGIN + ROW / 2);
  if (frameBoxes.length > 1) heading("Dump", MARGIN, frameBoxes[1].y - ROW / 2 - 4);
  if (deeper) heading("and more frames", MARGIN, layout.dumpEnd + ROW / 2);

  const boxes = [...frameBoxes, ...discovered.map(({ box }) => box)];
  for (const box of boxes) box.edges.forEach(edge => drawEdge(drawing, box, edge, layout));
  for (const box of boxes) drawBox(drawing, box);
}
