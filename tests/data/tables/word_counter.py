class WordCounter:
    def __init__(self, buckets=101):
        self.buckets = [[] for _ in range(buckets)]
    def _bucket(self, word): return self.buckets[hash(word.lower()) % len(self.buckets)]
    def add(self, word):
        for e in self._bucket(word):
            if e[0] == word: e[1] += 1; return
        self._bucket(word).append([word, 1])
    def get_count(self, word):
        return next((c for w, c in self._bucket(word) if w == word), 0)
    def __len__(self): return sum(len(b) for b in self.buckets)
