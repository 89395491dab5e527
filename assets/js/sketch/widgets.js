// Reading the Maps page's widgets, which show a change before the server has heard of it.

// The number boxes show twelve digits.
const ROUNDING = 1e-11;

/**
 * Streamlit keeps the widgets that it has replaced, hidden, until the page has run to its end.
 * @param {string} name How the names of their settings begin.
 */
export const inputsOf = (name) =>
  /** @type {HTMLInputElement[]} */ ([
    ...document.querySelectorAll(`[class*="st-key-maps-${name}"]:not([data-retained]) input`),
  ]);

/** @param {string} name Of a list, a row of radio buttons or a switch. */
export function valueShown(name) {
  const inputs = inputsOf(name);
  const [first] = inputs;
  if (first?.type === "checkbox") return `${first.checked}`;
  if (first?.type !== "radio") return first?.value;
  return inputs.find((input) => input.checked)?.closest("label")?.textContent ?? undefined;
}

/**
 * What is in a number box, or `value` if that is all that it says.
 * @param {number} value
 * @param {HTMLInputElement} [input]
 */
export function typedOver(value, input) {
  const typed = Number.parseFloat(input?.value ?? "");
  return Math.abs(typed - value) > ROUNDING * Math.abs(typed) ? typed : value;
}
