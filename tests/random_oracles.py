"""IMSL's generators, one value at a time in Python's own integers, from their published definitions."""

import itertools
import math
import random
from fractions import Fraction
from statistics import NormalDist

MODULUS = 2**31 - 1
OPTIONS = 1, 2, 3, 4, 5, 6, 8, 9
# Under generator 1, the next value is then the largest, or the least.
BEFORE_LARGEST, BEFORE_LEAST = (x * pow(16807, -1, MODULUS) % MODULUS for x in (MODULUS - 1, 1))


def congruential(option, x):
    multiplier = (16807, 397204094, 950706376)[(option - 1) // 2]
    while True:
        yield (x := x * multiplier % MODULUS)


def shuffled(values):
    table = list(itertools.islice(values, 128))
    for x in values:
        yield table[x % 128]
        table[x % 128] = x


def twister_32(seed):
    state = [seed]
    for i in range(1, 624):
        state.append((1812433253 * (state[-1] ^ (state[-1] >> 30)) + i) % 2**32)
    pythons = random.Random()
    pythons.setstate((3, (*state, 624), None))
    while True:
        yield pythons.getrandbits(32)


def twister_64(seed):
    state = [seed]
    for i in range(1, 312):
        state.append((6364136223846793005 * (state[-1] ^ (state[-1] >> 62)) + i) % 2**64)
    for i in itertools.cycle(range(312)):
        y = state[i] // 2**31 * 2**31 + state[(i + 1) % 312] % 2**31
        z = state[i] = state[(i + 156) % 312] ^ (y // 2) ^ (0xB5026F5AA96619E9 if y % 2 else 0)
        z ^= (z >> 29) & 0x5555555555555555
        z ^= (z << 17) & 0x71D67FFFEDA60000
        z ^= (z << 37) & 0xFFF7EEE000000000
        yield z ^ (z >> 43)


class Oracle:
    def __init__(self, option, seed):
        if option >= 8:
            self.words = (twister_32, twister_64)[option - 8](seed)
        else:
            self.words = congruential(option, seed) if option % 2 else shuffled(congruential(option, seed))
        self.denominator = {8: 2**32, 9: 2**64}.get(option, MODULUS)

    def uniforms(self, n):
        return [word / self.denominator for word in itertools.islice(self.words, n)]

    def integer(self, k):
        return math.floor(k * Fraction(next(self.words), self.denominator)) + 1

    def permutation(self, k):
        entries = list(range(k + 1))
        for m in range(k, 1, -1):
            j = self.integer(m)
            entries[m], entries[j] = entries[j], entries[m]
        return entries[1:]

    def by_rejection(self):
        """A normal value of Kinderman and Ramage's method."""
        a = 2.216035867166471
        u, v = self.uniforms(2)
        if u < 0.884070402298758:
            return a * (1.131131635444180 * u + v - 1)
        while True:
            (w,) = self.uniforms(1)
            low, high = sorted((v, w))
            if u >= 0.973310954173898:
                if v**2 < a**2 / (a**2 - 2 * math.log(w)):
                    return math.copysign(math.sqrt(a**2 - 2 * math.log(w)), 0.986655477086949 - u)
            else:
                if u >= 0.958720824790463:
                    t, c, d = a - 0.630834801921960 * low, 0.755591531667601, 0.034240503750111
                elif u >= 0.911312780288703:
                    t, c, d = 0.479727404222441 + 1.10547366102207 * low, 0.87283497667179, 0.049264496373128
                else:
                    t, c, d = 0.479727404222441 - 0.59550713801594 * low, 0.805577924423817, 0.053377549506886
                excess = NormalDist().pdf(t) - 0.180025191068563 * (a - t)
                if t >= 0 and (high <= c or d * (high - low) <= excess):
                    return math.copysign(t, w - v)
            (v,) = self.uniforms(1)
