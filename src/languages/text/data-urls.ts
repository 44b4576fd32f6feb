export const DATA_URL = /\bdata:[\w.+-]{1,40}\/[\w.+-]{1,80}[\w;=-]{0,80},[^\s)"'>]*/g

export function measureDataUrls(text: string): Record<string, number> {
  const urls = text.match(DATA_URL) ?? []
  return { dataUrls: urls.length, dataUrlBytes: Buffer.byteLength(urls.join('')) }
}
