#include <gamut.h>
#include <stdint.h>
#include <stdlib.h>

struct list { int head; struct list *tail; };

static int length(const struct list *list) { return list ? 1 + length(list->tail) : 0; }

/* @coverage requires most >= 0; covers length(result) <= most; */
struct list *behind_dummy(gamut_source *src, int most)
{
    struct list dummy = {0}, *last = &dummy;
    for (int i = 0; i < most && gamut_bool(src); i++) {
        last->tail = calloc(1, sizeof *last);
        last = last->tail;
        last->head = gamut_int(src);
    }
    return dummy.tail;
}

/* @coverage requires size >= 0; covers length(result) == size; */
struct list *head_and_tail(gamut_source *src, int size)
{
    struct list *head = NULL, *tail = NULL, *cell;
    for (int i = 0; i < size; i++) {
        cell = malloc(sizeof *cell);
        cell->head = gamut_int(src);
        cell->tail = NULL;
        if (head)
            tail->tail = cell;
        else
            head = cell;
        tail = cell;
    }
    return head;
}

/* @coverage requires size >= 0; covers length(result) == size; */
struct list *head_and_tail_gap(gamut_source *src, int size)
{
    struct list *head = NULL, *tail = NULL, *cell;
    for (int i = 0; i < size; i++) {
        cell = malloc(sizeof *cell);
        cell->head = i < 2 ? gamut_int(src) : 0;
        cell->tail = NULL;
        if (tail)
            tail->tail = cell;
        else
            head = cell;
        tail = cell;
    }
    return head;
}

struct queue { struct list *first, *last; };

/* @coverage ignores struct queue.last; covers result != NULL; */
struct queue *queue_on_heap(gamut_source *src)
{
    struct queue *queue = calloc(1, sizeof *queue);
    while (gamut_bool(src)) {
        struct list *cell = calloc(1, sizeof *cell);
        cell->head = gamut_int(src);
        *(queue->last ? &queue->last->tail : &queue->first) = cell;
        queue->last = cell;
    }
    return queue;
}

/* @coverage covers true; */
struct list *ended_late(gamut_source *src)
{
    struct list *first, **link = &first;
    while (gamut_bool(src)) {
        *link = malloc(sizeof **link);
        (*link)->head = gamut_int(src);
        link = &(*link)->tail;
    }
    *link = NULL;
    return first;
}

/* @coverage requires size >= 0; yields bytes[size]; covers true; */
void downwards(gamut_source *src, uint8_t *bytes, int size)
{
    while (size-- > 0)
        bytes[size] = (uint8_t)gamut_bits(src, 8);
}

/* @coverage requires size >= 0; yields bytes[size]; covers true; */
void first_unwritten_gap(gamut_source *src, uint8_t *bytes, int size)
{
    for (int i = 1; i < size; i++)
        bytes[i] = (uint8_t)gamut_bits(src, 8);
}

/* @coverage
 *   requires size >= 0;
 *   yields   items[size];
 *   exactly  forall(i, 0, size, items[i] == i);
 */
void counted_out(int *items, int size)
{
    for (int i = 0; i < size; i++)
        items[i] = i;
}

struct pair { bool a, b; };

/* @coverage requires size >= 0; yields pairs[size]; covers true; */
void member_by_member(gamut_source *src, struct pair *pairs, int size)
{
    for (struct pair *pair = pairs; pair < pairs + size; pair++) {
        pair->a = gamut_bool(src);
        pair->b = gamut_bool(src);
    }
}

/* @coverage exactly result && *result > 0; */
int *allocated_in_retry(gamut_source *src)
{
    for (;;) {
        int *cell = malloc(sizeof *cell);
        *cell = gamut_int(src);
        if (*cell > 0)
            return cell;
        free(cell);
    }
}

/* @coverage requires limit >= 0 && limit < 1000; exactly result == (limit + 2) / 3 * 3; */
int search_by_threes(int limit)
{
    int i = 0;
    while (i < limit)
        i += 3;
    return i;
}

int opaque(void);

/* @coverage covers result == 1; */
int only_exit_refused(gamut_source *src)
{
    while (gamut_bool(src) || !opaque())
        continue;
    return 1;
}

struct buffer { int size, checksum; uint8_t bytes[100]; };

/* @coverage
 *   yields result->bytes[result->size];
 *   covers result && result->checksum == 0;
 */
struct buffer *struct_on_heap(gamut_source *src)
{
    struct buffer *buffer = malloc(sizeof *buffer);
    buffer->size = gamut_range(src, 0, 100);
    for (int i = 0; i < buffer->size; i++)
        buffer->bytes[i] = (uint8_t)gamut_bits(src, 8);
    buffer->checksum = 0;
    return buffer;
}

/* @coverage requires limit >= 0; exactly result == (limit > 40); */
bool flag_that_is_set(int limit)
{
    bool seen = false;
    for (int i = 0; i < limit; i++)
        if (i == 40)
            seen = true;
    return seen;
}

/* @coverage requires limit >= 0; exactly result == (limit <= 40); */
bool flag_that_is_cleared(int limit)
{
    bool is_small = true;
    for (int i = 0; i < limit; i++)
        is_small = is_small && i < 40;
    return is_small;
}

struct arc { int from, to; };

/* @coverage
 *   requires count <= 2;
 *   yields   arcs[count];
 *   covers   forall(i, 0, count, arcs[i].from == 0 && arcs[i].to >= 1 && arcs[i].to <= 9);
 */
void retry_into_a_half_written_element(gamut_source *src, struct arc *arcs, unsigned count)
{
    for (unsigned i = 0; i < count; i++) {
        arcs[i].from = gamut_range(src, 0, 9);
        do
            arcs[i].to = gamut_range(src, 0, 9);
        while (arcs[i].to == arcs[i].from);
    }
}

/* @coverage covers result.from == 4 && result.to == 4; */
struct arc retry_into_a_local_element_gap(gamut_source *src)
{
    struct arc arcs[3];
    arcs[1].from = gamut_range(src, 0, 9);
    do
        arcs[1].to = gamut_range(src, 0, 9);
    while (arcs[1].to == arcs[1].from);
    return arcs[1];
}

/* @coverage exactly result == 1; */
int a_later_pass_writes_another_element(void)
{
    struct arc arcs[2] = {0};
    for (int pass = 0; pass < 300; pass++)
        arcs[pass == 299].to = 1;
    return arcs[1].to;
}
