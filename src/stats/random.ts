import { checkNumber } from '../core/checks.js';

/** Murmur3's finaliser: neighbouring inputs give unrelated outputs. */
function scramble(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35);
  return word ^ (word >>> 16);
}

/**
 * A seeded stream of random numbers: Blackman and Vigna's xoshiro128**.
 * Written here because the simulation study makes two billion draws and a stream per replication.
 */
export class Random {
  // A typed array keeps 32-bit words unboxed, which object fields do not in every engine.
  private readonly state = new Int32Array([0x243f6a88, 0x13198a2e, 0x299f31d0, 0x082efa98]);

  /** `keys` name an independent sub-stream of `seed`, such as a setting and a replication. */
  constructor(seed: number, ...keys: number[]) {
    checkNumber('seed', seed, { whole: true, min: -Number.MAX_SAFE_INTEGER, max: Number.MAX_SAFE_INTEGER });
    const state = this.state;
    for (const key of [seed, ...keys]) {
      const low = key | 0;
      const high = Math.floor(key / 2 ** 32) | 0;
      for (let i = 0; i < 4; i++) state[i] = scramble(scramble(state[i] + low + state[(i + 3) & 3]) + high + i);
    }
  }

  /** 32 random bits, as a signed integer. */
  bits(): number {
    const state = this.state;
    const a = state[0];
    const b = state[1];
    const c = state[2] ^ a;
    const d = state[3] ^ b;
    state[0] = a ^ d;
    state[1] = b ^ c;
    state[2] = c ^ (b << 9);
    state[3] = (d << 11) | (d >>> 21);
    const product = Math.imul(b, 5);
    return Math.imul((product << 7) | (product >>> 25), 9);
  }

  /** Uniform on the open interval (0, 1), in steps of 2⁻³². */
  uniform(): number {
    return ((this.bits() >>> 0) + 0.5) * 2 ** -32;
  }

  /** A whole number from 0 to `count` − 1. */
  below(count: number): number {
    return Math.floor(this.uniform() * count);
  }
}

/** The seed of an independent sub-stream, for a function that takes a seed and not a stream. */
export function subSeed(seed: number, ...keys: number[]): number {
  const random = new Random(seed, ...keys);
  return (random.bits() >>> 11) * 2 ** 32 + (random.bits() >>> 0);
}
