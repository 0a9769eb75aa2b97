// Lays out the page from the data that ReportWriter embeds.

const run = JSON.parse(find("#data").textContent);
const summary = run.summary ?? {};

// The columns of history.csv that a run writes itself, with their titles. Any other is a monitor.
const historyTitles = new Map([
  ["max_temperature", "Highest temperature (K)"], ["min_temperature", "Lowest temperature (K)"],
  ["dt", "Time step (s)"], ["cells", "Cells"],
]);
const conservedTitles = new Map([["mass", "Mass"], ["energy", "Energy"]]);

function addTo(section, selector, children) {
  find(section).hidden = children.length === 0;
  find(`${section} ${selector}`).append(...children);
}

function showHeading() {
  const name = summary.case ?? run.folder;
  document.title = `${name}: Firebox report`;
  find("#title").textContent = name;
  find("#status").textContent = summary.status ?? "unfinished";
  find("#status").classList.toggle("good", summary.status === "completed");
  find("#status").classList.toggle("bad", summary.status === "failed");
  find("#message").textContent = summary.message ?? "";
  find("#theme").onclick = () => {
    const style = document.documentElement.style;
    const dark = style.colorScheme ? style.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    style.colorScheme = dark ? "light" : "dark";
  };
}

function showFigures() {
  const figures = [
    ["Simulated time", measure(summary.time, "s")],
    ["Steps", count(summary.steps)],
    ["Rejected steps", count(summary.rejected_steps)],
    ["Wall time", duration(summary.wall_seconds)],
    ["Cost a cell a step", summary.cell_steps > 0 ? measure(summary.wall_seconds / summary.cell_steps, "s", 3) : "none taken"],
    ["Ranks × threads", `${summary.ranks} × ${summary.threads}`],
  ];
  find("#figures").append(
    ...figures.map(([name, value]) => html("div", { class: "card" }, html("dt", {}, name), html("dd", {}, value))));
}

function showHistory(columns) {
  const xRange = [Math.min(...columns.map(column => column.times[0])), Math.max(...columns.map(column => column.times.at(-1)))];
  const card = (title, xs, ys, remark = `ends at ${number(ys.at(-1), 6)}`, yRange) => html("div", { class: "card" },
    html("h3", {}, title), html("p", { class: "muted" }, remark),
    lineChart({ xs, ys, xName: "time", xBase: "s", xRange, yRange, title }));
  const titled = titles =>
    [...titles].flatMap(([name, title]) => columns.filter(column => column.name === name).map(column => ({ ...column, title })));

  // The first row has taken no step, so its dt of zero is not a result.
  addTo("#history", ".charts", titled(historyTitles).map(({ name, title, times, values }) => {
    const start = name === "dt" && values[0] === 0 && values.length > 1 ? 1 : 0;
    return card(title, times.slice(start), values.slice(start));
  }));
  addTo("#conservation", ".charts", titled(conservedTitles).map(({ title, times, values }) => {
    const changes = values.map(value => (value - values[0]) / (Math.abs(values[0]) || 1));
    const [least, greatest] = [Math.min(...changes), Math.max(...changes)];
    const remark = `changes by at most ${number(Math.max(-least, greatest), 2)}`;
    return card(title, times, changes, remark, [Math.min(least, -1e-15), Math.max(greatest, 1e-15)]);
  }));
  addTo("#monitors", ".charts", columns.filter(({ name }) => !historyTitles.has(name) && !conservedTitles.has(name))
    .map(({ name, times, values }) => card(name, times, values)));
}

function showTimings(parts) {
  const total = Math.max(summary.wall_seconds, parts.reduce((sum, [, seconds]) => sum + seconds, 0)) || 1;
  addTo("#timings", "table", parts.sort((a, b) => b[1] - a[1]).map(([name, seconds]) => html("tr", {},
    html("td", {}, name.replaceAll("_", " ")),
    html("td", { class: "number" }, duration(seconds)),
    html("td", { class: "number muted" }, `${Math.round(100 * seconds / total)}%`),
    html("td", {}, html("div", { class: "bar", style: `width: ${100 * seconds / total}%` })))));
}

showHeading();
if (run.summary) showFigures();
addTo("#warnings", "ul", [...summary.warnings ?? [], ...run.faults].map(warning => html("li", {}, warning)));
showHistory((run.history ?? []).filter(column => column.values.length > 0));
showTimings(Object.entries(summary.seconds_by_part ?? {}));
addTo("#case", "pre", run.case ? [run.case] : []);
if (run.frames.length > 0) showFields(run.frames.reverse(), run.plotfiles);
