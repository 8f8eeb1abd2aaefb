#include <cstring>
class Base { protected: int* keys; char* used; int cap, n;
 public: Base() { reset(); } virtual ~Base() { destroy(); }
  void init(int c) { cap = c; n = 0; keys = new int[c]; used = new char[c](); }
  void reset() { init(8); }
  void destroy() { delete[] keys; delete[] used; } };
class IntHashSet : public Base {
  int slot(int k) const { int i = (unsigned)k * 2654435761u % cap; while (used[i] && keys[i] != k) i = (i + 1) % cap; return i; }
 public:
  void add(int k) { if (2 * n >= cap) { int* ok = keys; char* ou = used; int oc = cap; init(2 * cap + 1); for (int i = 0; i < oc; i++) if (ou[i]) add(ok[i]); delete[] ok; delete[] ou; }
    int i = slot(k); n += !used[i]; used[i] = 1; keys[i] = k; }
  bool contains(int k) const { return used[slot(k)]; }
};
