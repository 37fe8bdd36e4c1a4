/** jsdom lays nothing out, so the measurements that plotly asks of SVG elements are worked out here. */
import { svgPathProperties } from 'svg-path-properties';

type Point = [x: number, y: number];

/** Advance widths of DejaVu Sans, in thousandths of the font size, from the space to the tilde. */
const ASCII_WIDTHS = [
  318, 401, 460, 838, 636, 950, 780, 275, 390, 390, 500, 838, 318, 361, 318, 337, 636, 636, 636, 636, 636, 636, 636,
  636, 636, 636, 337, 337, 838, 838, 838, 531, 1000, 684, 686, 698, 770, 632, 575, 775, 752, 295, 295, 656, 557, 863,
  748, 787, 603, 787, 695, 635, 611, 732, 684, 989, 685, 611, 685, 390, 337, 390, 838, 500, 500, 613, 635, 550, 635,
  615, 352, 635, 634, 278, 278, 579, 278, 974, 634, 612, 635, 635, 411, 521, 392, 634, 592, 818, 592, 592, 525, 636,
  337, 636, 838,
];
const OTHER_WIDTH = 680;
/** As multiples of the font size. Plotly sets the lines of a label 1.3 apart. */
const [ASCENT, DESCENT, LINE_SPACING] = [0.93, 0.23, 1.3];

function attribute(element: Element, name: string): number {
  return parseFloat(element.getAttribute(name) ?? '') || 0;
}

function fontSize(element: Element | null): number {
  if (!element) return 12;
  const size = (element as SVGElement).style?.fontSize;
  if (size && !size.endsWith('%')) return parseFloat(size);
  return fontSize(element.parentElement) * (size ? parseFloat(size) / 100 : 1);
}

function textWidth(node: Node): number {
  if (node.nodeType !== node.TEXT_NODE) return Array.from(node.childNodes, textWidth).reduce((a, b) => a + b, 0);
  let thousandths = 0;
  for (const letter of (node.textContent ?? '').normalize('NFD').replace(/[\p{M}\u200b]/gu, '')) {
    thousandths += ASCII_WIDTHS[letter.charCodeAt(0) - 32] ?? OTHER_WIDTH;
  }
  return (thousandths / 1000) * fontSize(node.parentElement);
}

function rectangle(left: number, top: number, width: number, height: number): Point[] {
  return [left, left + width].flatMap((x): Point[] => [
    [x, top],
    [x, top + height],
  ]);
}

function textOutline(text: SVGElement): Point[] {
  if (!text.textContent) return [];
  const size = fontSize(text);
  const spans = [...text.querySelectorAll('tspan.line')];
  const lines = spans.length > 0 ? spans : [text];
  const width = Math.max(...lines.map(textWidth));
  const anchor = text.getAttribute('text-anchor') || text.style.getPropertyValue('text-anchor');
  const left = attribute(text, 'x') - (anchor === 'end' ? width : anchor === 'middle' ? width / 2 : 0);
  const baseline = attribute(text, 'y') + attribute(text, 'dy') * (text.getAttribute('dy')?.endsWith('em') ? size : 1);
  return rectangle(
    left,
    baseline - ASCENT * size,
    width,
    size * (ASCENT + DESCENT + LINE_SPACING * (lines.length - 1)),
  );
}

function move([x, y]: Point, operation: string, values: number[]): Point {
  if (operation === 'translate') return [x + values[0], y + (values[1] ?? 0)];
  if (operation === 'scale') return [x * values[0], y * (values[1] ?? values[0])];
  if (operation !== 'rotate') return [x, y];
  const [degrees, pivotX = 0, pivotY = 0] = values;
  const [cos, sin] = [Math.cos, Math.sin].map((ratio) => ratio((degrees * Math.PI) / 180));
  return [pivotX + cos * (x - pivotX) - sin * (y - pivotY), pivotY + sin * (x - pivotX) + cos * (y - pivotY)];
}

/** Carries points from an element's coordinates to its parent's. */
function toParent(element: Element, points: Point[]): Point[] {
  const operations = [...(element.getAttribute('transform') ?? '').matchAll(/(\w+)\(([^)]*)\)/g)];
  return operations.reduceRight((moved, [, operation, list]) => {
    const values = list
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    return moved.map((point) => move(point, operation, values));
  }, points);
}

/** Corners of the text and rectangles in an element: all that plotly measures to place labels and legends. */
function outline(element: Element): Point[] {
  if ((element as SVGElement).style?.display === 'none') return [];
  if (element.localName === 'text') return textOutline(element as SVGElement);
  if (element.localName === 'rect' || element.localName === 'svg') {
    const [left, top, width, height] = ['x', 'y', 'width', 'height'].map((name) => attribute(element, name));
    return rectangle(left, top, width, height);
  }
  return [...element.children].flatMap((child) => toParent(child, outline(child)));
}

function bounds(points: Point[]): Omit<DOMRect, 'toJSON'> {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => {
    const values = points.length > 0 ? points.map((point) => point[axis]) : [0];
    return [Math.min(...values), Math.max(...values)];
  });
  return { x: left, y: top, left, top, right, bottom, width: right - left, height: bottom - top };
}

/** Methods to add to jsdom's `SVGElement.prototype`. */
export const SVG_MEASUREMENTS: ThisType<SVGElement> & object = {
  getBBox() {
    return bounds(outline(this));
  },
  getBoundingClientRect() {
    return bounds(toRoot(this, outline(this)));
  },
  getComputedTextLength() {
    return textWidth(this);
  },
  getTotalLength() {
    return new svgPathProperties(this.getAttribute('d') ?? '').getTotalLength();
  },
  getPointAtLength(length: number) {
    return new svgPathProperties(this.getAttribute('d') ?? '').getPointAtLength(length);
  },
};

function toRoot(element: Element | null, points: Point[]): Point[] {
  return !element || element.localName === 'svg' ? points : toRoot(element.parentElement, toParent(element, points));
}
