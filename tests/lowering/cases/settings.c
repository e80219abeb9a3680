#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

static struct { int limit; bool is_wide; const char *name; } options = {10};

void configure(int limit, bool is_wide)
{
    options.limit = limit;
    options.is_wide = is_wide;
}

/* @coverage covers result >= 0 && result < 10; */
int under_any_setting(void) { return rand() % (options.is_wide ? 100 : 10); }

/* @coverage covers result >= 1 && result <= 10; */
int caller_under_any_setting(void) { return under_any_setting() + 1; }

/* @coverage covers result >= 0 && result < 10; */
int under_some_settings_refused(void) { return rand() % options.limit; }

/* @coverage covers result >= 0 && result < 20; */
int under_one_setting_refused(void) { return rand() % (options.is_wide ? 100 : 10); }

static int flip(int depth)
{
    options.is_wide = !options.is_wide;
    return depth > 0 ? flip(depth - 1) : 0;
}

/* @coverage covers result == 0; */
int setting_changes_in_a_call_refused(void)
{
    bool before = options.is_wide;
    flip(0);
    return before != options.is_wide;
}

struct buffer { uint8_t *data; size_t size, room; };

static void append_text(struct buffer *buffer, size_t count)
{
    if (buffer->size + count >= buffer->room) {
        buffer->room = buffer->size + count + 1;
        buffer->data = realloc(buffer->data, buffer->room);
    }
    while (count--)
        buffer->data[buffer->size++] = ' ' + rand() % 95;
}

/* @coverage
 *   requires out != NULL && out->data == NULL && out->size == 0 && !out->room && count <= 9999;
 *   yields   *out, out->data[out->size];
 *   ignores  struct buffer.room;
 *   covers   out->size == count && forall(i, 0, count, out->data[i] >= ' ' && out->data[i] <= '~');
 */
void starts_empty(struct buffer *out, size_t count) { append_text(out, count); }

/* @coverage requires *total == 5; yields *total; exactly *total == 5 || *total == 6; */
void starts_at_five(int *total) { *total += rand() % 2; }

/* @coverage requires *total == 5; yields *total; covers *total == 4; */
void starts_at_five_gap(int *total) { *total += rand() % 2; }

/* @coverage requires *total > 5; yields *total; covers *total == 7; */
void starts_above_five_refused(int *total) { *total += rand() % 2; }

static void shuffle(int *items, int count, int reach)
{
    for (int i = count - 1; i >= 1; i--) {
        int j = rand() % (i + reach), held = items[j];
        items[j] = items[i];
        items[i] = held;
    }
}

/* @coverage
 *   requires n >= 1 && n <= 6000 && forall(i, 0, n, a[i] == i);
 *   yields   a[n];
 *   covers   forall(i, 0, n, a[i] >= 0 && a[i] < n && forall(j, 0, i, a[j] != a[i]));
 */
void shuffled_in_place(int *a, int n) { shuffle(a, n, 1); }

/* @coverage requires forall(i, 0, 3, a[i] == 2 * i); yields a[3]; covers a[0] == 0 && a[1] == 2 && a[2] == 4; */
void cyclic_shuffle_gap(int *a) { shuffle(a, 3, 0); }

/* @coverage requires forall(i, 0, 300, a[i] == i); yields a[300]; covers a[299] == 0; */
void start_that_does_not_fit_refused(uint8_t *a) { a[0] = rand(); }
