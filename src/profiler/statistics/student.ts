/** P(|T| < t) for whole degrees of freedom, by the finite series in the angle atan(t / sqrt(df)). */
function centralMass(angle: number, freedom: number): number {
  const odd = freedom % 2 === 1
  const cosine = Math.cos(angle)
  let term = odd ? cosine : 1
  let sum = 0
  for (let power = odd ? 1 : 0; power <= freedom - 2; power += 2) {
    sum += term
    term *= (cosine * cosine * (power + 1)) / (power + 2)
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum
}

/** The t for which Student's distribution holds `confidence` between -t and t. */
export function criticalT(confidence: number, freedom: number): number {
  if (freedom < 1) return Infinity
  let [low, high] = [0, Math.PI / 2]
  for (let step = 0; step < 40; step++) {
    const middle = (low + high) / 2
    if (centralMass(middle, freedom) < confidence) low = middle
    else high = middle
  }
  return Math.sqrt(freedom) * Math.tan(low)
}
