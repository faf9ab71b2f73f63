/* exported recolourPicture */

/**
 * Rewrites the palette of one of Png.cs's pictures for a dark page. Any other picture is left as it is.
 * @param {string} uri
 * @param {Swaps} swaps
 */
function recolourPicture(uri, swaps) {
  const prefix = "data:image/png;base64,";
  if (!uri.startsWith(prefix)) return uri;

  // The palette is the chunk after the header: its length in four bytes, its name, its colours, and a checksum.
  const nameAt = 37;
  const file = atob(uri.slice(prefix.length));
  if (!file.startsWith("PLTE", nameAt)) return uri;
  const end = nameAt + 4 + file.charCodeAt(nameAt - 2) * 256 + file.charCodeAt(nameAt - 1);
  const chunk = Array.from(file.slice(nameAt, end), letter => letter.charCodeAt(0));
  for (let i = 4; i < chunk.length; i += 3) {
    const swap = swaps["#" + chunk.slice(i, i + 3).map(byte => byte.toString(16).padStart(2, "0")).join("")];
    if (swap) chunk.splice(i, 3, ...[1, 3, 5].map(at => parseInt(swap.slice(at, at + 2), 16)));
  }

  let crc = -1;
  for (const byte of chunk) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >>> 1) ^ 0xedb88320 : crc >>> 1;
  }
  chunk.push(...[24, 16, 8, 0].map(shift => (~crc >>> shift) & 255));
  return prefix + btoa(file.slice(0, nameAt) + String.fromCharCode(...chunk) + file.slice(end + 4));
}
