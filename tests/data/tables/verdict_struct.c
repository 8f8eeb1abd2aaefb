#include <stdbool.h>
#include <stdlib.h>
typedef struct Node { int key, value; struct Node *next; } Node;
typedef struct { Node **rows; unsigned n; } Map;
typedef struct { int value; bool found; } Result;
Map map_create(unsigned n) { return (Map){calloc(n, sizeof(Node *)), n}; }
static Node *node_of(Map *m, int key) { Node *n = m->rows[key % m->n]; while (n && n->key != key) n = n->next; return n; }
Result map_get(Map *m, int key) { Node *n = node_of(m, key); return (Result){n ? n->value : key, n != NULL}; }
void map_put(Map *m, int key, int value) {
  Node *n = node_of(m, key);
  if (!n) { n = malloc(sizeof *n); n->key = key; n->next = m->rows[key % m->n]; m->rows[key % m->n] = n; }
  n->value = value;
}
void test_destroy(Map *m) { abort(); }
void map_destroy(Map *m, bool free_values) {
  for (unsigned i = 0; i < m->n; i++) while (m->rows[i]) { Node *n = m->rows[i]; m->rows[i] = n->next; free(n); }
  free(m->rows);
}
