class HashTable:
    def __init__(self, size=50):
        self.t = [[] for _ in range(size)]
    def _h(self, key):
        h = 0
        for c in str(key): h = h * 33 + ord(c)
        return h % len(self.t)
    def set_val(self, key, value):
        for e in self.t[self._h(key)]:
            if e[0] == key: e[1] = value; return
        self.t[self._h(key)].append([key, value])
    def get_val(self, key):
        return next(v for k, v in self.t[self._h(key)] if k == key)
    def delete_val(self, key):
        b = self.t[self._h(key)]
        return b.pop([k for k, v in b].index(key))
