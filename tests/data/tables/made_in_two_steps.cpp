enum class Order { front, back };
struct Node { int key, val; Node* next; };
struct Result { bool found; int value; };
class Hash {
  Node** rows = nullptr;
  unsigned buckets = 0;
  Node* node(int k) { Node* n = rows[k % buckets]; while (n && n->key != k) n = n->next; return n; }
 public:
  Hash() {}
  void init(int size, Order order) { buckets = size; rows = new Node*[size](); }
  ~Hash() { for (unsigned i = 0; i < buckets; i++) while (Node* n = rows[i]) { rows[i] = n->next; delete n; } delete[] rows; }
  Result search(int k) { Node* n = node(k); return {n != nullptr, n ? n->val : k}; }
  void insert(int k, int v) { if (Node* n = node(k)) n->val = v; else rows[k % buckets] = new Node{k, v, rows[k % buckets]}; }
};
