// Elements and numbers. Text from the run only ever becomes a text node, never markup.

const find = selector => document.querySelector(selector);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// Numbers that are given the same `largest` all have an exponent, or none has.
function number(value, digits = 4, largest = value) {
  const [rounded, size] = [value, Math.abs(largest)].map(exact => Number(Number(exact).toPrecision(digits)));
  const text = rounded === 0 || (size >= 1e-3 && size < 1e6) ? String(rounded) : rounded.toExponential().replace("+", "");
  return text.replaceAll("-", "−");
}

const count = value => Number(value).toLocaleString("en-US");

// The unit, from the base one down to its billionth, in which a size is at least 0.1.
function unitFor(size, base) {
  const thousands = size > 0 ? Math.min(3, Math.max(0, Math.ceil(-Math.log10(size * 10) / 3 - 1e-9))) : 0;
  return { factor: 1000 ** thousands, name: ["", "m", "µ", "n"][thousands] + base };
}

function measure(value, base, digits = 4) {
  const unit = unitFor(Math.abs(value) / 10, base);
  return `${number(value * unit.factor, digits)} ${unit.name}`;
}

const duration = seconds =>
  seconds >= 7200
    ? `${number(seconds / 3600, 3)} h`
    : seconds >= 120 ? `${number(seconds / 60, 3)} min` : measure(seconds, "s", 3);

const withUnit = (name, unit) => (unit ? `${name} (${unit})` : name);
