#include "dedupe.h"

/* The sample's bug is here: after unlinking a cell, the loop moves on without a second look. */
void dedupe(struct list *list)
{
    for (; list && list->tail; list = list->tail)
        if (list->head == list->tail->head)
            list->tail = list->tail->tail;
}
