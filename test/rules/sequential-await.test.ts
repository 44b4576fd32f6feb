import { markedSamples } from '../support/marked.js'

describe('fires', () => {
  markedSamples('sequential-await', [
    [
      'two independent reads',
      'a.ts',
      `export async function f(id) {
      const user = await prisma.user.findUnique({ where: { id } }) // <-
      const posts = await prisma.post.findMany({ where: { author: id } })
      return { user, posts }
    }`,
    ],
    [
      'awaits inside Promise.all',
      'a.ts',
      `export async function f() {
      const [users, count] = await Promise.all([
        await prisma.user.findMany(), // <-
        await prisma.user.count(),
      ])
      return { users, count }
    }`,
    ],
    [
      'requests in Python',
      'a.py',
      `import httpx
async def f(client: httpx.AsyncClient):
    user = await client.get('/user')  # <-
    posts = await client.get('/posts')
    return user, posts`,
    ],
  ])
})

describe('stays quiet', () => {
  const reads = (first, between, second) => `export async function f(id, tx) {
    const user = await ${first}
    ${between}
    return [user, await ${second}]
  }`
  const user = 'prisma.user.findUnique({ where: { id } })'
  const posts = 'prisma.post.findMany({ where: { id } })'
  markedSamples('sequential-await', [
    [
      'a read that needs the first',
      'a.ts',
      reads(user, 'const { team } = user', 'prisma.post.findMany({ where: { team } })'),
    ],
    ['a guard between', 'a.ts', reads(user, 'if (!user) throw new Error()', posts)],
    ['a check between', 'a.ts', reads(user, 'authorize(user)', posts)],
    ['a write', 'a.ts', reads('prisma.user.create({ data: { id } })', '', posts)],
    [
      'one transaction',
      'a.ts',
      reads('User.findOne({ transaction: tx })', '', 'Post.findAll({ transaction: tx })'),
    ],
  ])
})
