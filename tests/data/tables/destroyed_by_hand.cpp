#include <stdexcept>
#include <string>
class HashTable {
  struct Slot { int key; std::string value; char state = 0; };
  Slot* slots; int max_size, used = 0;
  int locate(int key) const { for (int i = 0; i < max_size; i++) { int j = ((unsigned)key % max_size + i) % max_size; if (!slots[j].state) break; if (slots[j].state == 1 && slots[j].key == key) return j; } return -1; }
 public:
  explicit HashTable(int n = 101) : slots(new Slot[n]), max_size(n) {}
  void destroy() { delete[] slots; slots = nullptr; }
  void insert(int key, const std::string& value) { int j = locate(key); if (j >= 0) { slots[j].value = value; return; }
    if (used == max_size) throw std::overflow_error("storage is full: max_size reached");
    j = (unsigned)key % max_size; while (slots[j].state == 1) j = (j + 1) % max_size; slots[j] = {key, value, 1}; used++; }
  std::string& at(int key) { int j = locate(key); if (j < 0) throw std::out_of_range("HashTable::at"); return slots[j].value; }
  bool erase(int key) { int j = locate(key); if (j < 0) return false; slots[j].state = 2; used--; return true; }
  int size() const { return used; }
};
