class HashMap:
    def __init__(self, capacity=8):
        self._t = [[] for _ in range(capacity)]; self._n = 0
    def _b(self, k): return self._t[hash(k) % len(self._t)]
    def set(self, key, value):
        self.delete(key); self._b(key).append((key, value)); self._n += 1
    def get(self, key):
        return next((v for k, v in self._b(key) if k == key), None)
    def delete(self, key):
        b = self._b(key); n = len(b); b[:] = [e for e in b if e[0] != key]; self._n -= n - len(b)
    def items(self): return [e for b in self._t for e in b]
    def size(self): return self._n
    def count(self, bucket): return len(self._t[bucket])
