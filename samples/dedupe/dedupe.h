#ifndef DEDUPE_H
#define DEDUPE_H

struct list {
    int head;
    struct list *tail;
};

/* Unlinks each cell of a sorted list that repeats the one before it. The caller owns the cells. */
void dedupe(struct list *list);

#endif
