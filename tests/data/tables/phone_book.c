#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define SIZE 10007
typedef struct Contact { char *name; char *phone; struct Contact *next; } Contact;
Contact *book[SIZE];
unsigned hash(const char *s) { unsigned h = 0; while (*s) h = h * 131 + (unsigned char)*s++; return h % SIZE; }
Contact *lookup(const char *name) { Contact *c = book[hash(name)]; while (c && strcmp(c->name, name)) c = c->next; return c; }
Contact *create_contact(const char *name) { Contact *c = calloc(1, sizeof *c); c->name = strdup(name); return c; }
void add_contact(const char *name, const char *phone) { Contact *c = lookup(name); if (!c) { c = create_contact(name); c->next = book[hash(name)]; book[hash(name)] = c; } free(c->phone); c->phone = strdup(phone); }
void free_contact(Contact *c) { free(c->name); free(c->phone); free(c); }
void delete_contact(const char *name) { for (Contact **p = &book[hash(name)]; *p; p = &(*p)->next) if (!strcmp((*p)->name, name)) { Contact *c = *p; *p = c->next; free_contact(c); return; } }
void free_all(void) { for (int i = 0; i < SIZE; i++) while (book[i]) { Contact *c = book[i]; book[i] = c->next; free_contact(c); } }
int main(void) { add_contact("a", "1"); free_all(); }
