/** Small sources with known findings, for tests of what surrounds the analysis. */

export const CUSTOMERS = `import { PrismaClient } from '@prisma/client'

export const prisma = new PrismaClient()

export function findCustomer(id: number) {
  return prisma.customer.findUnique({ where: { id } })
}
`

export const NO_QUERY_IN_LOOP = `import { prisma } from './customers.js'

export async function openOrders() {
  return prisma.order.findMany({ include: { customer: true } })
}
`

/** An `io-in-loop` error, with the loop on line 6 and the call on line 7. */
export const QUERY_IN_LOOP = `import { findCustomer, prisma } from './customers.js'

export async function openOrders() {
  const orders = await prisma.order.findMany()
  const rows = []
  for (const order of orders) {
    rows.push({ order, customer: await findCustomer(order.customerId) })
  }
  return rows
}
`

/** A `quadratic-scan` warning. */
export const SCAN_IN_LOOP = `def unique(items):
    result = []
    for item in items:
        if item not in result:
            result.append(item)
    return result
`
