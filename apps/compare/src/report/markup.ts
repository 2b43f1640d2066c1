export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export type Attributes = Readonly<Record<string, number | string>>;

/** An SVG element, with its numbers to a tenth of a pixel. The children are markup. */
export function element(tag: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(
    ([name, value]) => ` ${name}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeHtml(value)}"`,
  );
  return `<${tag}${written.join('')}${children.length ? `>${children.join('')}</${tag}>` : '/>'}`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeHtml(content));
}
