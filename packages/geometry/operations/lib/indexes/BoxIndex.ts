import { type Box, boxesMeet, boxOfBoxes } from '@comunica-sparql-geo/geometry-literal';
import Flatbush from 'flatbush';

/** Up to this many items, a tree takes longer to build than it saves. */
const MAX_WITHOUT_TREE = 16;

/** A static R-tree over items that each have a box. */
export class BoxIndex<T> {
  private readonly boxes: Flatbush | Box[];

  public constructor(public readonly items: readonly T[], boxOf: (item: T, index: number) => Box) {
    if (items.length <= MAX_WITHOUT_TREE) {
      this.boxes = items.map(boxOf);
      return;
    }
    this.boxes = new Flatbush(items.length);
    for (let i = 0; i < items.length; i++) {
      const { minX, minY, maxX, maxY } = boxOf(items[i], i);
      this.boxes.add(minX, minY, maxX, maxY);
    }
    this.boxes.finish();
  }

  /** The box around all the items. */
  public get bounds(): Box {
    const { boxes } = this;
    return Array.isArray(boxes) ? boxOfBoxes(boxes) : { minX: boxes.minX, minY: boxes.minY, maxX: boxes.maxX, maxY: boxes.maxY };
  }

  /** The items whose box meets the given one, in no particular order. */
  public search(box: Box): T[] {
    const { boxes, items } = this;
    if (Array.isArray(boxes)) {
      return items.filter((_, i) => boxesMeet(boxes[i], box));
    }
    return this.itemsAt(boxes.search(box.minX, box.minY, box.maxX, box.maxY));
  }

  /** The items whose box meets any of some boxes, each once. */
  public searchAll(regions: readonly Box[]): T[] {
    const { boxes, items } = this;
    if (Array.isArray(boxes)) {
      return items.filter((_, i) => regions.some(region => boxesMeet(boxes[i], region)));
    }
    const lists = regions.map(({ minX, minY, maxX, maxY }, i) =>
      boxes.search(minX, minY, maxX, maxY, i === 0 ? undefined : missesAll(regions.slice(0, i))));
    return this.itemsAt(([] as number[]).concat(...lists));
  }

  /** In place, as there may be a million. */
  private itemsAt(indexes: unknown[]): T[] {
    const { items } = this;
    for (let i = 0; i < indexes.length; i++) {
      indexes[i] = items[indexes[i] as number];
    }
    return indexes as T[];
  }
}

function missesAll(regions: readonly Box[]): (index: number, minX: number, minY: number, maxX: number, maxY: number) => boolean {
  return (_, minX, minY, maxX, maxY) => {
    for (const region of regions) {
      if (minX <= region.maxX && region.minX <= maxX && minY <= region.maxY && region.minY <= maxY) {
        return false;
      }
    }
    return true;
  };
}
