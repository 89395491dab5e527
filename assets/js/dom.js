// Small helpers for building pages. Text always goes in as text, never as markup.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const box = (className, ...children) => element("div", { className }, ...children);

export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** With no `value`, it is removed. Setting what is there already would wake the observers. */
export function setData(node, name, value) {
  if (value === undefined) delete node.dataset[name];
  else if (node.dataset[name] !== value) node.dataset[name] = value;
}

export function setChildren(node, children) {
  const same = children.length === node.children.length && children.every((child, i) => child.isEqualNode(node.children[i]));
  if (!same) node.replaceChildren(...children);
}

export function button(text, title, onclick, className = "cl-button") {
  return element("button", { type: "button", className, title, onclick }, text);
}

export function toggle(text, title, onchange) {
  const input = element("input", { type: "checkbox", role: "switch" });
  input.onchange = () => onchange(input.checked);
  return { input, node: element("label", { className: "cl-toggle", title }, input, text) };
}

/** `options` holds [value, text] pairs. */
export function select(name, options, value, onchange) {
  const choices = options.map(([each, text]) => element("option", { value: each }, text));
  const input = element("select", { ariaLabel: name }, ...choices);
  input.value = value;
  input.onchange = () => onchange(input.value);
  return { input, node: element("label", { className: "cl-select" }, name, input) };
}

export function swatch(colour, text, kind = "dot") {
  const mark = element("i", { className: `cl-mark cl-${kind}` });
  mark.style.color = colour;
  return element("span", { className: "cl-key" }, mark, text);
}

/** Plotly reads a little HTML in its labels. */
export const escapeLabel = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** Tell the style sheet how far down the page `node` begins, so that it can fill the rest. */
export function noteTop(node) {
  if (node.closest(".cl-presenting")) return;
  const scrolled = node.closest('[data-testid="stMain"]')?.scrollTop ?? 0;
  node.style.setProperty("--top", `${Math.round(node.getBoundingClientRect().top + scrolled)}px`);
}
