// All markup is built here, from nodes and text. No string is ever parsed as HTML.

/** @typedef {Node | string | number | null | undefined | false} Child */
/** @typedef {Record<string, string | number | boolean | null | undefined | ((event: Event) => unknown)>} Attributes */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes a function listens to the event of that name
 * @param {(Child | Child[])[]} children
 */
function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value === true) element.setAttribute(name, '');
    else if (value !== false && value != null) element.setAttribute(name, String(value));
  }
  fill(element, ...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {...(Child | Child[])} children
 */
export function h(tag, attributes = {}, ...children) {
  return build(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} attributes
 * @param {...(Child | Child[])} children
 */
export function svg(tag, attributes = {}, ...children) {
  return build(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

/**
 * @param {Element} parent
 * @param {...(Child | Child[])} children
 */
export function fill(parent, ...children) {
  const present = children.flat().filter((child) => child != null && child !== false);
  parent.replaceChildren(...present.map((child) => (child instanceof Node ? child : `${child}`)));
}

/**
 * Makes the parent's children look like the fresh ones, but keeps each element that has the same
 * tag and `data-key`, so that focus, a press under way and a flash's rhythm survive an update.
 * A kept element keeps its old listeners: key it by all that they depend on.
 * @param {Element} parent
 * @param {...(Child | Child[])} children
 */
export function patch(parent, ...children) {
  const fresh = document.createElement('div');
  fill(fresh, ...children);
  merge(parent, fresh);
}

/**
 * @param {Element} shown
 * @param {Element} fresh
 */
function merge(shown, fresh) {
  const old = byIdentity(shown);
  const wanted = byIdentity(fresh);
  for (const [identity, node] of old) if (!wanted.has(identity)) node.remove();
  let next = shown.firstChild;
  for (const [identity, node] of wanted) {
    const kept = old.get(identity);
    if (kept instanceof Element && node instanceof Element) {
      copyAttributes(kept, node);
      merge(kept, node);
    } else if (kept && kept.nodeValue !== node.nodeValue) {
      kept.nodeValue = node.nodeValue;
    }
    if (kept && kept === next) next = kept.nextSibling;
    else shown.insertBefore(kept ?? node, next);
  }
}

/** @param {Element} parent */
function byIdentity(parent) {
  /** @type {Map<string, ChildNode>} */
  const nodes = new Map();
  let unkeyed = 0;
  for (const node of parent.childNodes) {
    const key = node instanceof Element ? node.getAttribute('data-key') : null;
    const keyed = `${node.nodeName} =${key}`;
    nodes.set(key === null || nodes.has(keyed) ? `${node.nodeName} ${unkeyed++}` : keyed, node);
  }
  return nodes;
}

/**
 * @param {Element} to
 * @param {Element} from
 */
function copyAttributes(to, from) {
  for (const name of to.getAttributeNames()) {
    // What the user has unfolded stays open.
    if (name !== 'open' && !from.hasAttribute(name)) to.removeAttribute(name);
  }
  for (const { name, value } of from.attributes) {
    if (to.getAttribute(name) !== value) to.setAttribute(name, value);
  }
}
