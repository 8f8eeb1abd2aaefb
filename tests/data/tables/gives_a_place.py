class HashTable:
    def __init__(self, capacity=64):
        self.slots = [[] for _ in range(capacity)]
    def insert(self, key, value):
        """Returns True if the key was there already."""
        b = self.slots[hash(key) % len(self.slots)]
        for e in b:
            if e[0] == key: e[1] = value; return True
        b.append([key, value]); return False
    def find(self, key):
        i = hash(key) % len(self.slots)
        for j, e in enumerate(self.slots[i]):
            if e[0] == key: return (i, j)
        return (-1, -1)
    def remove(self, key):
        i, j = self.find(key)
        if i >= 0: self.slots[i].pop(j)
