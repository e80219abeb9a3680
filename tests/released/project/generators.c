/* Each clause and each failing status of version 0.1.0. */
#include <gamut.h>
#include <string.h>

struct list { int head, serial; struct list *tail; };

static int length(const struct list *list) { return list ? 1 + length(list->tail) : 0; }

/* @coverage trusted; requires bound > 0; exactly result < bound; */
unsigned below(unsigned bound);

/* @coverage exactly result >= 1 && result <= 6; */
unsigned die(void) { return 1 + below(6); }

/* @coverage
 *   requires  size >= 0;
 *   ignores   struct list.serial;
 *   covers    length(result) <= size;
 *   decreases size;
 *   using     length;
 */
struct list *never_short(gamut_source *src, int size)
{
    if (size == 0)
        return NULL;
    struct list *cell = gamut_alloc(src, sizeof *cell);
    cell->head = gamut_int(src);
    cell->tail = never_short(src, size - 1);
    return cell;
}

/* @coverage
 *   requires capacity >= 0 && capacity <= 100;
 *   yields   bytes[result];
 *   covers   result >= 0 && result <= capacity && forall(i, 0, result, bytes[i] < 128);
 */
int ascii(gamut_source *src, uint8_t *bytes, int capacity)
{
    int size = gamut_range(src, 0, capacity);
    for (int i = 0; i < size; i++)
        bytes[i] = (uint8_t)gamut_bits(src, 7);
    return size;
}

/* @coverage yields string(text); covers strlen(text) == 1 && exists(i, 0, 1, text[i] == 'b'); */
void letter(gamut_source *src, char *text)
{
    text[0] = (char)gamut_range(src, 'a', 'z');
    text[1] = 0;
}

/* @coverage yields *out; only implies(*out > 0, *out < 7); */
void too_many(gamut_source *src, int *out) { *out = gamut_range(src, 1, 7); }

int sensor(void);

/* @coverage covers result == 1; */
int reading(void) { return sensor(); }
