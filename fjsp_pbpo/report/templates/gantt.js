// Names reach the page only through textContent, so none can be taken for markup.
const data = JSON.parse(document.getElementById("data").textContent);
const byId = id => document.getElementById(id);
const AXIS = 22, PAD = 14, MOST_ZOOM = 256, JOBS_IN_LEGEND = 40, PRINT_WIDTH = 960, PRINT_HEIGHT = 520;
const VIEWS = ["machine", "job", "resource"];
const span = data.makespan || 1;
const times = timesFor(data.origin);
const view = { by: "machine", zoom: 1, critical: false, traced: null, printing: false };
const ruler = document.createElement("canvas").getContext("2d");
ruler.font = "11px system-ui, sans-serif";
let layout;

function add(parent, tag, attributes = {}, text = null) {
  const node = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  if (text !== null) node.textContent = text;
  return parent.appendChild(node);
}

function box(parent, start, end, y, height, attributes) {
  const from = Math.max(0, start), width = Math.max((end - from) * layout.scale, end < 0 ? 0 : 1);
  return add(parent, "rect", { x: layout.x(from), y, width, height, ...attributes });
}

function shade(parent, periods, y, height, kind) {
  const d = periods.map(([start, end]) => `M${layout.x(start)} ${y}H${layout.x(end)}v${height}H${layout.x(start)}z`).join("");
  if (d) add(parent, "path", { d, class: kind });
}

function measure() {
  const rows = data[`${view.by}s`];
  const row = Math.max(16, Math.min(view.by === "job" ? 28 : 44, Math.floor((view.printing ? PRINT_HEIGHT : 640) / rows.length)));
  const names = byId("names");
  names.replaceChildren();
  for (const { name, late } of rows) add(names, "div", { style: `height:${row}px;line-height:${row}px`, title: name, class: late ? "late" : "" }, name);
  const room = view.printing ? PRINT_WIDTH - names.offsetWidth : byId("scroller").clientWidth * view.zoom;
  const scale = (room - 2 * PAD) / span;
  return { rows, row, scale, width: room, height: AXIS + rows.length * row + 18, x: time => PAD + time * scale, top: index => AXIS + index * row };
}

function drawBackground(chart) {
  const hatch = add(chart, "pattern", { id: "hatch", width: 4, height: 4, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" });
  add(hatch, "rect", { width: 1.3, height: 4, fill: "#777" });
  const bottom = layout.top(layout.rows.length), isEverClosed = data.closed.some(periods => periods.length);
  if (view.by !== "resource") shade(chart, data.closed[0], AXIS, bottom - AXIS, "unstaffed");
  layout.rows.forEach((row, index) => {
    if (isEverClosed) add(chart, "path", { d: `M${PAD} ${layout.top(index + 1)}H${layout.x(span)}`, class: "grid" });
    else if (index % 2) box(chart, 0, span, layout.top(index), layout.row, { class: "stripe" });
    shade(chart, data.closed[row.calendar] ?? [], layout.top(index), layout.row, "closed");
    if (row.from) box(chart, 0, Math.min(row.from, span), layout.top(index) + 2, layout.row - 4, { class: "unavailable" });
  });
  let labelledTo = -Infinity;
  for (const [time, label] of times.ticks(span, (data.origin === null ? 70 : 56) / layout.scale)) {
    const x = layout.x(time), half = ruler.measureText(label).width / 2;
    add(chart, "line", { x1: x, x2: x, y1: AXIS - 4, y2: bottom, class: "grid" });
    // A day's name stands after its midnight, over the day itself.
    const middle = Math.max(/^[A-Z]/.test(label) ? x + half + 2 : x, half);
    if (middle - half < labelledTo || middle + half > layout.width) continue;
    add(chart, "text", { x: middle, y: 13, "text-anchor": "middle" }, label);
    labelledTo = middle + half + 3;
  }
  for (const time of new Set([data.bound, data.makespan])) {
    add(chart, "line", { x1: layout.x(time), x2: layout.x(time), y1: AXIS - 4, y2: bottom + 4, class: "mark" });
  }
  const caption = (data.bound < data.makespan ? `lower bound ${times.moment(data.bound)}, ` : "")
    + `${data.origin === null ? "makespan" : "last end"} ${times.moment(data.makespan)}`;
  add(chart, "text", { x: layout.x(span), y: bottom + 15, "text-anchor": "end" }, caption);
}

function stretchesOf(task, until) {
  const edges = until < task.end ? [task.start, until] : [task.start, ...task.pauses.flat(), task.end];
  return edges.flatMap((edge, index) => index % 2 ? [] : [[edge, edges[index + 1]]]);
}

function drawPiece(group, task, stretches, [job, step, operation], y, height) {
  const { name, colour, due, late } = data.jobs[job], machine = data.machines[task.machine].name, thick = Math.min(3, height / 3);
  stretches.forEach(([start, end], index) => {
    if (index) box(group, stretches[index - 1][1], start, y + (height - thick) / 2, thick, { class: "pause", fill: colour });
    box(group, start, end, y, height, { class: (end - start) * layout.scale < 5 ? "piece thin" : "piece", fill: colour });
    if (late && end > due && view.by !== "job") box(group, Math.max(start, due), end, y + height - thick, thick, { class: "overdue" });
  });
  const [start, end] = stretches.reduce((one, other) => other[1] - other[0] > one[1] - one[0] ? other : one);
  const width = (end - start) * layout.scale;
  if (width < 10 || height < 8) return;
  const size = Math.min(11, height - 1), fits = text => text && ruler.measureText(text).width * size / 11 + 3 < width;
  const first = (view.by === "job" ? [machine, String(step)] : [`${name}·${step}`, name, data.jobs[job].short]).find(fits);
  const lines = [first, first && height >= 26 && fits(operation) && operation].filter(Boolean);
  lines.forEach((text, index) => add(group, "text", {
    x: layout.x((start + end) / 2), y: y + height / 2 + 12 * (index - (lines.length - 1) / 2),
    "font-size": size, "text-anchor": "middle", "dominant-baseline": "central",
  }, text));
}

function drawTask(chart, task, index) {
  const group = add(chart, "g", { class: "task", "data-task": index });
  const margin = layout.row > 24 ? 3 : 1.5, height = layout.row - 2 * margin;
  const stripes = {
    machine: [[task.machine, task.members, task.end]],
    job: task.members.map(member => [member[0], [member], task.end]),
    resource: task.held.map(([resource, until]) => [resource, task.members, until]),
  };
  for (const [row, members, until] of stripes[view.by]) {
    const y = layout.top(row) + margin, share = height / members.length;
    members.forEach((member, place) => drawPiece(group, task, stretchesOf(task, until), member, y + place * share, share));
    const isWide = view.by !== "resource" || (until - task.start) * layout.scale > 6;
    if (task.batch !== null && isWide) box(group, task.start, until, y, height, { class: task.shared ? "outline shared" : "outline" });
    if (task.was) add(group, "path", { d: `M${layout.x(task.start) - 3} ${y - 2}h7l-3.5 6z`, class: "moved" });
    if (task.setup && view.by === "machine") box(group, task.setupStart, task.setupStart + task.setup, y + height / 5, height * 0.6, { class: "setup" });
  }
}

function drawDueDates(chart) {
  data.jobs.forEach((job, index) => {
    if (job.due === null || job.due > span) return;
    const from = Math.max(0, job.due), y = view.by === "job" ? layout.top(index) + layout.row / 2 : AXIS - 2;
    if (job.late && view.by === "job") box(chart, from, job.end, layout.top(index + 1) - 4, 3, { class: "overdue" });
    add(chart, "path", { d: `M${layout.x(from)} ${y - 5}l5 5l-5 5l-5 -5z`, class: "due", fill: job.colour });
  });
}

function drawNow(chart) {
  const now = Math.min(data.now, span), bottom = layout.top(layout.rows.length);
  box(chart, 0, now, AXIS, bottom - AXIS, { class: "past" });
  add(chart, "line", { x1: layout.x(now), x2: layout.x(now), y1: AXIS - 4, y2: bottom + 4, class: "now" });
  if (layout.x(now) < layout.width - 420) add(chart, "text", { x: layout.x(now), y: bottom + 15, "text-anchor": "middle" }, "now");
}

function draw() {
  const chart = byId("chart");
  chart.replaceChildren();
  layout = measure();
  chart.setAttribute("width", layout.width);
  chart.setAttribute("height", layout.height);
  drawBackground(chart);
  data.tasks.forEach((task, index) => task.batch === null && drawTask(chart, task, index));
  // Batches go on top, so that no neighbour covers their outlines.
  data.tasks.forEach((task, index) => task.batch !== null && drawTask(chart, task, index));
  if (data.now !== null) drawNow(chart);
  drawDueDates(chart);
  add(chart, "path", { id: "route", class: "route" });
  highlight();
}

function highlight() {
  const tracing = view.traced !== null, active = tracing || view.critical;
  const chosen = task => tracing ? task.members.some(([job]) => job === view.traced) : task.critical;
  for (const group of document.querySelectorAll(".task")) {
    const lit = chosen(data.tasks[group.dataset.task]);
    group.classList.toggle("lit", active && lit);
    group.classList.toggle("dim", active && !lit);
  }
  const route = active && view.by === "machine" ? data.tasks.filter(chosen).sort((a, b) => a.start - b.start || a.end - b.end) : [];
  const point = (task, time) => `${layout.x(time)} ${layout.top(task.machine + 0.5)}`;
  byId("route").setAttribute("d", route.slice(1).map((task, i) => `M${point(route[i], route[i].end)}L${point(task, task.start)}`).join(""));
  byId("trace").value = view.traced ?? "";
  for (const by of VIEWS) byId(`by-${by}`).setAttribute("aria-pressed", by === view.by);
  byId("critical").setAttribute("aria-pressed", view.critical);
}

const describeDue = ({ due, late }) => due === null ? "" : ` (job due at ${times.moment(due)}${late ? `, late by ${times.length(late)}` : ""})`;

function describe(task) {
  const paused = task.pauses.reduce((sum, [start, end]) => sum + end - start, 0);
  return [
    task.batch !== null && (task.shared ? `${task.batch}, shared` : `Batch ${task.batch}`),
    ...task.members.map(([job, step, operation]) => `${data.jobs[job].name}, step ${step}` + (operation ? `: ${operation}` : "") + describeDue(data.jobs[job])),
    `${data.machines[task.machine].name}, ${times.moment(task.start)} to ${times.moment(task.end)} (takes ${times.length(task.end - task.start - paused)})`,
    paused && `Paused for ${times.length(paused)} in all`,
    ...task.held.map(([resource, until]) => `With ${data.resources[resource].name}` + (until < task.end ? ` for the first ${times.length(until - task.start)}` : "")),
    task.was && `Moved from ${task.was.join(", ")}`,
    task.setup && `Setup for ${task.family} before it: ${times.length(task.setup)}`,
    task.critical && "On the critical path",
  ].filter(Boolean).join("\n");
}

function zoomBy(factor, pivot = byId("scroller").clientWidth / 2) {
  const scroller = byId("scroller"), time = (scroller.scrollLeft + pivot - PAD) / layout.scale;
  view.zoom = Math.min(MOST_ZOOM, Math.max(1, view.zoom * factor));
  draw();
  scroller.scrollLeft = layout.x(time) - pivot;
}

function drawLegend() {
  const entries = data.jobs.length <= JOBS_IN_LEGEND ? data.jobs.map(job => [job.name, `background:${job.colour}`]) : [];
  if (data.tasks.some(task => task.batch !== null && !task.shared)) entries.push(["Batch", "border:2px solid #d11919"]);
  if (data.tasks.some(task => task.shared)) entries.push(["Shared run", "border:2px solid #1746a2"]);
  if (data.jobs.some(job => job.due !== null)) entries.push(["Due", "width:8px;height:8px;transform:rotate(45deg)"]);
  if (data.jobs.some(job => job.late)) entries.push(["Past its due date", "border:0;border-bottom:3px solid #b00020"]);
  if (data.tasks.some(task => task.setup)) entries.push(["Setup", "background:repeating-linear-gradient(135deg,#777 0 1px,#fff 1px 3px)"]);
  if ([...data.jobs, ...data.machines].some(row => row.from)) entries.push(["Not yet available", "background:#d5d5d5"]);
  if (data.closed[0].length) entries.push(["Nobody in", "background:#eef0f4"]);
  if ([...data.machines, ...data.resources].some(row => data.closed[row.calendar].length)) entries.push(["Closed", "background:#d3d7df"]);
  if (data.tasks.some(task => task.pauses.length)) entries.push(["Paused", "height:3px;vertical-align:middle;border:0;background:#888"]);
  if (data.now !== null) entries.push(["Now", "width:3px;border:0;background:#0a7d38"]);
  if (data.tasks.some(task => task.was)) entries.push(["Other machine or person", "width:9px;height:8px;border:0;background:#d96b00;clip-path:polygon(0 0,100% 0,50% 100%)"]);
  for (const [name, style] of entries) {
    const entry = add(byId("legend"), "span");
    add(entry, "i", { style });
    entry.append(name);
  }
}

const taskAt = event => data.tasks[event.target.closest(".task")?.dataset.task];
const change = (changes, update) => { Object.assign(view, changes); update(); };

byId("chart").onmousemove = event => {
  const task = taskAt(event), tip = byId("tip");
  tip.hidden = !task;
  if (!task) return;
  tip.textContent = describe(task);
  tip.style.left = "0";
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${Math.max(0, Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4))}px`;
};
byId("chart").onmouseleave = () => { byId("tip").hidden = true; };
byId("chart").onclick = event => {
  // Clicking again steps through a batch's jobs, then ends the trace.
  const jobs = taskAt(event)?.members.map(([job]) => job) ?? [];
  change({ traced: jobs[jobs.indexOf(view.traced) + 1] ?? null, critical: false }, highlight);
};
byId("scroller").addEventListener("wheel", event => {
  if (!event.ctrlKey) return;
  event.preventDefault();
  zoomBy(event.deltaY < 0 ? 1.25 : 0.8, event.clientX - byId("scroller").getBoundingClientRect().left);
}, { passive: false });
for (const by of VIEWS) byId(`by-${by}`).onclick = () => change({ by }, draw);
byId("zoom-in").onclick = () => zoomBy(2);
byId("zoom-out").onclick = () => zoomBy(0.5);
byId("zoom-fit").onclick = () => zoomBy(0);
byId("critical").onclick = () => change({ critical: !view.critical, traced: null }, highlight);
byId("trace").onchange = ({ target }) => change({ traced: target.value === "" ? null : +target.value, critical: false }, highlight);
byId("print-lists").onchange = ({ target }) => {
  document.body.classList.toggle("with-lists", target.checked);
  for (const list of document.querySelectorAll("details")) list.open = target.checked;
};
byId("print-people")?.addEventListener("click", () => {
  document.body.classList.add("people-only");
  for (const list of document.querySelectorAll("#people details")) list.open = true;
  print();
});
onresize = draw;
onbeforeprint = () => change({ printing: true }, draw);
onafterprint = () => {
  document.body.classList.remove("people-only");
  change({ printing: false }, draw);
};

data.jobs.forEach((job, index) => add(byId("trace"), "option", { value: index }, job.name));
drawLegend();
draw();
