from dataclasses import dataclass
from typing import Generic, Hashable, Optional, TypeVar
K = TypeVar("K", bound=Hashable); V = TypeVar("V")
@dataclass
class _Node(Generic[K, V]):
    key: K
    value: V
    next: "Optional[_Node[K, V]]" = None
class ChainMap(Generic[K, V]):
    def __init__(self, *, capacity: int = 4, max_load: float = 0.75) -> None:
        self._b = [None] * capacity; self._n = 0; self._max = max_load
    @property
    def size(self) -> int: return self._n
    def _find(self, key):
        n = self._b[hash(key) % len(self._b)]
        while n and n.key != key: n = n.next
        return n
    def put(self, key: K, value: V) -> None:
        if (n := self._find(key)): n.value = value; return
        if self._n + 1 > self._max * len(self._b):
            old, self._b = self._b, [None] * (2 * len(self._b))
            for n in old:
                while n:
                    i = hash(n.key) % len(self._b)
                    self._b[i] = _Node(n.key, n.value, self._b[i]); n = n.next
        i = hash(key) % len(self._b)
        self._b[i] = _Node(key, value, self._b[i]); self._n += 1
    def get(self, key: K, default: Optional[V] = None) -> Optional[V]:
        n = self._find(key)
        return n.value if n else default
    def remove(self, key: K) -> V:
        i = hash(key) % len(self._b); p, n = None, self._b[i]
        while n and n.key != key: p, n = n, n.next
        if n is None: raise KeyError(key)
        if p: p.next = n.next
        else: self._b[i] = n.next
        self._n -= 1
        return n.value
