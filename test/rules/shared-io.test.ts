import { markedSamples } from '../support/marked.js'

markedSamples('shared-io', [
  [
    'fires on one endpoint in two functions',
    {
      'a.ts': 'export const a = (id) => fetch(`/users/${id}`) // <-',
      'b.ts': 'export const b = (user) => fetch(`/users/${user.id}`) // <-',
    },
  ],
  [
    'stays quiet on other endpoints',
    'a.ts',
    'export const a = (id) => fetch(`/users/${id}`)\nexport const b = (id) => fetch(`/teams/${id}`)',
  ],
  [
    'stays quiet on other shapes',
    'a.ts',
    `export const a = (id) => prisma.user.findUnique({ where: { id } })
    export const b = (email) => prisma.user.findUnique({ where: { email } })`,
  ],
  [
    'stays quiet on unknown addresses',
    'a.ts',
    'export const a = (url) => fetch(url)\nexport const b = (url) => fetch(url)',
  ],
])
