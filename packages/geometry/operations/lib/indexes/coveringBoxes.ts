import { type Box, boxOfBoxes, boxOfCoordinates, type Geometry, partsOf, shapesOf, strideOf } from '@comunica-sparql-geo/geometry-literal';

/** Each level at most doubles the number of boxes. */
const MAX_LEVELS = 3;
/** A narrower gap, as a share of the side, is not worth another search. */
const MIN_GAP = 0.15;

const covers = new WeakMap<Geometry, readonly Box[]>();

interface Split {
  readonly gap: number;
  readonly groups: readonly Box[][];
}

/** A few boxes that hold a geometry. The one box of a country with islands overseas would take in half of the world. */
export function coveringBoxes(geometry: Geometry): readonly Box[] {
  if (geometry.cells || (geometry.type !== 'GeometryCollection' && geometry.partStarts.length <= 2)) {
    return [geometry.cells?.reach ?? geometry.box];
  }
  let boxes = covers.get(geometry);
  if (!boxes) {
    const paths = shapesOf(geometry).flatMap(shape => partsOf(shape).flat().map(path => boxOfCoordinates(path, strideOf(shape))));
    boxes = cover(paths.filter(box => box.minX <= box.maxX), MAX_LEVELS);
    covers.set(geometry, boxes);
  }
  return boxes;
}

function cover(boxes: readonly Box[], levels: number): Box[] {
  if (levels === 0 || boxes.length <= 1) {
    return [boxOfBoxes(boxes)];
  }
  const across = widestGap(boxes, 'minX', 'maxX');
  const along = widestGap(boxes, 'minY', 'maxY');
  const { gap, groups } = across.gap > along.gap ? across : along;
  return gap >= MIN_GAP ? groups.flatMap(group => cover(group, levels - 1)) : [boxOfBoxes(boxes)];
}

/** The boxes on either side of the widest stretch of an axis that none of them reaches into. */
function widestGap(boxes: readonly Box[], min: keyof Box, max: keyof Box): Split {
  const sorted = boxes.toSorted((a, b) => a[min] - b[min]);
  let reach = sorted[0][max];
  let widest = 0;
  let index = 0;
  for (const [i, box] of sorted.entries()) {
    if (box[min] - reach > widest) {
      widest = box[min] - reach;
      index = i;
    }
    reach = Math.max(reach, box[max]);
  }
  return { gap: widest / (reach - sorted[0][min]) || 0, groups: [sorted.slice(0, index), sorted.slice(index)] };
}
