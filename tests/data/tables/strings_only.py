class HashTable:
    def __init__(self, size=50):
        self.t = [[] for _ in range(size)]
    def _h(self, key):
        if not isinstance(key, str): return -1
        return sum(ord(c) * 31 ** i for i, c in enumerate(key)) % len(self.t)
    def insert(self, key, value):
        if not isinstance(key, str):
            print("Key must be a string"); return False
        for e in self.t[self._h(key)]:
            if e[0] == key: e[1] = value; return True
        self.t[self._h(key)].append([key, value]); return True
    def get(self, key):
        for k, v in self.t[self._h(key)]:
            if k == key: return v
