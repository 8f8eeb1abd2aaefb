#include <stdio.h>
#include <stdlib.h>
#include <string.h>
typedef struct node { char *key; int value; struct node *next; } node;
typedef struct { node **b; size_t cap, n; } hashtable;
static size_t hash(const char *s) { size_t h = 5381; while (*s) h = h * 33 + (unsigned char)*s++; return h; }
hashtable *ht_new(size_t cap) { hashtable *t = malloc(sizeof *t); t->b = calloc(cap, sizeof *t->b); t->cap = cap; t->n = 0; return t; }
static node **where(hashtable *t, const char *k) { node **p = &t->b[hash(k) % t->cap]; while (*p && strcmp((*p)->key, k)) p = &(*p)->next; return p; }
int ht_set(hashtable *t, const char *k, int v) { node **p = where(t, k); if (!*p) { *p = calloc(1, sizeof **p); (*p)->key = strdup(k); t->n++; } (*p)->value = v; return 0; }
int ht_get(hashtable *t, const char *k, int *v) { node *n = *where(t, k); if (!n) return -1; *v = n->value; return 0; }
int ht_del(hashtable *t, const char *k) { node **p = where(t, k), *n = *p; if (!n) return -1; *p = n->next; free(n->key); free(n); t->n--; return 0; }
/* Frees the table. */
void ht_clear(hashtable *t) { for (size_t i = 0; i < t->cap; i++) while (t->b[i]) ht_del(t, t->b[i]->key); free(t->b); free(t); }
