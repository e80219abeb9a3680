#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

struct node { int key; struct node *prev, *next; };

static bool is_linked(const struct node *head, int most)
{
    for (const struct node *before = NULL; head; before = head, head = head->next)
        if (head->prev != before || head->key || !most--)
            return false;
    return true;
}

static struct node *pair_of_nodes(bool links_back)
{
    struct node *head = NULL;
    for (int left = rand() % 3; left; left--) {
        struct node *node = calloc(1, sizeof *node);
        if ((node->next = head) && links_back)
            head->prev = node;
        head = node;
    }
    return head;
}

/* @coverage covers is_linked(result, 2); */
struct node *links_back_gap(void) { return pair_of_nodes(false); }

static const struct node sentinel = {0};

/* @coverage covers result == NULL || result == &sentinel; */
const struct node *global_address_unproved(void) { return NULL; }

/* @coverage requires given != NULL; covers result == NULL || result == given; */
int *argument_address_unproved(int *given) { return NULL; }

struct box { int value, *cursor; };

/* @coverage
 *   covers result && !result->value && (!result->cursor || result->cursor == &result->value);
 */
struct box *inner_address_unproved(void) { return calloc(1, sizeof(struct box)); }

/* @coverage requires a && (!b || b == a); covers result >= 0 && result < 10; */
int equal_arguments_unproved(const int *a, const int *b) { return b ? 0 : rand() % 10; }

/* @coverage covers (uintptr_t)result % 4 == 0; */
uint8_t *null_is_aligned_gap(void) { return memset(malloc(1), rand(), 1); }

/* @coverage requires a && b; covers result == 1; */
int aliased_arguments_unproved(int *a, int *b)
{
    *a = 1;
    *b = 2;
    return *a;
}

/* @coverage covers result >= 0 && result < 100; */
int untested_pointer(long *total)
{
    int value = rand() % 100;
    *total = value;
    return value;
}

/* @coverage covers result >= 0 && result < 100; */
int tested_pointer_unproved(const struct box *settings)
{
    int value = rand() % 100;
    if (!settings && value > 9)
        abort();
    return value;
}

struct settings { union { float weight; void *owner; } either; };

/* @coverage covers result >= 0 && result < 10; */
int omitted_part_of_argument(struct settings settings)
{
    int value = rand() % 10;
    return settings.either.weight > 1 ? 9 - value : value;
}

static void swap(int *a, int *b)
{
    int saved;
    memcpy(&saved, a, sizeof saved);
    memmove(a, b, sizeof saved);
    memcpy(b, &saved, sizeof saved);
}

/* @coverage
 *   requires order[0] == 0 && order[1] == 1;
 *   yields   order[2];
 *   exactly  order[0] >= 0 && order[0] <= 1 && order[1] == 1 - order[0];
 */
void changed_in_place(int *order) { swap(order, order + rand() % 2); }

/* @coverage
 *   requires order[0] == 0 && order[1] == 1;
 *   yields   order[2];
 *   covers   order[0] >= 0 && order[0] <= 1 && order[1] == 1 - order[0];
 */
void always_swapped_gap(int *order) { swap(order, order + 1); }

/* @coverage yields order[2]; covers order[0] == 0 && order[1] == 1; */
void entry_not_given_undecided(int *order) { swap(order, order + rand() % 2); }

struct buffer { char *data; size_t size, room; };

/* @coverage
 *   requires !out->size && !out->data && !out->room;
 *   yields   *out, out->data[out->size];
 *   ignores  struct buffer.room;
 *   covers   out->size == 2;
 */
void appended_to_empty(struct buffer *out)
{
    if (out->room < 2)
        out->data = realloc(out->data, out->room = 16);
    out->data[out->size++] = (char)rand();
    out->data[out->size++] = (char)rand();
}

/* @coverage
 *   requires ((struct box *)context)->value >= 1;
 *   covers   result >= 0 && result < ((struct box *)context)->value;
 */
int typed_by_a_cast(void *context) { return rand() % ((struct box *)context)->value; }
