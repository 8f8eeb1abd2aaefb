#include <stdlib.h>
#include <string.h>
typedef struct item { char *key; void *data; struct item *next; } item_t;
typedef struct hashtable { int slots; item_t **rows; } hashtable_t;
hashtable_t *hashtable_new(const int num_slots) { if (num_slots < 1) return NULL; hashtable_t *h = malloc(sizeof *h); h->slots = num_slots; h->rows = calloc(num_slots, sizeof *h->rows); return h; }
static unsigned long hj(const char *s, int m) { unsigned long h = 0; while (*s) h = h * 65599 + *s++; return h % m; }
void *hashtable_find(hashtable_t *h, const char *key) { for (item_t *i = h->rows[hj(key, h->slots)]; i; i = i->next) if (!strcmp(i->key, key)) return i->data; return NULL; }
_Bool hashtable_insert(hashtable_t *h, const char *key, void *item) { if (!item || hashtable_find(h, key)) return 0; item_t *i = malloc(sizeof *i); i->key = strdup(key); i->data = item; i->next = h->rows[hj(key, h->slots)]; h->rows[hj(key, h->slots)] = i; return 1; }
void hashtable_delete(hashtable_t *h, void (*itemdelete)(void *item)) { for (int s = 0; s < h->slots; s++) for (item_t *i = h->rows[s], *n; i; i = n) { n = i->next; if (itemdelete) itemdelete(i->data); free(i->key); free(i); } free(h->rows); free(h); }
