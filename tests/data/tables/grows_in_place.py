class MyHashSet:
    def __init__(self):
        self.cap = 4
        self.n = 0
        self.b = [[] for _ in range(self.cap)]
    def add(self, key: int) -> None:
        if self.contains(key): return
        self.b[key % self.cap].append(key); self.n += 1
        if self.n >= self.cap:
            self.b += [[] for _ in range(self.cap)]
            self.cap *= 2
    def remove(self, key: int) -> None:
        if self.contains(key): self.b[key % self.cap].remove(key); self.n -= 1
    def contains(self, key: int) -> bool:
        return key in self.b[key % self.cap]
