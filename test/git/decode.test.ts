import { decode } from '../../src/git/decode.js'

const TEXT = 'const größe = 1\n\tlet b = 2\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(TEXT.replaceAll('\n', '\r'))],
  ['Latin-1', Buffer.from(TEXT, 'latin1')],
  ['UTF-16LE', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(`\uFEFF${TEXT}`).swap16()],
  ['UTF-16LE without a mark', utf16(TEXT)],
  ['UTF-16BE without a mark', utf16(TEXT).swap16()],
  ['UTF-32LE', Buffer.from(Uint32Array.from(`\uFEFF${TEXT}`, (character) => character.charCodeAt(0)).buffer)],
])('%s gives the same text', (_, bytes) => {
  expect(decode(bytes)).toMatchObject({ text: TEXT })
})

test('a stray byte spoils only itself', () => {
  expect(decode(Buffer.concat([Buffer.from(TEXT), Buffer.from([0xe9])]))).toMatchObject({
    text: `${TEXT}\uFFFD`,
  })
})

test('binary files and LFS pointers are told from text', () => {
  expect(decode(Buffer.from([0x89, 0x50, 0, 0, 0, 0x0d, 0xff, 1]))).toEqual({ skipped: 'binary' })
  expect(decode(Buffer.from('version https://git-lfs.github.com/spec/v1\noid sha256:0\n'))).toEqual({
    skipped: 'lfs',
  })
  expect(decode(Buffer.from(`${TEXT.repeat(9)}const nul = '\0'`))).toHaveProperty('text')
})
