// Moves through the record of a run. The address ends in the number of the step, so a step can be linked to.

const element = id => document.getElementById(id);
const record = JSON.parse(element("record").textContent);
const { steps, functions } = record;
const meanings = new Map(record.meanings);
const PLAY_MILLISECONDS = 400;

// The functions of the library, the built-ins of the λ-calculus, and primitives such as `string.unpack`.
const LIBRARY = /^(Base|Control|Data|Debug|GHC|Numeric|Prelude|System|Text|Unsafe|Builtin|Derived|Printer|[a-z]+)\./;

const isOwn = functions.map(({ name }) => !LIBRARY.test(name));
const isOwnStep = index => isOwn[steps[index].function];
const nodesAt = index => steps[index].nodes.map(node => record.nodes[node]);
const hasCollected = index => index > 0 && steps[index].collections > steps[index - 1].collections;

const firstSeen = new Map();
steps.forEach((_, index) => nodesAt(index).forEach(({ id }) => firstSeen.has(id) || firstSeen.set(id, index)));

let current = 0, timer = null;

// What has happened to the nodes since the step `before`.
function changes(before, index) {
  const earlier = new Map(before < 0 ? [] : nodesAt(before).map(node => [node.id, node]));
  const changed = new Map();
  for (const node of nodesAt(index)) {
    const old = earlier.get(node.id);
    if (firstSeen.get(node.id) > before && before >= 0 && steps[index].allocated > steps[before].allocated) {
      changed.set(node.id, "new");
    } else if (old && (old.kind !== node.kind || (old !== node && !hasCollected(index)))) {
      changed.set(node.id, "updated");
    }
  }
  return changed;
}

// The nearest step in this direction that passes the test, or -1.
function seek(from, direction, test) {
  let index = from + direction;
  while (index >= 0 && index < steps.length && !test(index)) index += direction;
  return index < steps.length ? index : -1;
}

const neighbour = direction => seek(current, direction, index => !element("own").checked || isOwnStep(index));

function narrate(changed) {
  const sentences = [];
  if (current > 0) {
    const previous = steps[current - 1];
    sentences.push(`After ${functions[previous.function].code[previous.at]}.`);
  }
  for (const [kind, words] of [["new", "New"], ["updated", "Updated"]]) {
    const ids = [...changed].filter(([, change]) => change === kind).map(([id]) => `#${id}`);
    if (ids.length > 0) sentences.push(`${words}: ${ids.join(", ")}.`);
  }
  if (hasCollected(current)) sentences.push("The collector has run: it frees garbage and removes indirections.");
  if (current === steps.length - 1) sentences.push(record.ending);
  return sentences.join(" ") || "The run starts here.";
}

function showCode(step) {
  const { name, arity, code } = functions[step.function], list = element("code");
  if (list.dataset.function !== String(step.function)) {
    list.dataset.function = step.function;
    list.replaceChildren();
    for (const text of code) list.appendChild(document.createElement("li")).textContent = text;
    element("function").textContent = `${name}, of arity ${arity}`;
  }
  list.querySelector(".current")?.classList.remove("current");
  const line = list.children[step.at];
  line.classList.add("current");
  if (line.offsetTop < list.scrollTop || line.offsetTop + line.offsetHeight > list.scrollTop + list.clientHeight) {
    list.scrollTop = line.offsetTop - list.clientHeight / 3;
  }
  element("instruction").textContent = code[step.at];
  element("meaning").textContent = meanings.get(code[step.at].split(" ")[0]).replaceAll("`", "");
}

function show(index) {
  if (index < 0 || index >= steps.length) return;
  current = index;
  const step = steps[index], changed = changes(index - 1, index);
  showCode(step);
  const frames = step.frames.map(frame => record.frames[frame]);
  drawGraph(element("graph"), { frames, nodes: nodesAt(index), deeper: step.deeper }, changed);
  element("events").textContent = narrate(changed);
  element("position").textContent = `Step ${index + 1} of ${steps.length}`;
  element("totals").textContent = `${step.allocated} bytes allocated, ${step.collections} collections`;
  element("slider").value = index;
  element("first").disabled = index === 0;
  element("last").disabled = index === steps.length - 1;
  element("back").disabled = neighbour(-1) < 0;
  element("next").disabled = neighbour(1) < 0;
  if (element("next").disabled) pause();
  if (timer === null) history.replaceState(null, "", `#${index + 1}`);
}

function pause() {
  clearInterval(timer);
  timer = null;
  element("play").textContent = "Play";
}

function togglePlay() {
  if (timer !== null || neighbour(1) < 0) return pause();
  timer = setInterval(() => show(neighbour(1)), PLAY_MILLISECONDS);
  element("play").textContent = "Pause";
}

// The menu of things to go to: the next update, cycle or collection, or the next call of a function.
function fillMenu() {
  const entries = functions.map(({ name }, index) => [name, step => steps[step].function === index && steps[step].at === 0]);
  const targets = [
    ["update", step => [...changes(step - 1, step).values()].includes("updated")],
    ["collection", hasCollected],
    ...entries.filter((_, index) => isOwn[index]),
    ...entries.filter((_, index) => !isOwn[index]),
  ];
  const menu = element("find");
  for (const text of ["Go to the next…", ...targets.map(([name]) => name)]) menu.add(new Option(text));
  menu.addEventListener("change", () => {
    const [name, test] = targets[menu.selectedIndex - 1];
    const found = [current, -1].map(from => seek(from, 1, test)).find(index => index >= 0);
    if (found !== undefined) show(found);
    else element("events").textContent = `These steps have no ${name}.${test === hasCollected ? " --gc-stress makes many." : ""}`;
    menu.selectedIndex = 0;
    menu.blur();
  });
}

// Above the slider: where the program's own code runs, and where the collector does.
function drawMarks() {
  const marks = element("marks"), own = [], collections = [];
  marks.setAttribute("viewBox", `0 0 ${steps.length} 1`);
  steps.forEach((_, index) => {
    if (isOwnStep(index)) own.push(`M${index} 0h1v1h-1z`);
    if (hasCollected(index)) collections.push(`M${index} 0v1`);
  });
  addShape(marks, "path", { class: "own", d: own.join("") });
  addShape(marks, "path", { class: "collection", d: collections.join("") });
}

function start() {
  document.title = `${record.title} on the G-machine`;
  element("title").textContent = record.title;
  element("events").textContent = record.ending;
  element("slider").max = steps.length - 1;
  const actions = {
    first: ["Home", () => show(0)],
    back: ["ArrowLeft", () => show(neighbour(-1))],
    next: ["ArrowRight", () => show(neighbour(1))],
    last: ["End", () => show(steps.length - 1)],
    play: ["p", togglePlay],
  };
  for (const [id, [key, action]] of Object.entries(actions)) {
    element(id).addEventListener("click", action);
    addEventListener("keydown", event => {
      if (event.key !== key || event.altKey || event.ctrlKey || event.metaKey || event.target === element("find")) return;
      event.preventDefault();
      action();
    });
  }
  element("slider").addEventListener("input", event => show(Number(event.target.value)));
  element("own").addEventListener("change", () => show(isOwnStep(current) ? current : Math.max(current, neighbour(1))));
  const showLinked = () => show(Math.min(steps.length, Math.max(1, parseInt(location.hash.slice(1)) || 1)) - 1);
  addEventListener("hashchange", showLinked);
  fillMenu();
  drawMarks();
  showLinked();
}

start();
