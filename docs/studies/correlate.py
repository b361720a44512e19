"""Decodes a short linear code by trying every codeword. The argument is its generator matrix."""

import sys

import numpy as np

generator = np.genfromtxt(sys.argv[1], delimiter=1, dtype=int)
k = len(generator)
data = np.arange(2**k)[:, None] >> np.arange(k) & 1
signs = 1.0 - 2 * (data @ generator % 2)

batch = []
for line in sys.stdin:
    if line.strip():
        batch.append(line)
    else:  # An empty line ends a batch.
        llrs = np.loadtxt(batch, ndmin=2)
        np.savetxt(sys.stdout, data[np.argmax(llrs @ signs.T, axis=1)], fmt="%d")
        sys.stdout.flush()
        batch = []
