import { runCheck } from '../../src/pipeline/check.js'
import { skipLookalike } from '../../src/pipeline/lookalikes.js'
import { createRepo } from '../support/git-repo.js'

const MESSAGE = '<message><source>Boil</source><translation>Kochen</translation></message>\n'
const root = (messages = 1) => `<TS version="2.1" language="de">\n${MESSAGE.repeat(messages)}</TS>\n`
const translation = (messages = 1) => `<?xml version="1.0"?>\n<!DOCTYPE TS>\n${root(messages)}`

function video(packets: number, stamp: number[] = []) {
  const packet = Buffer.from([...stamp, 0x47, 0x40, 0x00, 0x10, ...Array(184).fill(0xff)])
  return Buffer.alloc(packets * packet.length, packet)
}

/** Valid code with the sync byte wherever a packet would start, and NULs between. */
function disguised(before: string, after: string, encoding: BufferEncoding = 'latin1') {
  const bytes = Buffer.alloc(188 * 4)
  for (let at = 0; at < bytes.length; at += 188) bytes[at] = 0x47
  bytes.write(before, encoding)
  bytes.write(after, bytes.length - Buffer.byteLength(after, encoding), encoding)
  return bytes
}

test.each([
  ['a.ts', translation(), 'xml'],
  ['a.ts', root(), 'xml'],
  ['a.ts', `\uFEFF<!-- Licence -->\r\n<!DOCTYPE TS><TS></TS>\r\n`, 'xml'],
  ['a.ts', Buffer.from(`\uFEFF${translation(500)}`, 'utf16le'), 'xml'],
  ['a.tsx', '<?xml version="1.0"?>\n<tileset name="grass"/>\n', 'xml'],
  ['a.ts', video(3), 'video'],
  ['a.MTS', video(3, [0, 1, 2, 3]), 'video'],
  ['a.ts', '<TS>window; slow() // </TS>', undefined],
  ['a.ts', '<const T = "a">(x: T) => slow(x) // </const>', undefined],
  ['a.tsx', '<tileset name="grass">{slow()}</tileset>', undefined],
  ['a.ts', `/*${translation()}*/ slow() // </TS>`, undefined],
  ['a.ts', `${translation()}export const result = slow()\n`, undefined],
  ['a.ts', disguised('G/*', '*/; slow()'), undefined],
  ['a.ts', disguised('G=`', '`; slow()'), undefined],
  ['a.ts', disguised('\uFEFF G/*', '*/; slow()', 'utf16le'), undefined],
  ['a.js', translation(), undefined],
])('%s, sample %#, is told by its content', (path, content, kind) => {
  expect(skipLookalike(path, Buffer.from(content))?.skipped).toBe(kind)
})

test('XML and video of any size leave the gate complete, on disk and in git; large code does not', async () => {
  const repo = createRepo({ 'a.ts': 'export const a = 1\n' })
  const base = repo.commit()
  repo.write({
    'small.ts': translation(),
    'large.ts': translation(70_000),
    'clip.ts': video(30),
    'film.ts': video(25_000),
    'code.ts': `<T>a\n${'// padding\n'.repeat(400_000)}`,
  })
  for (const head of [undefined, 'main']) {
    if (head) repo.commit()
    const { report } = await runCheck({ cwd: repo.dir, cache: false, base, head })
    expect(report.gate.reasons).toEqual(['The changed file `code.ts` could not be read whole.'])
    expect(Object.fromEntries(report.diagnostics.map(({ path, message }) => [path, message]))).toEqual({
      'code.ts': 'Skipped: it is larger than 4 MiB.',
      'small.ts': 'Skipped: it is XML, not TypeScript.',
      'large.ts': 'Skipped: it is XML, not TypeScript.',
      'clip.ts': 'Skipped: it is video, not TypeScript.',
      'film.ts': 'Skipped: it is video, not TypeScript.',
    })
  }
})
