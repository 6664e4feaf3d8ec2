const KEY_BYTES = 6;
/** V8 has a dozen kinds of string, and would look the method up anew for each character. */
// eslint-disable-next-line @typescript-eslint/unbound-method -- it is called on a text
export const { charCodeAt } = String.prototype;

/**
 * A number made of the first bytes of a text in UTF-8. Of two texts, the one with the lower key comes first by code point.
 *
 * @param filler The byte that a short text is continued with. With 255, no text that starts with this one has a higher key.
 */
export function textKeyOf(text: string, filler = 0): number {
  let key = 0;
  for (let i = 0; i < KEY_BYTES; i++) {
    const byte = i < text.length ? charCodeAt.call(text, i) : filler;
    if (byte >= 0x80 && i < text.length) {
      return keyOfEncoded(text, filler);
    }
    key = 256 * key + byte;
  }
  return key;
}

function keyOfEncoded(text: string, filler: number): number {
  let key = 0;
  let count = 0;
  let rest = filler;
  const push = (byte: number): void => {
    key = count < KEY_BYTES ? 256 * key + byte : key;
    count++;
  };
  for (let i = 0; i < text.length && count < KEY_BYTES; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      push(unit);
    } else if (unit < 0x8_00) {
      push(0xC0 | (unit >> 6));
      push(0x80 | (unit & 0x3F));
    } else if (unit < 0xD8_00 || unit >= 0xE0_00) {
      push(0xE0 | (unit >> 12));
      push(0x80 | ((unit >> 6) & 0x3F));
      push(0x80 | (unit & 0x3F));
    } else {
      // Surrogates come after all else, and are not told apart.
      rest = 0xFF;
      break;
    }
  }
  while (count < KEY_BYTES) {
    push(rest);
  }
  return key;
}
