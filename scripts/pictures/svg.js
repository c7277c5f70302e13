export const asXml = (text) => text.replace(/[&<>"]/g, (mark) => `&#${mark.charCodeAt(0)};`);

export function svg(width, height, title, elements) {
  const size = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
  const opening = `<svg xmlns="http://www.w3.org/2000/svg" ${size} role="img">`;
  return [opening, `<title>${asXml(title)}</title>`, ...elements, "</svg>", ""].join("\n");
}
