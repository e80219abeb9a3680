// expect: not complete. The spec sees the argument as it was, and the generator changes it.
#include "../paper/list.h"

/* @coverage
 *   requires model != NULL && model->tail == NULL;
 *   covers   result == model->head;
 */
int argument_changed_in_place(struct list *model)
{
    model->head = 0;
    return model->head;
}
