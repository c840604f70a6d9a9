// The trade-off as a curve of waste against setups. Its points are a group of radio buttons.

const HEIGHT = 250;
const MARGIN = {left: 58, right: 10, top: 34, bottom: 40};
/** Labels need so many pixels between them. */
const ROOM = 56;

/** @typedef {{setups: number, percent: number, label: string, description: string}} Point */

/**
 * @param {string} tag
 * @param {Record<string, string | number | boolean>} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * Round values that span the range in about so many steps.
 * @param {number[]} values
 * @param {number} steps
 * @param {number} finest
 */
function ticks(values, steps, finest) {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const rough = Math.max((most - least) / steps, finest);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({length: Math.max(2, Math.ceil(most / step) - first + 1)},
    (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/**
 * @param {number[]} marks
 * @param {number} from
 * @param {number} to
 * @returns {(value: number) => number}
 */
function scale(marks, from, to) {
  const span = marks[marks.length - 1] - marks[0];
  return (value) => from + ((to - from) * (value - marks[0])) / span;
}

/**
 * @param {Point[]} points
 * @param {number} width
 * @param {string} title of the vertical axis
 */
function axes(points, width, title) {
  const [left, right, bottom] = [MARGIN.left, width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const across = ticks(points.map(({setups}) => setups), width / ROOM, 1);
  const up = ticks(points.map(({percent}) => percent), 5, 0.01);
  const x = scale(across, left + 30, right - 30);
  const y = scale(up, bottom - 14, MARGIN.top);
  const drawing = shape('g', {'aria-hidden': true},
    ...up.flatMap((tick) => [shape('path', {class: 'rule', d: `M${left} ${y(tick)}H${right}`}),
      shape('text', {class: 'left', x: left - 6, y: y(tick) + 4}, `${tick}%`)]),
    ...across.map((tick) => shape('text', {x: x(tick), y: bottom + 18}, String(tick))),
    shape('text', {x: (left + right) / 2, y: HEIGHT - 3}, 'Setups'),
    shape('text', {transform: `translate(11 ${(MARGIN.top + bottom) / 2}) rotate(-90)`}, title));
  return {x, y, bottom, drawing};
}

/**
 * @param {HTMLElement} box
 * @param {object} curve
 * @param {Point[]} curve.points by rising setups
 * @param {string} curve.title of the vertical axis
 * @param {number} curve.chosen
 * @param {number} curve.cheapest
 * @param {(index: number) => void} curve.choose
 */
export function drawCurve(box, {points, title, chosen, cheapest, choose}) {
  const focused = box.contains(document.activeElement);
  const width = Math.max(box.clientWidth, 280);
  const {x, y, bottom, drawing} = axes(points, width, title);
  const places = points.map(({setups, percent}) => [x(setups), y(percent)]);
  const line = `M${places.join('L')}`;
  const gap = Math.min(...places.slice(1).map(([at], i) => at - places[i][0]));
  const marks = points.map((point, i) => {
    const mark = shape('g', {
      'class': 'point', 'role': 'radio', 'aria-checked': i === chosen,
      'aria-label': point.description, 'tabindex': i === chosen ? 0 : -1,
      'transform': `translate(${places[i]})`,
    }, shape('title', {}, point.description),
    shape('circle', {class: 'reach', r: Math.max(7, Math.min(20, gap / 2))}),
    shape('circle', {class: 'dot', r: gap < 14 ? 3 : 5}));
    if (gap >= ROOM || i === chosen) {
      mark.append(shape('text', {class: 'count', y: -17}, point.label));
    }
    if (i === cheapest) {
      mark.append(shape('circle', {class: 'ring', r: 12}),
        shape('text', {class: 'tag', y: 27}, 'cheapest'));
    }
    mark.onclick = () => choose(i);
    return mark;
  });
  const svg = shape('svg', {
    'viewBox': `0 0 ${width} ${HEIGHT}`, 'role': 'radiogroup',
    'aria-label': `${title} against setups`,
  }, shape('path', {class: 'area', d: `${line}V${bottom}H${places[0][0]}z`}), drawing,
  shape('path', {class: 'trace', d: line}), ...marks);
  svg.onkeydown = (event) => {
    const to = {
      ArrowLeft: chosen - 1, ArrowUp: chosen - 1, ArrowRight: chosen + 1, ArrowDown: chosen + 1,
      Home: 0, End: points.length - 1,
    }[event.key];
    if (to !== undefined) {
      event.preventDefault();
      choose(Math.max(0, Math.min(to, points.length - 1)));
    }
  };
  box.replaceChildren(svg);
  if (focused) {
    marks[chosen].focus();
  }
}
