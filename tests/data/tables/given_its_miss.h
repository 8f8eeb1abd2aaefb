#include <vector>
#include <string>
template <typename HashedObj>
class HashTable {
 public:
  explicit HashTable(const HashedObj& notFound, int size = 101) : ITEM_NOT_FOUND(notFound), lists(size) {}
  const HashedObj& find(const HashedObj& x) const { for (auto& y : lists[idx(x)]) if (y == x) return y; return ITEM_NOT_FOUND; }
  void makeEmpty() { for (auto& l : lists) l.clear(); }
  void insert(const HashedObj& x) { for (auto& y : lists[idx(x)]) if (y == x) return; lists[idx(x)].push_back(x); }
  void remove(const HashedObj& x) { auto& l = lists[idx(x)]; for (size_t i = 0; i < l.size(); i++) if (l[i] == x) { l.erase(l.begin() + i); return; } }
 private:
  size_t idx(const HashedObj& x) const { return std::hash<HashedObj>()(x) % lists.size(); }
  const HashedObj ITEM_NOT_FOUND; std::vector<std::vector<HashedObj>> lists;
};
